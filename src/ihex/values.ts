// Bytes as numbers of one type.
import { HOST_IS_LITTLE_ENDIAN } from "../runtime/typed-array.js";
import { swapBytes } from "./kernels.js";

const ARRAYS = {
  u8: Uint8Array,
  i8: Int8Array,
  u16: Uint16Array,
  i16: Int16Array,
  u32: Uint32Array,
  i32: Int32Array,
  u64: BigUint64Array,
  i64: BigInt64Array,
  f32: Float32Array,
  f64: Float64Array,
};

type Kind = keyof typeof ARRAYS;
type ArrayOf<K extends Kind> = ReturnType<(typeof ARRAYS)[K]["of"]>;

/** Unsigned, signed or float; the width in bits; and the byte order, which a single byte does without. */
export type IhexValueType = "u8" | "i8" | `${Kind}${"le" | "be"}`;

/** The typed array for a value type: `Float64Array` for `"f64le"`. */
export type IhexValues<T extends IhexValueType = IhexValueType> = T extends `${infer K extends Kind}${"le" | "be"}`
  ? ArrayOf<K>
  : ArrayOf<T & Kind>;

export const VALUE_TYPES = "u8, i8, or one of u16, i16, u32, i32, u64, i64, f32 and f64 followed by le or be";

export function isValueType(type: unknown): type is IhexValueType {
  return typeof type === "string" && /^([ui]8|([ui](8|16|32|64)|f32|f64)[lb]e)$/.test(type);
}

function arrayFor(type: IhexValueType): (typeof ARRAYS)[Kind] {
  return ARRAYS[type.replace(/[lb]e$/, "") as Kind];
}

export function widthOf(type: IhexValueType): number {
  return arrayFor(type).BYTES_PER_ELEMENT;
}

/** Turns the buffer itself into the values. No value passes through a number, so a NaN keeps its bits. */
export function toValues<T extends IhexValueType>(buffer: ArrayBuffer, type: T): IhexValues<T> {
  const hostOrder = HOST_IS_LITTLE_ENDIAN ? "le" : "be";
  if (!type.endsWith(hostOrder)) swapBytes(new Uint8Array(buffer), widthOf(type));
  return new (arrayFor(type))(buffer) as IhexValues<T>;
}
