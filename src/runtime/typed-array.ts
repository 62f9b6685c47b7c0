// `-typed-array: true`: a repeated number, read in one step.
import { allocate } from "./memory.js";
import type { Stream } from "./stream.js";

export interface TypedArrayType<T> {
  new (length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

export const HOST_IS_LITTLE_ENDIAN = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();

// These copy numbers of the other byte order. They move integers, which keeps every bit of a NaN.

function swap16(from: DataView, to: Uint16Array): void {
  for (let i = 0; i < to.length; i++) to[i] = from.getUint16(2 * i, !HOST_IS_LITTLE_ENDIAN);
}

function swap32(from: DataView, to: Int32Array): void {
  for (let i = 0; i < to.length; i++) to[i] = from.getInt32(4 * i, !HOST_IS_LITTLE_ENDIAN);
}

function swap64(from: DataView, to: Int32Array): void {
  for (let i = 0; i < to.length; i++) to[i ^ 1] = from.getInt32(4 * i, !HOST_IS_LITTLE_ENDIAN);
}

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
  const bytes = io.readBytes(countOf(io, width, count) * width);
  const items = allocate(type, bytes.length / width);
  if (width === 1 || littleEndian === HOST_IS_LITTLE_ENDIAN) new Uint8Array(items.buffer).set(bytes);
  else {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    if (width === 2) swap16(view, new Uint16Array(items.buffer));
    else (width === 4 ? swap32 : swap64)(view, new Int32Array(items.buffer));
  }
  return items;
}
