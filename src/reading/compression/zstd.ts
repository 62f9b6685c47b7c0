// Zstandard, by libzstd, which verifies the checksum of each frame that has one.
import type { ErrorCode } from "../../runtime/parse-error.js";
import type { ChunkReader } from "../chunk-reader.js";
import { Damage, type Decoder, more } from "./decoder.js";
import { WASM } from "./wasm/zstd.js";
import { instancesOf } from "./webassembly.js";

interface Libzstd {
  readonly memory: WebAssembly.Memory;
  malloc(size: number): number;
  ZSTD_createDCtx(): number;
  /** 0 at the end of a frame, and an error's code negated. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

/** The largest block. */
const BUFFER_BYTES = 2 ** 17;
/** `ZSTD_inBuffer` and `ZSTD_outBuffer` are three words: the address, the size and the position. */
const [WORDS, POSITION] = [3, 2];

/** By `ZSTD_ErrorCode`. */
const FAULTS: Record<number, readonly [ErrorCode, string]> = {
  16: ["unsupported", "its window is larger than the 128 MiB of zstd --long; decompress it first"],
  22: ["checksum", "its checksum does not match"],
  32: ["unsupported", "it needs a dictionary; decompress it first"],
  64: ["limit", "there is not enough memory for its window"],
};
const CORRUPT = ["malformed", "it does not decode"] as const;

/** A frame, and the sixteen kinds of frame that are skipped. */
const MAGICS = [
  "\x28\xb5\x2f\xfd",
  ...Array.from({ length: 16 }, (_, i) => `${String.fromCharCode(0x50 + i)}\x2a\x4d\x18`),
];

const instantiate = instancesOf<Libzstd>(WASM, { env: { emscripten_notify_memory_growth: () => undefined } });

export async function zstdDecoder(): Promise<Decoder> {
  const zstd = await instantiate();
  const context = zstd.ZSTD_createDCtx();
  const [inData, outData] = [zstd.malloc(BUFFER_BYTES), zstd.malloc(BUFFER_BYTES)];
  const [inBuffer, outBuffer] = [zstd.malloc(4 * WORDS), zstd.malloc(4 * WORDS)];
  // The memory may grow in any call, which detaches every view of it.
  const words = (address: number): Uint32Array => new Uint32Array(zstd.memory.buffer, address, WORDS);

  async function* member(source: ChunkReader): AsyncGenerator<Uint8Array> {
    for (let status = 1, outputWaits = false; status !== 0;) {
      const input = (await more(source, outputWaits ? 0 : 1)).subarray(0, BUFFER_BYTES);
      new Uint8Array(zstd.memory.buffer).set(input, inData);
      words(inBuffer).set([inData, input.length, 0]);
      words(outBuffer).set([outData, BUFFER_BYTES, 0]);
      status = zstd.ZSTD_decompressStream(context, outBuffer, inBuffer);
      if (status < 0) throw new Damage(...(FAULTS[-status] ?? CORRUPT));
      source.take(words(inBuffer)[POSITION]);
      const length = words(outBuffer)[POSITION];
      outputWaits = length === BUFFER_BYTES;
      yield new Uint8Array(zstd.memory.buffer, outData, length);
    }
  }

  return { magics: MAGICS, member };
}
