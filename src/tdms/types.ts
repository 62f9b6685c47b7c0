// The types of values.
import { TdmsDaqmxType, TdmsDataType } from "../../generated/tdms.js";

/** How a channel's values are stored. `cf32` and `cf64` are complex, and `ext` is an 80-bit float. */
export type TdmsType =
  | "i8"
  | "i16"
  | "i32"
  | "i64"
  | "u8"
  | "u16"
  | "u32"
  | "u64"
  | "f32"
  | "f64"
  | "ext"
  | "cf32"
  | "cf64"
  | "bool"
  | "timestamp"
  | "string";

/** The bytes of a value; of a string, those of its offset. */
export const WIDTHS: Readonly<Record<TdmsType, number>> = {
  i8: 1,
  i16: 2,
  i32: 4,
  i64: 8,
  u8: 1,
  u16: 2,
  u32: 4,
  u64: 8,
  f32: 4,
  f64: 8,
  ext: 10,
  cf32: 8,
  cf64: 16,
  bool: 1,
  timestamp: 16,
  string: 4,
};

export const PLAIN_TYPES: Readonly<Partial<Record<TdmsDataType, TdmsType>>> = /* @__PURE__ */ (() => ({
  [TdmsDataType.I8]: "i8",
  [TdmsDataType.I16]: "i16",
  [TdmsDataType.I32]: "i32",
  [TdmsDataType.I64]: "i64",
  [TdmsDataType.U8]: "u8",
  [TdmsDataType.U16]: "u16",
  [TdmsDataType.U32]: "u32",
  [TdmsDataType.U64]: "u64",
  [TdmsDataType.F32]: "f32",
  [TdmsDataType.F64]: "f64",
  [TdmsDataType.EXTENDED]: "ext",
  [TdmsDataType.F32_WITH_UNIT]: "f32",
  [TdmsDataType.F64_WITH_UNIT]: "f64",
  [TdmsDataType.EXTENDED_WITH_UNIT]: "ext",
  [TdmsDataType.STRING]: "string",
  [TdmsDataType.BOOLEAN]: "bool",
  [TdmsDataType.TIME_STAMP]: "timestamp",
  [TdmsDataType.COMPLEX_F32]: "cf32",
  [TdmsDataType.COMPLEX_F64]: "cf64",
}))();

export const DAQMX_TYPES: Readonly<Partial<Record<TdmsDaqmxType, TdmsType>>> = /* @__PURE__ */ (() => ({
  [TdmsDaqmxType.U8]: "u8",
  [TdmsDaqmxType.I8]: "i8",
  [TdmsDaqmxType.U16]: "u16",
  [TdmsDaqmxType.I16]: "i16",
  [TdmsDaqmxType.U32]: "u32",
  [TdmsDaqmxType.I32]: "i32",
  [TdmsDaqmxType.U64]: "u64",
  [TdmsDaqmxType.I64]: "i64",
  [TdmsDaqmxType.F32]: "f32",
  [TdmsDaqmxType.F64]: "f64",
  [TdmsDaqmxType.TIME_STAMP]: "timestamp",
}))();

export const isReal = (type: TdmsType): boolean => /^([iuf]\d|ext)/.test(type);

/** Seconds from 1904 to 1970. */
const UNIX_EPOCH = 2082844800;

/** To the nearest millisecond, since 0.1 s is stored as the binary fraction just below it. */
export function dateOf(seconds: number, fraction: number): Date {
  return new Date((seconds - UNIX_EPOCH) * 1000 + Math.round((fraction / 2 ** 64) * 1000));
}

/** The double nearest to an 80-bit float, whose significand has its leading 1 stored. */
export function fromExtended(signAndExponent: number, significand: bigint): number {
  const [sign, exponent] = [signAndExponent >> 15 ? -1 : 1, signAndExponent & 0x7fff];
  if (exponent === 0x7fff) return BigInt.asUintN(63, significand) === 0n ? sign * Infinity : NaN;
  return sign * (significand === 0n ? 0 : (Number(significand) / 2 ** 63) * 2 ** (exponent - 16383));
}
