// Tells where in the file a stream's bytes lie.
import type { Stream } from "../../runtime/stream.js";
import type { FieldNode } from "./field-node.js";

const SHOWN_BYTES = 16;
const DIGITS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, "0"));

/** The first bytes of a field, as hex digits. */
export function firstBytes(data: Uint8Array, start: number, size: number): string {
  let text = DIGITS[data[start]];
  for (let i = 1; i < size && i < SHOWN_BYTES; i++) text += ` ${DIGITS[data[start + i]]}`;
  return text;
}

export class Places {
  /** What the readers were given in place of the file: its content under compression, or its text in another encoding. */
  decodedBytes: Uint8Array | undefined;
  private readonly input: Uint8Array;
  private readonly follows: boolean;
  private readonly copies = new WeakMap<Uint8Array, boolean>();

  /**
   * @param content The bytes under any compression.
   * @param follows False if other data, such as that of a `process`, is never taken for the whole.
   */
  constructor(input: Uint8Array, content: Uint8Array, follows: boolean) {
    this.input = input;
    this.follows = follows;
    if (content.buffer !== input.buffer) this.decodedBytes = content;
  }

  /** The offset of `io.data[index]`. */
  offsetOf({ data, origin }: Stream, index: number): number {
    if (data.buffer === this.input.buffer) return data.byteOffset - this.input.byteOffset + index;
    const whole = this.decodedBytes;
    if (data.buffer === whole?.buffer) return data.byteOffset - whole.byteOffset + index;
    return origin + index;
  }

  isDecoded({ data, origin }: Stream): boolean {
    if (data.buffer === this.input.buffer) return false;
    if (!this.follows) return true;
    const whole = this.decodedBytes;
    if (origin === 0 && data.buffer !== whole?.buffer && data.length > (whole?.length ?? 0)) this.decodedBytes = data;
    return this.decodedBytes !== undefined || !this.isCopy(data, origin);
  }

  /** True of a PE record that is padded with its section's zeros, and not of a message put together from packets. */
  private isCopy(data: Uint8Array, origin: number): boolean {
    let same = this.copies.get(data);
    if (same === undefined) {
      const length = data.findLastIndex((byte) => byte !== 0) + 1;
      same = data.subarray(0, length).every((byte, i) => byte === this.input[origin + i]);
      this.copies.set(data, same);
    }
    return same;
  }

  nodeAt(name: string, io: Stream, index: number): FieldNode {
    const decoded = this.isDecoded(io);
    const offset = this.offsetOf(io, index);
    return decoded ? { name, offset, decoded } : { name, offset };
  }
}
