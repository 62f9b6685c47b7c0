import { concat } from "./concat.js";
import { toBytes } from "./input.js";

/** Bytes that arrive in pieces. A Node stream is an `AsyncIterable`. */
export type ByteSource = AsyncIterable<Uint8Array> | ReadableStream<Uint8Array> | Blob;

function iterate(source: ByteSource): AsyncIterator<Uint8Array> {
  if (!["getReader", "stream", Symbol.asyncIterator].some((key) => key in Object(source))) {
    throw new TypeError("Expected an AsyncIterable, a ReadableStream or a Blob");
  }
  // Not every browser can iterate a ReadableStream.
  if ("getReader" in source) {
    const reader = source.getReader();
    return {
      next: () => reader.read() as Promise<IteratorResult<Uint8Array>>,
      async return() {
        // Cancelling a stream that has failed repeats its error, which the caller either has or no longer wants.
        await reader.cancel().catch(() => undefined);
        reader.releaseLock();
        return { done: true, value: undefined };
      },
    };
  }
  return Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : iterate(source.stream());
}

/**
 * Reads a source by lengths of the caller's choosing. It holds no more than was asked for, plus one chunk, and allocates
 * only for bytes that have arrived, so a length from a file is safe to pass. Whoever makes one must `close` it.
 */
export class ChunkReader {
  /** The number of bytes taken so far. */
  offset = 0;
  private readonly chunks: AsyncIterator<Uint8Array>;
  private held: Uint8Array = new Uint8Array(0);
  private ended = false;
  private closed = false;

  constructor(source: ByteSource) {
    this.chunks = iterate(source);
  }

  /**
   * All the bytes in hand, without taking them: at least `length`, unless the source ends first.
   * A source may reuse its buffer, so they are valid only until the next `await` on this reader.
   */
  async fill(length: number): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    let latest = this.held;
    for (let total = latest.length; total < length && !this.ended; total += latest.length) {
      if (latest.length > 0) pieces.push(latest.slice());
      const next = await this.chunks.next();
      this.ended = next.done === true;
      latest = toBytes(next.done ? new Uint8Array(0) : next.value);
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

  /** Takes `length` bytes, or what is left, as a copy that the caller may keep. */
  async read(length: number): Promise<Uint8Array> {
    await this.fill(length);
    return this.take(length).slice();
  }

  /** Drops `length` bytes, or what is left, and returns how many. */
  async skip(length: number): Promise<number> {
    let done = 0;
    while (done < length && (await this.fill(1)).length > 0) done += this.take(length - done).length;
    return done;
  }

  /** Releases the source. */
  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = this.ended = true;
    await this.chunks.return?.();
  }
}
