// xz, by XZ Embedded, which verifies each block's CRC-32 or CRC-64 and the index.
import type { ErrorCode } from "../../runtime/parse-error.js";
import type { ChunkReader } from "../chunk-reader.js";
import { Damage, type Decoder, more } from "./decoder.js";
import { WASM } from "./wasm/xz.js";
import { instancesOf } from "./webassembly.js";

interface XzEmbedded {
  readonly memory: WebAssembly.Memory;
  create_context(): number;
  destroy_context(context: number): void;
  supply_input(context: number, length: number): void;
  get_next_output(context: number): number;
}

/** The words of a context: the size of its two buffers, and then a `struct xz_buf`. */
const [BUFFER_SIZE, IN, IN_POS, OUT, OUT_POS] = [0, 1, 2, 4, 5];

/** By `enum xz_ret`. */
const [OK, STREAM_END, NO_PROGRESS] = [0, 1, 8];
const FAULTS: Record<number, readonly [ErrorCode, string]> = {
  3: ["limit", "there is not enough memory for its dictionary"],
  4: ["unsupported", "its dictionary is larger than the 64 MiB of xz -9; decompress it first"],
  6: ["unsupported", "it has a SHA-256 check, or a BCJ or delta filter; decompress it first"],
};
const CORRUPT = ["malformed", "it does not decode, or a checksum does not match"] as const;

const instantiate = instancesOf<XzEmbedded>(WASM);

/** A stream ends with "YZ". */
const [Y, Z] = [0x59, 0x5a];

/** As far as the next place where a stream may end. The decoder would run on, and take other data for damage. */
function upToFooter(bytes: Uint8Array): Uint8Array {
  let at = bytes.indexOf(Z);
  while (at > 0 && bytes[at - 1] !== Y) at = bytes.indexOf(Z, at + 1);
  return at < 0 ? bytes : bytes.subarray(0, at + 1);
}

async function* decodeStream(xz: XzEmbedded, source: ChunkReader): AsyncGenerator<Uint8Array> {
  const context = xz.create_context();
  // The memory may grow in any call, which detaches every view of it.
  const words = (): Uint32Array => new Uint32Array(xz.memory.buffer, context, 6);
  const size = words()[BUFFER_SIZE];
  // Given no input, the decoder gives any output that waits, or says that the stream has ended.
  for (let status = OK, ask = false; status !== STREAM_END;) {
    const input: Uint8Array = ask ? new Uint8Array(0) : upToFooter((await more(source)).subarray(0, size));
    new Uint8Array(xz.memory.buffer).set(input, words()[IN]);
    xz.supply_input(context, input.length);
    words()[OUT_POS] = 0;
    status = xz.get_next_output(context);
    const state = words();
    const taken = source.take(state[IN_POS]);
    ask = taken.at(-1) === Z || (state[OUT_POS] === size && taken.length === input.length);
    yield new Uint8Array(xz.memory.buffer, state[OUT], state[OUT_POS]);
    if (status === OK || status === STREAM_END || (status === NO_PROGRESS && input.length === 0)) continue;
    throw new Damage(...(FAULTS[status] ?? CORRUPT));
  }
  xz.destroy_context(context);
}

export async function xzDecoder(): Promise<Decoder> {
  const xz = await instantiate();
  return { magics: ["\xfd7zXZ\0"], member: (source) => decodeStream(xz, source) };
}
