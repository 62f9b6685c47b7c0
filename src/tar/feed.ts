// How the one walk over an archive gets its bytes, whether they are all in memory or arrive in pieces.
import { ParseError } from "../runtime/parse-error.js";
import { Stream } from "../runtime/stream.js";
import { sumBlock } from "./kernels.js";

export const BLOCK = 512;

/** Work that pauses, yielding a length, when it needs more bytes in hand than the feed has. */
export type Pausing<Result> = Generator<number, Result, void>;

export function padded(length: number): number {
  return Math.ceil(length / BLOCK) * BLOCK;
}

export function cutShort(where: string, offset: number, field: string): ParseError {
  return new ParseError("truncated", `the archive is cut short: it ends ${where}`, { offset, field });
}

/** The bytes in hand. If it still has too few after a pause, the input has ended. */
export class Feed {
  io!: Stream;
  private view!: DataView;

  constructor(bytes: Uint8Array) {
    this.hold(bytes, 0);
  }

  /** Replaces the bytes in hand with those from `offset` on. */
  hold(bytes: Uint8Array, offset: number): void {
    this.io = new Stream(bytes, offset);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** The sum of the bytes of the next block, which must be in hand. */
  sumOfBlock(): number {
    const at = this.io.start + this.io.pos;
    return sumBlock(this.view, at, at + BLOCK);
  }

  /** Whether `length` bytes are in hand, after pausing for them if need be. */
  *has(length: number): Pausing<boolean> {
    if (this.io.remaining < length) yield length;
    return this.io.remaining >= length;
  }

  /** The next `length` bytes of `what`, which are valid until the next pause. */
  *take(length: number, what: string, field: string): Pausing<Stream> {
    if (yield* this.has(length)) return this.io.substream(length);
    throw cutShort(`inside ${what}`, this.io.offset, field);
  }

  /** Steps on to `offset`, or to the end of the input, without holding what lies between. */
  *skipTo(offset: number): Pausing<void> {
    while (this.io.offset < offset && (yield* this.has(1)))
      this.io.skip(Math.min(this.io.remaining, offset - this.io.offset));
  }
}
