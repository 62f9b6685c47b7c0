// The stored values of a lane, but for strings.
import { allocate } from "../../runtime/memory.js";
import type { Whole } from "../../runtime/source.js";
import { Stream } from "../../runtime/stream.js";
import { HOST_IS_LITTLE_ENDIAN, readTypedArray } from "../../runtime/typed-array.js";
import { dateOf, fromExtended, type TdmsType, WIDTHS } from "../types.js";
import { gather } from "./gather.js";
import type { Lane } from "./lane.js";

const ARRAYS = {
  i8: Int8Array,
  i16: Int16Array,
  i32: Int32Array,
  i64: BigInt64Array,
  u8: Uint8Array,
  u16: Uint16Array,
  u32: Uint32Array,
  u64: BigUint64Array,
  f32: Float32Array,
  f64: Float64Array,
  cf32: Float32Array,
  cf64: Float64Array,
  bool: Uint8Array,
  timestamp: BigUint64Array,
};

export type Numbers =
  | Int8Array<ArrayBuffer>
  | Int16Array<ArrayBuffer>
  | Int32Array<ArrayBuffer>
  | BigInt64Array<ArrayBuffer>
  | Uint8Array<ArrayBuffer>
  | Uint16Array<ArrayBuffer>
  | Uint32Array<ArrayBuffer>
  | BigUint64Array<ArrayBuffer>
  | Float32Array<ArrayBuffer>
  | Float64Array<ArrayBuffer>;

function fromExtendeds({ buffer, length }: Uint8Array): Numbers {
  const [view, numbers] = [new DataView(buffer), allocate(Float64Array, length / WIDTHS.ext)];
  for (let i = 0, at = 0; at < length; i++, at += WIDTHS.ext)
    numbers[i] = fromExtended(view.getUint16(at + 8, true), view.getBigUint64(at, true));
  return numbers;
}

/** A complex value is two numbers, and so is a time stamp: its fraction, and its seconds. */
export function numbersIn(input: Whole, lane: Lane, start: number, end: number): Numbers {
  const bytes = gather(input, lane, start, end);
  const type = lane.type as Exclude<TdmsType, "string">;
  if (type === "ext") return fromExtendeds(bytes);
  if (type === "bool") return bytes.map((byte) => (byte === 0 ? 0 : 1));
  if (HOST_IS_LITTLE_ENDIAN) return new ARRAYS[type](bytes.buffer);
  return readTypedArray<Numbers>(new Stream(bytes), ARRAYS[type], true);
}

export function datesIn(input: Whole, lane: Lane, start: number, end: number): Date[] {
  const view = new DataView(gather(input, lane, start, end).buffer);
  return Array.from({ length: end - start }, (_, i) => {
    const at = i * WIDTHS.timestamp;
    return dateOf(Number(view.getBigInt64(at + 8, true)), Number(view.getBigUint64(at, true)));
  });
}
