// The stream that a generated reader is given while its input is still arriving.
import type { Reader } from "../faults.js";
import { ValueError } from "../parse-error.js";
import { type Held, SourceWindow } from "../source.js";
import { Stream } from "../stream.js";

/** Is thrown through a reader that cannot go on yet. It is no Error, whose stack would cost more than the reading. */
export class Lack {
  /** The offset up to which bytes are needed. Infinite if only the end of the input will do. */
  readonly end: number;

  constructor(end: number) {
    this.end = end;
  }
}

const notHeld = (what: string): ValueError => new ValueError(`${what}: call parse to read this`, "unsupported");

/** The input as far as it has come, of which only some parts are kept. */
class Arrived extends SourceWindow {
  private readonly parts: readonly Held[];

  constructor(parts: readonly Held[]) {
    const read = (offset: number, length: number): Uint8Array => {
      const { start, bytes } = this.hold(offset, length);
      return bytes.subarray(offset - start, offset - start + length);
    };
    super({ size: parts[0].start + parts[0].bytes.length, read });
    this.parts = parts;
  }

  override hold(offset: number, wanted: number): Held {
    const end = Math.min(offset + wanted, this.size);
    for (const held of this.parts) if (held.start <= offset && end <= held.start + held.bytes.length) return held;
    throw notHeld("a stream does not keep the bytes of earlier items");
  }
}

export class LiveStream extends Stream {
  /** Whether what is being read can be tried again. An instance that the caller asks for later cannot. */
  canWait = false;
  /** Is told of each top-level reader that comes to its closing list. */
  onList: ((reader: Reader) => void) | undefined;
  private readonly total: number;

  /**
   * @param parts The latest bytes, then those of the header.
   * @param total The size of the input, or Infinity until that is known.
   */
  constructor(parts: readonly Held[], total: number) {
    super(new Arrived(parts));
    this.total = total;
  }

  override get size(): number {
    if (this.total === Infinity) this.lack(Infinity);
    return this.total;
  }

  override get remaining(): number {
    return this.size - this.pos;
  }

  override isEof(): boolean {
    if (!super.isEof()) return false;
    if (this.total === Infinity) this.lack(this.end + 1);
    return this.end === this.total;
  }

  override beforeList(reader: Reader): void {
    this.onList?.(reader);
  }

  override lack(end: number): void {
    if (end > this.total || this.end === this.total) return;
    throw this.canWait ? new Lack(end) : notHeld("a stream does not read ahead of its latest item");
  }
}
