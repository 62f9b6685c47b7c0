// LZMA2: chunks that are stored or compressed with LZMA, and that say what to reset first.
import type { ChunkReader } from "../../../runtime/streaming/chunk-reader.js";
import { more, undecodable } from "../decoder.js";
import { Lzma } from "./lzma.js";
import { Window } from "./window.js";

// A chunk's first byte. From COMPRESSED on, each range resets more, and the low bits belong to the size.
const END = 0;
const STORED_ANEW = 1;
const STORED = 2;
const COMPRESSED = 0x80;
const NEW_STATE = 0xa0;
const NEW_PROPERTIES = 0xc0;
const NEW_WINDOW = 0xe0;

async function byteOf(source: ChunkReader): Promise<number> {
  await more(source);
  return source.take(1)[0];
}

async function sizeOf(source: ChunkReader): Promise<number> {
  return ((await byteOf(source)) << 8) + (await byteOf(source)) + 1;
}

export class Lzma2 {
  private readonly lzma = new Lzma();
  private readonly window = new Window();

  /** What one block holds. A piece is valid until the next, and must not be changed. */
  async *decode(source: ChunkReader, windowBytes: number): AsyncGenerator<Uint8Array> {
    let [hasWindow, hasProperties] = [false, false];
    for (let control; (control = await byteOf(source)) !== END;) {
      if (control === STORED_ANEW || control >= NEW_WINDOW) {
        this.window.reset(windowBytes);
        [hasWindow, hasProperties] = [true, false];
      }
      if (!hasWindow) throw undecodable();
      if (control <= STORED) {
        yield* this.stored(source, await sizeOf(source));
        continue;
      }
      hasProperties ||= control >= NEW_PROPERTIES;
      if (control < COMPRESSED || !hasProperties) throw undecodable();
      const length = ((control & 0x1f) << 16) + (await sizeOf(source));
      const packedLength = await sizeOf(source);
      if (control >= NEW_PROPERTIES) this.lzma.configure(await byteOf(source));
      if (control >= NEW_STATE) this.lzma.reset();
      yield* this.compressed(source, packedLength, length);
    }
  }

  private async *stored(source: ChunkReader, length: number): AsyncGenerator<Uint8Array> {
    const { window } = this;
    for (let left = length; left > 0;) {
      await more(source);
      const piece = source.take(window.reserve(left) - window.at);
      window.bytes.set(piece, window.at);
      window.at += piece.length;
      left -= piece.length;
      yield piece;
    }
  }

  /** A chunk that is cut still gives what comes before the cut. */
  private async *compressed(source: ChunkReader, packedLength: number, length: number): AsyncGenerator<Uint8Array> {
    const { lzma, window } = this;
    lzma.input.begin((await source.lookAhead(packedLength)).subarray(0, packedLength));
    for (let left = length; left > 0 && !lzma.input.overran;) {
      const end = window.reserve(left);
      const start = window.at;
      try {
        lzma.decode(window, end);
      } finally {
        // What was decoded before a fault comes before it.
        yield window.bytes.subarray(start, window.at);
      }
      left -= window.at - start;
    }
    await more(source, packedLength);
    source.take(packedLength);
    if (lzma.owed > 0 || !lzma.input.finish()) throw undecodable();
  }
}
