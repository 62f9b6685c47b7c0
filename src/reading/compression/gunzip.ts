// gzip, a piece at a time. pako checks each member's CRC-32 and length.
import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
  ZStream,
} from "pako";
import { ParseError } from "../../runtime/parse-error.js";
import { skipZeros } from "../zeros.js";
import type { Content } from "./content.js";

/** zlib's way of asking for a gzip wrapper and the largest window. */
const GZIP_WINDOW_BITS = 16 + 15;
const FIRST_MAGIC_BYTE = 0x1f;

const CHECKS: Record<string, string> = {
  "incorrect data check": "its CRC-32 does not match",
  "incorrect length check": "its stated length does not match",
  "header crc mismatch": "the checksum of its header does not match",
};

/**
 * A fault does not stop it giving the bytes that came before, and is told only by `ending`. That way a fault in the
 * content and a later one in its compression are met in the same order, however the input is cut up.
 */
export class Gunzip {
  private readonly zlib = new ZStream();
  private state: "member" | "between" | "other data" | ParseError = "member";
  /** The offsets, in the compressed input, of the piece in hand and of the latest member. */
  private origin = 0;
  private memberStart = 0;

  constructor() {
    zlibInflateInit2(this.zlib, GZIP_WINDOW_BITS);
    this.zlib.input = new Uint8Array(0);
  }

  /** Whether more input could give more output. */
  get open(): boolean {
    return this.state === "member" || this.state === "between";
  }

  /** Hands over the next piece, once `inflate` has come to the end of the last. */
  push(piece: Uint8Array): void {
    const { zlib } = this;
    this.origin += zlib.input.length;
    [zlib.input, zlib.next_in, zlib.avail_in] = [piece, 0, piece.length];
  }

  /** Writes to `output` from `start`, and returns where it stopped: short of the end only if the input gives no more. */
  inflate(output: Uint8Array<ArrayBuffer>, start = 0): number {
    const { zlib } = this;
    [zlib.output, zlib.next_out, zlib.avail_out] = [output, start, output.length - start];
    while (zlib.avail_out > 0 && this.inMember()) {
      const status = zlibInflate(zlib, Z_NO_FLUSH);
      if (status === Z_BUF_ERROR) break;
      if (status === Z_STREAM_END) this.state = "between";
      else if (status !== Z_OK) this.fail(zlib.msg);
    }
    return zlib.next_out;
  }

  /** What is wrong with the input, once there is no more of it or no use for more. */
  ending(): Pick<Content, "fault" | "warnings"> {
    const { state, origin, zlib } = this;
    if (state instanceof ParseError) return { fault: state };
    if (state === "between") return {};
    if (state === "other data") {
      return {
        warnings: [{ code: "malformed", message: "other data follows the gzip data", offset: this.memberStart }],
      };
    }
    return { fault: new ParseError("truncated", "the gzip data is cut short", { offset: origin + zlib.input.length }) };
  }

  /** Steps over padding to the next member, if the last has ended. */
  private inMember(): boolean {
    if (this.state !== "between") return this.state === "member";
    const { zlib } = this;
    // bsdtar pads what it writes to a pipe with zeros.
    zlib.next_in = skipZeros(zlib.input, zlib.next_in, zlib.input.length);
    zlib.avail_in = zlib.input.length - zlib.next_in;
    if (zlib.avail_in === 0) return false;
    this.memberStart = this.origin + zlib.next_in;
    this.state = zlib.input[zlib.next_in] === FIRST_MAGIC_BYTE ? "member" : "other data";
    zlibInflateReset(zlib);
    return this.state === "member";
  }

  private fail(message: string): void {
    // How far zlib has read ahead depends on the pieces, so the place given is the start of the member.
    const code = message in CHECKS ? "checksum" : "malformed";
    this.state =
      message === "incorrect header check"
        ? "other data"
        : new ParseError(code, `the gzip data is damaged: ${CHECKS[message] ?? message}`, { offset: this.memberStart });
  }
}
