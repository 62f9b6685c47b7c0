// Kernels that bring the values of a lane together, in little-endian order.
import { allocate } from "../../runtime/memory.js";
import { isInHand, type Whole } from "../../runtime/source.js";
import { type TdmsType, WIDTHS } from "../types.js";
import type { Lane, Spacing } from "./lane.js";

/** A source is read in spans of at most this. */
const SPAN_BYTES = 2 ** 19;
/** What lies between values that are further apart than this is not read. */
const FAR_BYTES = 2 ** 13;
/** Below this, a loop is quicker than making a view to copy. */
const SHORT_BYTES = 128;

/** Copies `count` numbers, each `stride` after the one before, to places `width` apart. */
type Move = (
  from: DataView,
  at: number,
  stride: number,
  to: DataView,
  out: number,
  width: number,
  count: number,
  littleEndian: boolean,
) => void;

function moveBytes(size: number): Move {
  return (from, at, stride, to, out, width, count, littleEndian) => {
    for (; count > 0; count--, at += stride, out += width) {
      for (let i = 0; i < size; i++) to.setUint8(out + i, from.getUint8(at + (littleEndian ? i : size - 1 - i)));
    }
  };
}

/** By the size of a number. They move integers, which keeps every bit of a NaN. */
const MOVES: Readonly<Record<number, Move>> = {
  1: /* @__PURE__ */ moveBytes(1),
  2(from, at, stride, to, out, width, count, littleEndian) {
    for (; count > 0; count--, at += stride, out += width) to.setInt16(out, from.getInt16(at, littleEndian), true);
  },
  4(from, at, stride, to, out, width, count, littleEndian) {
    for (; count > 0; count--, at += stride, out += width) to.setInt32(out, from.getInt32(at, littleEndian), true);
  },
  8(from, at, stride, to, out, width, count, littleEndian) {
    const low = littleEndian ? 0 : 4;
    for (; count > 0; count--, at += stride, out += width) {
      to.setInt32(out, from.getInt32(at + low, littleEndian), true);
      to.setInt32(out + 4, from.getInt32(at + 4 - low, littleEndian), true);
    }
  },
  10: /* @__PURE__ */ moveBytes(10),
  16: /* @__PURE__ */ moveBytes(16),
};

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

class Gatherer {
  readonly bytes: Uint8Array<ArrayBuffer>;
  private readonly to: DataView;
  private out = 0;
  private readonly input: Whole;
  /** The part of the input that is in hand, and where it begins. */
  private held: Uint8Array;
  private from: DataView;
  private origin = 0;
  private readonly width: number;
  /** The bytes of one number, of which a complex value has two. */
  private readonly size: number;

  constructor(input: Whole, type: TdmsType, count: number) {
    this.input = input;
    this.held = isInHand(input) ? input : new Uint8Array(0);
    this.from = viewOf(this.held);
    this.width = WIDTHS[type];
    this.size = type.startsWith("cf") ? this.width / 2 : this.width;
    this.bytes = allocate(Uint8Array, count * this.width);
    this.to = viewOf(this.bytes);
  }

  /** Takes `count` values, each `stride` after the one before. */
  take(offset: number, stride: number, count: number, spacing: Spacing): void {
    const most = stride > FAR_BYTES ? 1 : Math.floor(SPAN_BYTES / stride);
    for (let done = 0; done < count; done += most)
      this.takeSpan(offset + done * stride, stride, Math.min(most, count - done), spacing);
  }

  private takeSpan(offset: number, stride: number, count: number, { bit, littleEndian }: Spacing): void {
    const { width, size, out, to } = this;
    const at = this.hold(offset, (count - 1) * stride + (bit < 0 ? width : 1));
    const length = count * width;
    if (bit >= 0) {
      for (let i = 0; i < count; i++) this.bytes[out + i * width] = (this.held[at + i * stride] >> bit) & 1;
    } else if (stride === width && length >= SHORT_BYTES && (littleEndian || width === 1)) {
      this.bytes.set(this.held.subarray(at, at + length), out);
    } else {
      for (let part = 0; part < width; part += size)
        MOVES[size](this.from, at + part, stride, to, out + part, width, count, littleEndian);
    }
    this.out += length;
  }

  /** Returns where the bytes begin in `held`. */
  private hold(offset: number, length: number): number {
    const { input, origin } = this;
    if (!isInHand(input) && (offset < origin || offset + length > origin + this.held.length)) {
      ({ bytes: this.held, start: this.origin } = input.hold(offset, length));
      this.from = viewOf(this.held);
    }
    return offset - this.origin;
  }
}

/** The values from `start` to `end`, in new memory. */
export function gather(input: Whole, lane: Lane, start: number, end: number): Uint8Array<ArrayBuffer> {
  const gatherer = new Gatherer(input, lane.type, end - start);
  lane.eachRun(start, end, ({ offset, step, spacing }, from, to) => {
    const { count, stride } = spacing;
    // Chunks of one value, and chunks of rows with nothing between them, are a single series.
    if (count === 1 && to - from > 1) return gatherer.take(offset + from * step, step, to - from, spacing);
    if (step === count * stride) return gatherer.take(offset + from * stride, stride, to - from, spacing);
    for (let chunk = Math.floor(from / count), skip = from - chunk * count; from < to; chunk++, skip = 0) {
      const taken = Math.min(count - skip, to - from);
      gatherer.take(offset + chunk * step + skip * stride, stride, taken, spacing);
      from += taken;
    }
  });
  return gatherer.bytes;
}
