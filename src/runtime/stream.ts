import type { Input } from "./input.js";
import { ParseError } from "./parse-error.js";
import { isInHand, type RandomSource, type SourceWindow, wholeOf } from "./source.js";
import { latin1 } from "./text.js";

// Floats and 64-bit integers pass through one shared word, so that no stream needs a DataView of its own.
const word = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/** A position in a range of bytes, which are in memory or in a source. Every read is checked against the range. */
export class Stream {
  /** The absolute offset of `data[0]`. */
  readonly origin: number;
  /** Whether a size that the input states ends it, so that to read past it is `malformed` and not `truncated`. */
  readonly enclosed: boolean;
  /** @internal Unless the bytes are all in hand. */
  readonly source: SourceWindow | undefined;
  /** @internal The bytes in hand: all of them, or those of the source that were read last. */
  window: Uint8Array;
  /** @internal A substream that a structure has let go of. */
  spare: Stream | undefined;
  private from: number;
  private to: number;
  private cursor: number;
  /** Unread bits of the byte before `bitCursor`. They lapse once the cursor moves, so byte reads need not clear them. */
  private spareBits: number;
  private bitCursor: number;

  /**
   * @param input A source must answer at once.
   * @param origin Where `input` lies in a larger file, for the offsets in errors.
   */
  constructor(input: Input | RandomSource, origin = 0, enclosed = false) {
    const whole = wholeOf(input);
    const inHand = isInHand(whole);
    this.origin = origin;
    this.enclosed = enclosed;
    this.source = inHand ? undefined : whole;
    this.window = inHand ? whole : NOTHING;
    this.spare = undefined;
    this.from = 0;
    this.to = whole.length;
    this.cursor = 0;
    this.spareBits = 0;
    this.bitCursor = 0;
  }

  /**
   * All the bytes, shared with every substream. This stream covers `start` up to `end` of them. Of a source they have to
   * be read, so ask `bytesAt` for a part.
   */
  get data(): Uint8Array {
    return this.source ? this.source.hold(0, Infinity).bytes : this.window;
  }

  /** The index in `data` of this stream's first byte. */
  get start(): number {
    return this.from;
  }

  /** The index in `data` after this stream's last byte. */
  get end(): number {
    return this.to;
  }

  get size(): number {
    return this.to - this.from;
  }

  /** The position from this stream's start. */
  get pos(): number {
    return this.cursor - this.from;
  }

  /** The position from the start of the whole input. */
  get offset(): number {
    return this.origin + this.cursor;
  }

  get remaining(): number {
    return this.to - this.cursor;
  }

  /** The position in bits, for `restore`. */
  get mark(): number {
    return this.cursor * 8 - this.bitsInHand();
  }

  isEof(): boolean {
    return this.cursor >= this.to && this.bitsInHand() === 0;
  }

  seek(pos: number): void {
    if (!(pos >= 0 && pos <= this.to - this.from)) throw badPosition(this, pos);
    this.cursor = this.from + pos;
    this.spareBits = 0;
  }

  /** Returns to a position that `mark` gave. */
  restore(mark: number): void {
    this.bitCursor = this.cursor = Math.ceil(mark / 8);
    this.spareBits = this.cursor * 8 - mark;
  }

  /** Steps over `length` bytes and returns the index in `data` of the first. */
  skip(length: number): number {
    const at = this.cursor;
    if (!(length >= 0 && length <= this.to - at)) throw badLength(this, length);
    this.cursor = at + length;
    return at;
  }

  /** The next `length` bytes as a stream of their own. */
  substream(length: number, enclosed = this.enclosed): Stream {
    return new Stream(this.source ?? this.window, this.origin, enclosed).cover(this.skip(length), length);
  }

  /** @internal Begins again, over `length` bytes of `data` from the index `start` on. */
  cover(start: number, length: number): this {
    this.cursor = this.from = start;
    this.to = start + length;
    this.spareBits = 0;
    return this;
  }

  /** What `data.subarray` gives. */
  bytesAt(start: number, end: number): Uint8Array<ArrayBuffer> {
    // Typed as views of an ArrayBuffer, which nearly all are, so that `new Blob` and `crypto.subtle` accept them.
    return this.source
      ? this.source.subarray(start, end)
      : (this.window as Uint8Array<ArrayBuffer>).subarray(start, end);
  }

  /** @internal Brings `length` bytes from the cursor on into `window`, or those that exist. Returns where they begin in it. */
  hold(length: number): number {
    const { source, cursor } = this;
    if (!source) return cursor;
    // Bits may be left of the byte before.
    const before = Math.min(cursor, 1);
    const { start, bytes } = source.hold(cursor - before, before + length);
    this.window = bytes;
    return cursor - start;
  }

  readBytes(length: number): Uint8Array<ArrayBuffer> {
    const at = this.skip(length);
    return this.bytesAt(at, at + length);
  }

  readLatin1(length: number): string {
    const at = this.skip(length);
    return this.source ? latin1(this.bytesAt(at, at + length)) : latin1(this.window, at, at + length);
  }

  readU1(): number {
    const at = this.take(1);
    return this.window[at];
  }

  readU2le(): number {
    const at = this.take(2);
    return this.window[at] | (this.window[at + 1] << 8);
  }

  readU2be(): number {
    const at = this.take(2);
    return (this.window[at] << 8) | this.window[at + 1];
  }

