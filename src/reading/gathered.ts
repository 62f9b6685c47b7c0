import { allocate, concat } from "../runtime/memory.js";
import { pacer } from "../runtime/streaming/pace.js";

const [LEAST_BLOCK, LARGEST_BLOCK] = [2 ** 14, 2 ** 22];

/** Bytes whose number is not known at first. They are held in blocks, so nothing is held twice until the whole is asked for. */
export class Gathered {
  length = 0;
  private readonly expected: number;
  private readonly blocks: Uint8Array<ArrayBuffer>[] = [];
  private free = new Uint8Array(0);

  /** @param expected Up to this many are never copied. Pages that are not written take no memory. */
  constructor(expected = 0) {
    this.expected = expected;
  }

  /** Where the next bytes may be written, before a call of `advance`. */
  room(): Uint8Array<ArrayBuffer> {
    if (this.free.length > 0) return this.free;
    const usual = Math.min(Math.max(this.length, LEAST_BLOCK), LARGEST_BLOCK);
    this.free = allocate(Uint8Array, (this.length === 0 && this.expected) || usual);
    this.blocks.push(this.free);
    return this.free;
  }

  advance(length: number): void {
    this.free = this.free.subarray(length);
    this.length += length;
  }

  add(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length;) {
      const part = bytes.subarray(at, at + this.room().length);
      this.free.set(part);
      this.advance(part.length);
      at += part.length;
    }
  }

  whole(): Uint8Array<ArrayBuffer> {
    return (this.blocks.length === 1 ? this.blocks[0] : concat(this.blocks)).subarray(0, this.length);
  }

  /** As `whole`, and lets the event loop turn while it copies. */
  async wholeInTurns(): Promise<Uint8Array<ArrayBuffer>> {
    if (this.blocks.length < 2) return this.whole();
    const [joined, pace] = [new Gathered(this.length), pacer()];
    for (const block of this.blocks) {
      joined.add(block.subarray(0, this.length - joined.length));
      await pace();
    }
    return joined.whole();
  }
}
