// Zstandard, by libzstd, which verifies the checksum of each frame that has one.
import type { ChunkReader } from "../../runtime/streaming/chunk-reader.js";
import { Damage, type Decoder, more, noRoomForWindow, undecodable, windowTooLarge } from "./decoder.js";
import { WASM } from "./wasm/zstd.js";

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

/** A frame, and the sixteen kinds of frame that are skipped. */
const MAGICS = [[0x28, 0xb5, 0x2f, 0xfd], ...Array.from({ length: 16 }, (_, i) => [0x50 + i, 0x2a, 0x4d, 0x18])];

/** The largest window that libzstd takes unless it is told otherwise, and the largest that it can with 32-bit addresses. */
const [USUAL_WINDOW, LARGEST_WINDOW] = [2 ** 27 + 1, 2 ** 30];

/** @param code A `ZSTD_ErrorCode`. */
function damageOf(code: number, mostWindowBytes: number): Damage {
  switch (code) {
    case 16:
      if (mostWindowBytes <= LARGEST_WINDOW) return windowTooLarge(mostWindowBytes);
      return new Damage("unsupported", "its window is larger than the 1 GiB of zstd --long=30; decompress it first");
    case 22:
      return new Damage("checksum", "its checksum does not match");
    case 32:
      return new Damage("unsupported", "it needs a dictionary; decompress it first");
    case 64:
      return noRoomForWindow();
    default:
      return undecodable();
  }
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** Each source gets its own instance, so that its memory goes when the source is done with. */
async function instantiate(): Promise<Libzstd> {
  try {
    compiled ??= WebAssembly.compile(Uint8Array.from(atob(WASM), (char) => char.charCodeAt(0)));
    const imports = { env: { emscripten_notify_memory_growth: () => undefined } };
    return (await WebAssembly.instantiate(await compiled, imports)).exports as unknown as Libzstd;
  } catch (error) {
    const why = `its decoder is WebAssembly, which cannot be run here (${(error as Error).message})`;
    throw new Damage("unsupported", `${why}; decompress it first`);
  }
}

/** This build does not export `ZSTD_DCtx_setMaxWindowSize`, so the one word that it sets is found by its first value. */
function setLargestWindow(zstd: Libzstd, context: number, bytes: number): void {
  const fields = new Uint32Array(zstd.memory.buffer, context);
  fields[fields.indexOf(USUAL_WINDOW)] = Math.min(bytes, LARGEST_WINDOW);
}

export async function zstdDecoder(mostWindowBytes: number): Promise<Decoder> {
  const zstd = await instantiate();
  const context = zstd.ZSTD_createDCtx();
  setLargestWindow(zstd, context, mostWindowBytes);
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
      if (status < 0) throw damageOf(-status, mostWindowBytes);
      source.take(words(inBuffer)[POSITION]);
      const length = words(outBuffer)[POSITION];
      outputWaits = length === BUFFER_BYTES;
      yield new Uint8Array(zstd.memory.buffer, outData, length);
    }
  }

  return { magics: MAGICS, member };
}
