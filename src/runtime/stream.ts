import { type Input, toBytes } from "./input.js";
import { ParseError } from "./parse-error.js";
import { latin1 } from "./text.js";

// Floats and 64-bit integers pass through one shared word, so that no stream needs a DataView of its own.
const word = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** A position in a range of bytes. Every read is checked against the range, and none copies. */
export class Stream {
  /** All the bytes, shared with every substream. This stream covers `start` up to `end` of them. */
  readonly data: Uint8Array;
  /** The absolute offset of `data[0]`. */
  readonly origin: number;
  private from: number;
  private to: number;
  private cursor: number;
  /** Unread bits of the byte before `bitCursor`. They lapse once the cursor moves, so byte reads need not clear them. */
  private spareBits: number;
  private bitCursor: number;

  /** @param origin Where `input` lies in a larger file, for the offsets in errors. */
  constructor(input: Input, origin = 0) {
    this.data = toBytes(input);
    this.origin = origin;
    this.from = 0;
    this.to = this.data.length;
    this.cursor = 0;
    this.spareBits = 0;
    this.bitCursor = 0;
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
    if (!(pos >= 0 && pos <= this.to - this.from)) throw this.badPosition(pos);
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
    if (!(length >= 0 && length <= this.to - at)) throw this.badLength(length);
    this.cursor = at + length;
    return at;
  }

  /** The next `length` bytes as a stream of their own. */
  substream(length: number): Stream {
    const at = this.skip(length);
    const part = new Stream(this.data, this.origin);
    part.cursor = part.from = at;
    part.to = at + length;
    return part;
  }

  readBytes(length: number): Uint8Array {
    const at = this.skip(length);
    return this.data.subarray(at, at + length);
  }

  readLatin1(length: number): string {
    const at = this.skip(length);
    return latin1(this.data, at, at + length);
  }

  readU1(): number {
    return this.data[this.take(1)];
  }

  readU2le(): number {
    const at = this.take(2);
    return this.data[at] | (this.data[at + 1] << 8);
  }

  readU2be(): number {
    const at = this.take(2);
    return (this.data[at] << 8) | this.data[at + 1];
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
    const { data } = this;
    return data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24);
  }

  readS4be(): number {
    const at = this.take(4);
    const { data } = this;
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
    let at = this.takeBits(count, spare);
    let value = spare === 0 ? 0 : this.data[at - 1] & ((1 << spare) - 1);
    if (at === this.cursor) return value >> this.spareBits;
    for (; at < this.cursor - 1; at++) value = (value << 8) | this.data[at];
    return ((value << (8 - this.spareBits)) | (this.data[at] >> this.spareBits)) >>> 0;
  }

  /** Up to 32 bits, from each byte's low bit up. */
  readBitsLe(count: number): number {
    const spare = this.bitsInHand();
    let at = this.takeBits(count, spare);
    let value = spare === 0 ? 0 : this.data[at - 1] >> (8 - spare);
    for (let shift = spare; at < this.cursor; at++, shift += 8) value |= this.data[at] << shift;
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

  private take(length: number): number {
    const at = this.cursor;
    if (at + length > this.to) throw this.badLength(length);
    this.cursor = at + length;
    return at;
  }

  private bitsInHand(): number {
    return this.cursor === this.bitCursor ? this.spareBits : 0;
  }

  private takeBits(count: number, spare: number): number {
    const at = this.take((count - spare + 7) >> 3);
    this.spareBits = (spare - count) & 7;
    this.bitCursor = this.cursor;
    return at;
  }

  private load8(): DataView {
    const at = this.take(8);
    for (let i = 0; i < 8; i++) word.setUint8(i, this.data[at + i]);
    return word;
  }

  private badLength(length: number): ParseError {
    const { offset, remaining } = this;
    if (!(length >= 0)) return new ParseError("malformed", `a size of ${length} bytes is impossible`, { offset });
    const needed = length === 1 ? "1 byte is" : `${length} bytes are`;
    const reason = `${this.scope()} ends too early: ${needed} needed, with ${remaining} left`;
    return new ParseError("truncated", reason, { offset });
  }

  private badPosition(pos: number): ParseError {
    const { offset } = this;
    if (!(pos >= 0)) return new ParseError("malformed", `a position of ${pos} is impossible`, { offset });
    const reason = `${this.scope()} ends too early: position ${pos} lies past its ${this.size} bytes`;
    return new ParseError("truncated", reason, { offset });
  }

  private scope(): string {
    return this.to === this.data.length ? "the input" : "the enclosing structure";
  }
}
