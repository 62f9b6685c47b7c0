import { concat } from "../memory.js";
import { type Chunks, chunksOf, type Source } from "./chunks.js";

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/**
 * Reads a source by lengths of the caller's choosing. It holds no more than was asked for, plus one chunk, and allocates
 * only for bytes that have arrived, so a length from a file is safe to pass. Whoever makes one must `close` it.
 */
export class ChunkReader {
  /** The number of bytes taken so far. */
  offset = 0;
  private readonly chunks: Chunks;
  private held: Uint8Array = NOTHING;
  private ended = false;
  private closed = false;
  private failure: { readonly error: unknown } | undefined;

  constructor(source: Source) {
    this.chunks = chunksOf(source);
  }

  /** Infinite, unless the source can jump and has given its first bytes. */
  get size(): number {
    return this.chunks.size;
  }

  /**
   * All the bytes in hand, without taking them: at least `length`, unless the source ends first.
   * A source may reuse its buffer, so they are valid only until the next `await` on this reader.
   */
  async fill(length: number): Promise<Uint8Array> {
    const bytes = await this.lookAhead(length);
    if (bytes.length < length && this.failure) throw this.failure.error;
    return bytes;
  }

  /** As `fill`, but a failure of the source waits until the bytes before it have been used. */
  async lookAhead(length: number): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    let latest = this.held;
    for (let total = latest.length; total < length && !this.ended; total += latest.length) {
      if (latest.length > 0) pieces.push(latest.slice());
      latest = await this.nextChunk(this.offset + total, length - total);
    }
    return (this.held = pieces.length > 0 ? concat([...pieces, latest]) : latest);
  }

  /** Takes up to `length` of the bytes in hand, valid for as long as those of `fill`. */
  take(length: number): Uint8Array {
    const taken = this.held.subarray(0, length);
    this.held = this.held.subarray(taken.length);
    this.offset += taken.length;
    return taken;
  }

  /** Drops `length` bytes, or what is left, and returns how many. */
  async skip(length: number): Promise<number> {
    const start = this.offset;
    const end = Math.min(start + length, this.size);
    this.take(length);
    if (this.size < Infinity) this.offset = end;
    while (this.offset < end && (await this.fill(1)).length > 0) this.take(end - this.offset);
    return this.offset - start;
  }

  /** Releases the source. */
  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = this.ended = true;
    await this.chunks.close?.();
  }

  private async nextChunk(offset: number, wanted: number): Promise<Uint8Array> {
    try {
      const chunk = await this.chunks.next(offset, wanted);
      if (chunk) return chunk;
    } catch (error) {
      this.failure = { error };
    }
    this.ended = true;
    return NOTHING;
  }
}