  readU4le(): number {
    return this.readS4le() >>> 0;
  }

  readU4be(): number {
    return this.readS4be() >>> 0;
  }

  readU8le(): bigint {
    return this.load8().getBigUint64(0, true);
  }

  readU8be(): bigint {
    return this.load8().getBigUint64(0);
  }

  readS1(): number {
    return (this.readU1() << 24) >> 24;
  }

  readS2le(): number {
    return (this.readU2le() << 16) >> 16;
  }

  readS2be(): number {
    return (this.readU2be() << 16) >> 16;
  }

  readS4le(): number {
    const at = this.take(4);
    const data = this.window;
    return data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24);
  }

  readS4be(): number {
    const at = this.take(4);
    const data = this.window;
    return (data[at] << 24) | (data[at + 1] << 16) | (data[at + 2] << 8) | data[at + 3];
  }

  readS8le(): bigint {
    return this.load8().getBigInt64(0, true);
  }

  readS8be(): bigint {
    return this.load8().getBigInt64(0);
  }

  readF4le(): number {
    word.setInt32(0, this.readS4le());
    return word.getFloat32(0);
  }

  readF4be(): number {
    word.setInt32(0, this.readS4be());
    return word.getFloat32(0);
  }

  readF8le(): number {
    return this.load8().getFloat64(0, true);
  }

  readF8be(): number {
    return this.load8().getFloat64(0);
  }

  /** Up to 32 bits, from each byte's high bit down. */
  readBitsBe(count: number): number {
    const spare = this.bitsInHand();
    const length = (count - spare + 7) >> 3;
    let at = this.takeBits(length, spare - count);
    let value = spare === 0 ? 0 : this.window[at - 1] & ((1 << spare) - 1);
    if (length === 0) return value >> this.spareBits;
    for (const last = at + length - 1; at < last; at++) value = (value << 8) | this.window[at];
    return ((value << (8 - this.spareBits)) | (this.window[at] >> this.spareBits)) >>> 0;
  }

  /** Up to 32 bits, from each byte's low bit up. */
  readBitsLe(count: number): number {
    const spare = this.bitsInHand();
    const length = (count - spare + 7) >> 3;
    let at = this.takeBits(length, spare - count);
    let value = spare === 0 ? 0 : this.window[at - 1] >> (8 - spare);
    for (let shift = spare, end = at + length; at < end; at++, shift += 8) value |= this.window[at] << shift;
    return (value << (32 - count)) >>> (32 - count);
  }

  /** 33 to 64 bits, from each byte's high bit down. */
  readBigBitsBe(count: number): bigint {
    return (BigInt(this.readBitsBe(count - 32)) << 32n) | BigInt(this.readBitsBe(32));
  }

  /** 33 to 64 bits, from each byte's low bit up. */
  readBigBitsLe(count: number): bigint {
    return BigInt(this.readBitsLe(32)) | (BigInt(this.readBitsLe(count - 32)) << 32n);
  }

  alignToByte(): void {
    this.spareBits = 0;
  }

  /** A top-level reader has come to its closing list. An input that is still arriving takes over from here. */
  beforeList?(reader: object): void;

  /** @internal Bytes up to the index `end` are needed, and lacking. An input that is still arriving waits for them. */
  lack?(end: number): void;

  /** Steps over `length` bytes and returns the index in `window` of the first. */
  private take(length: number): number {
    const { cursor } = this;
    if (cursor + length > this.to) throw badLength(this, length);
    const at = this.source === undefined ? cursor : this.hold(length);
    this.cursor = cursor + length;
    return at;
  }

  private bitsInHand(): number {
    return this.cursor === this.bitCursor ? this.spareBits : 0;
  }

  private takeBits(length: number, surplus: number): number {
    const at = this.take(length);
    this.spareBits = surplus & 7;
    this.bitCursor = this.cursor;
    return at;
  }

  private load8(): DataView {
    const at = this.take(8);
    for (let i = 0; i < 8; i++) word.setUint8(i, this.window[at + i]);
    return word;
  }
}

/** @internal The error for needing bytes up to the index `end`, which `io` lacks. */
export function overrun(io: Stream, end: number, reason: string): ParseError {
  io.lack?.(end);
  return new ParseError(io.enclosed ? "malformed" : "truncated", reason, { offset: io.offset });
}

function tooShort(io: Stream, pos: number, detail: string): ParseError {
  const isLast = !io.enclosed && io.end === (io.source ?? io.window).length;
  return overrun(io, io.start + pos, `the ${isLast ? "input" : "enclosing structure"} ends too early: ${detail}`);
}

function impossible(io: Stream, what: string): ParseError {
  return new ParseError("malformed", `${what} is impossible`, { offset: io.offset });
}

// These ask for neither `size` nor `remaining`, for which an input that is still arriving would wait.

function badLength(io: Stream, length: number): ParseError {
  if (!(length >= 0)) return impossible(io, `a size of ${length} bytes`);
  const needed = length === 1 ? "1 byte is" : `${length} bytes are`;
  return tooShort(io, io.pos + length, `${needed} needed, with ${io.end - io.start - io.pos} left`);
}

function badPosition(io: Stream, pos: number): ParseError {
  if (!(pos >= 0)) return impossible(io, `a position of ${pos}`);
  return tooShort(io, pos, `position ${pos} lies past its ${io.end - io.start} bytes`);
}
