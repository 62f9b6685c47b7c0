// A walk over a format's parts is written once, as a generator that pauses when its cursor lacks bytes.
// `runInHand` runs it over bytes in memory, and `Driver` over a source.
import { ParseError } from "../runtime/parse-error.js";
import { Stream } from "../runtime/stream.js";
import type { Reading } from "./reading.js";

/** What a walk yields when it waits for `Cursor.wanted` bytes. */
export const PAUSE: unique symbol = /* @__PURE__ */ Symbol("pause");

/** Work that gives a `Result`, and on its way any number of items: entries, records or blocks. */
export type Steps<Result = void, Item = never> = Generator<typeof PAUSE | Item, Result, void>;

/** Whether more input might have cured the error. */
export function isCut(error: unknown): boolean {
  return error instanceof ParseError && error.code === "truncated";
}

/** A place in the input, and the bytes in hand from there on. Unless they are `lasting`, a pause ends their life. */
export class Cursor<R extends Reading = Reading> {
  readonly reading: R;
  /** Whether the whole input is in hand, so that views of it may be kept. */
  readonly lasting: boolean;
  io!: Stream;
  /** The same memory as `io.data`, for kernels. */
  view!: DataView;
  /** Whether the bytes in hand are the last. */
  ended: boolean;
  /** During a pause, how many bytes are wanted from the cursor on. */
  wanted = 0;

  /** @param bytes The whole input; left out for a source. */
  constructor(reading: R, bytes?: Uint8Array) {
    this.reading = reading;
    this.lasting = this.ended = bytes !== undefined;
    this.hold(bytes ?? new Uint8Array(0), 0);
  }

  get offset(): number {
    return this.io.offset;
  }

  /** Replaces the bytes in hand with those from `offset` on. */
  hold(bytes: Uint8Array, offset: number): void {
    this.io = new Stream(bytes, offset);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Whether `length` more bytes exist. If they do, they are then in hand. */
  *has(length: number): Steps<boolean> {
    if (this.io.remaining < length && !this.ended) {
      this.wanted = length;
      yield PAUSE;
    }
    return this.io.remaining >= length;
  }

  /** The next `length` bytes, or what is left, without moving on. */
  *peek(length: number): Steps<Uint8Array> {
    yield* this.has(length);
    return this.io.data.subarray(this.io.pos, this.io.pos + length);
  }

  /** As `peek`, in memory that stays valid. Where that costs no copy, the rest of the input follows. */
  *keep(length: number): Steps<Uint8Array> {
    return this.lasting ? this.io.data.subarray(this.io.pos) : (yield* this.peek(length)).slice();
  }

  /** Drops `length` bytes, or what is left, without holding them. Returns how many. */
  *skip(length: number): Steps<number> {
    const start = this.offset;
    while (this.offset - start < length && (yield* this.has(1))) {
      this.io.skip(Math.min(start + length - this.offset, this.io.remaining));
    }
    return this.offset - start;
  }
}
