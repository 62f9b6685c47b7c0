import { lookalike, notThe } from "../reading/lookalike.js";
import { Reading, type ReadOptions } from "../reading/reading.js";
import { type Input, toBytes } from "../runtime/input.js";
import { ParseError } from "../runtime/parse-error.js";
import { opensAsMessage } from "./fit.js";
import type { DnsMessage } from "./message.js";
import { type Framing, readMessage } from "./read.js";

export interface DnsOptions extends ReadOptions {
  /** `"tcp"` if two bytes of length come before the message. The default is `"udp"`. */
  readonly framing?: "udp" | "tcp" | undefined;
}

/** Fewer bytes than this say too little to be called anything but cut short. */
const TELLING_BYTES = 12;

/** For an input that did not read cleanly: the error that says what else it is, if that can be told. */
function mistaken(bytes: Uint8Array, framing: Framing): ParseError | undefined {
  if (opensAsMessage(bytes, framing)) return undefined;
  const seems = bytes.length < TELLING_BYTES ? undefined : lookalike(bytes);
  if (seems || bytes.length === 0) {
    const rule = seems?.endsWith("capture")
      ? "take the UDP or TCP payload out of one packet first"
      : "one is a 12-byte binary header, then questions and records";
    return notThe("a DNS message", bytes, rule);
  }
  const [other, has] = framing === "udp" ? (["tcp", "a"] as const) : (["udp", "no"] as const);
  if (!opensAsMessage(bytes, other)) return undefined;
  return new ParseError("malformed", `the message seems to have ${has} TCP length prefix: set framing to "${other}"`);
}

/** Reads one DNS message. */
export function parseDns(input: Input, options?: DnsOptions): DnsMessage {
  const framing = options?.framing ?? "udp";
  if (framing !== "udp" && framing !== "tcp") throw new TypeError('framing must be "udp" or "tcp"');
  const reading = new Reading("dns", options);
  const bytes = toBytes(input);
  let message: DnsMessage;
  try {
    message = readMessage(bytes, framing, reading);
  } catch (error) {
    throw reading.failure((error instanceof ParseError && mistaken(bytes, framing)) || error);
  }
  // Another file can pass for a damaged message: the signature of a pcap happens to set the TC flag.
  const mistake = message.warnings.length > 0 && mistaken(bytes, framing);
  if (mistake) throw reading.failure(mistake);
  return message;
}
