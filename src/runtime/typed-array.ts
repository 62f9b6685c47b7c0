// `-typed-array: true`: a repeated number, read in one step.
import { allocate } from "./memory.js";
import { ParseError } from "./parse-error.js";
import { keepRemains } from "./partial.js";
import type { Stream } from "./stream.js";

export interface TypedArrayType<T> {
  new (length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

export const HOST_IS_LITTLE_ENDIAN = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();

// These reverse the bytes of each number, by loading in one order and storing in the other. They move integers, which
// keeps every bit of a NaN.

type Swap = (from: DataView, to: DataView, start: number, end: number) => void;

const SWAPS: Readonly<Record<number, Swap>> = {
  2(from, to, start, end) {
    for (let at = start; at < end; at += 2) to.setUint16(at, from.getUint16(at), true);
  },
  4(from, to, start, end) {
    let at = start;
    for (const last = end - 16; at <= last; at += 16) {
      to.setInt32(at, from.getInt32(at), true);
      to.setInt32(at + 4, from.getInt32(at + 4), true);
      to.setInt32(at + 8, from.getInt32(at + 8), true);
      to.setInt32(at + 12, from.getInt32(at + 12), true);
    }
    for (; at < end; at += 4) to.setInt32(at, from.getInt32(at), true);
  },
  8(from, to, start, end) {
    for (let at = start; at < end; at += 8) {
      to.setInt32(at, from.getInt32(at + 4), true);
      to.setInt32(at + 4, from.getInt32(at), true);
    }
  },
};

/** Many short calls are optimized sooner, and better, than one long one. */
const TILE_BYTES = 2 ** 16;

/** How many numbers a repeat asks for. With no `count` it runs to the end, and so also asks for one that is cut. */
export function countOf(io: Stream, width: number, count: number | undefined): number {
  return Math.max(0, count ?? Math.ceil(io.remaining / width));
}

/** Reads `count` numbers, or all that are left, into new memory. */
export function readTypedArray<T extends ArrayBufferView<ArrayBuffer>>(
  io: Stream,
  type: TypedArrayType<T>,
  littleEndian: boolean,
  count?: number,
): T {
  const width = type.BYTES_PER_ELEMENT;
  let bytes: Uint8Array;
  try {
    bytes = io.readBytes(countOf(io, width, count) * width);
  } catch (error) {
    const whole = (): T => readTypedArray(io, type, littleEndian, Math.floor(io.remaining / width));
    if (error instanceof ParseError && error.code !== "limit") keepRemains(error, whole);
    throw error;
  }
  const items = allocate(type, bytes.length / width);
  if (width === 1 || littleEndian === HOST_IS_LITTLE_ENDIAN) new Uint8Array(items.buffer).set(bytes);
  else {
    const [from, to] = [new DataView(bytes.buffer, bytes.byteOffset, bytes.length), new DataView(items.buffer)];
    for (let at = 0; at < bytes.length; at += TILE_BYTES)
      SWAPS[width](from, to, at, Math.min(at + TILE_BYTES, bytes.length));
  }
  return items;
}
