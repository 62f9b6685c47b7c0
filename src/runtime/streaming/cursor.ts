// A walk over a format's parts is written once, as a generator that pauses when its cursor lacks bytes.
// `runInHand` runs it over an input that answers at once, and `Driver` over one that has to be waited for.
import { isInHand, type Whole } from "../source.js";
import { Stream } from "../stream.js";

/** What a walk yields when it waits for `Cursor.wanted` bytes. */
export const PAUSE: unique symbol = /* @__PURE__ */ Symbol("pause");

/** Work that gives a `Result`, and on its way any number of items: entries, records or blocks. */
export type Steps<Result = void, Item = never> = Generator<typeof PAUSE | Item, Result, void>;

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/** A place in the input, and the bytes in hand from there on. Unless they are `lasting`, a pause ends their life. */
export class Cursor<R> {
  readonly reading: R;
  /** The input, unless it has to be waited for. */
  readonly whole: Whole | undefined;
  /** Whether views of the input may be kept. */
  readonly lasting: boolean;
  /** Of the input. Infinite unless any part of it can be had without reading what comes before. */
  size: number;
  io!: Stream;
  /** The same memory as `io.data`, for kernels. */
  view!: DataView;
  /** Whether the bytes in hand are the last. */
  ended: boolean;
  /** During a pause, how many bytes are wanted from the cursor on. */
  wanted = 0;

  /** @param origin Where bytes in hand lie in a larger input. */
  constructor(reading: R, whole?: Whole, origin = 0) {
    const bytes = whole && isInHand(whole) ? whole : undefined;
    this.reading = reading;
    this.whole = whole;
    this.lasting = whole !== undefined;
    this.size = origin + (whole?.length ?? Infinity);
    this.ended = bytes !== undefined;
    this.hold(bytes ?? NOTHING, origin);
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
    if (this.io.remaining >= length || this.ended) return this.io.remaining >= length;
    const { whole, offset } = this;
    if (whole && !isInHand(whole)) {
      // With a byte more, a structure ends where the bytes in hand do only at the end of the input, as errors assume.
      const { start, bytes } = whole.hold(offset, length + 1);
      this.hold(bytes.subarray(offset - start), offset);
    } else {
      this.wanted = length;
      yield PAUSE;
    }
    return this.io.remaining >= length;
  }

  /** As `has`, without reading them where the size tells. */
  *reaches(length: number): Steps<boolean> {
    return this.size < Infinity ? this.offset + length <= this.size : yield* this.has(length);
  }

  /** The next `length` bytes, or what is left, without moving on. */
  *peek(length: number): Steps<Uint8Array> {
    yield* this.has(length);
    return this.io.data.subarray(this.io.pos, this.io.pos + length);
  }

  /** As `peek`, in memory that stays valid. */
  *keep(length: number): Steps<Uint8Array> {
    const bytes = yield* this.peek(length);
    return this.lasting ? bytes : bytes.slice();
  }

  /** As `keep`, as a stream. Where that costs nothing, the rest of the input follows. */
  *keepStream(length: number): Steps<Stream> {
    const { whole, offset } = this;
    if (!whole || isInHand(whole)) return new Stream(whole?.subarray(offset) ?? (yield* this.keep(length)), offset);
    const io = new Stream(whole);
    io.seek(offset);
    return io.substream(io.remaining);
  }

  /** Drops `length` bytes, or what is left, without holding them. Returns how many. */
  *skip(length: number): Steps<number> {
    const start = this.offset;
    const end = Math.min(start + length, this.size);
    if (this.size < Infinity && end > start + this.io.remaining) this.hold(NOTHING, end);
    while (this.offset - start < length && (yield* this.has(1))) {
      this.io.skip(Math.min(start + length - this.offset, this.io.remaining));
    }
    return this.offset - start;
  }
}
