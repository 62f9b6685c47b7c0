// Reading is written once, as generators that pause when they lack bytes. With the whole input in hand they never do.
import { Stream } from "../runtime/stream.js";
import type { Decoding } from "./decoding.js";
import { classify, isCut } from "./faults.js";
import type { ValueReader } from "./observe.js";

/** Work that gives a `T`. Each time it pauses, it says how many bytes it wants from the cursor on. */
export type Steps<T = void> = Generator<number, T, void>;

/** A length from the index is unchecked, so no more than this is gathered on its word alone. */
const MOST_ON_TRUST = 2 ** 24;

/** A place in the input, and the bytes in hand from there on. */
export class Cursor {
  io: Stream;
  /** Whether the bytes in hand are the last. */
  ended: boolean;
  readonly decoding: Decoding;

  constructor(bytes: Uint8Array, ended: boolean, decoding: Decoding) {
    this.io = new Stream(bytes);
    this.ended = ended;
    this.decoding = decoding;
  }

  get offset(): number {
    return this.io.offset;
  }

  /** Whether `length` more bytes exist. If they do, they are then in hand. */
  *has(length: number): Steps<boolean> {
    if (this.io.remaining < length && !this.ended) yield length;
    return this.io.remaining >= length;
  }

  /** The next `length` bytes, or what is left, without moving on. */
  *peek(length: number): Steps<Uint8Array> {
    yield* this.has(length);
    return this.io.data.subarray(this.io.pos, this.io.pos + length);
  }

  /** Drops `length` bytes, or what is left, and returns how many. */
  *skip(length: number): Steps<number> {
    const start = this.offset;
    while (this.offset - start < length && (yield* this.has(1))) {
      this.io.skip(Math.min(start + length - this.offset, this.io.remaining));
    }
    return this.offset - start;
  }

  /** Reads something that takes at most `limit` bytes. If that fails, the cursor stays where it was. */
  *read<T>(read: ValueReader<T>, limit = Infinity): Steps<T> {
    const { decoding } = this;
    if (limit <= MOST_ON_TRUST && this.io.remaining < limit) yield* this.has(limit);
    for (;;) {
      const { io } = this;
      const { pos, offset } = io;
      const { emptyValues } = decoding;
      try {
        const part = limit < io.remaining ? io.substream(limit) : io;
        const value = read(part);
        io.seek(pos + part.offset - offset);
        return value;
      } catch (thrown) {
        const error = classify(thrown, offset);
        io.seek(pos);
        decoding.depth = 0;
        decoding.emptyValues = emptyValues;
        if (this.ended || !isCut(error)) throw error;
      }
      // Doubling keeps the attempts at one value, all told, within a multiple of its size.
      yield Math.min(2 * io.remaining, limit) + 1;
    }
  }
}

/** Runs steps whose cursor has the whole input. */
export function complete<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
