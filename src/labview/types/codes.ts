// What the codes in a type descriptor stand for.
import {
  LabviewTypeCode as Code,
  LabviewFlavor as Flavor,
  LabviewRefnumKind as Refnum,
} from "../../../generated/labview.js";
import type { EnumBase, NumberKind, PlainKind } from "./type.js";

export const NUMBER_KINDS: Readonly<Record<number, NumberKind>> = {
  [Code.I8]: "i8",
  [Code.I16]: "i16",
  [Code.I32]: "i32",
  [Code.I64]: "i64",
  [Code.U8]: "u8",
  [Code.U16]: "u16",
  [Code.U32]: "u32",
  [Code.U64]: "u64",
  [Code.F32]: "f32",
  [Code.F64]: "f64",
  [Code.EXT]: "ext",
  [Code.COMPLEX_F32]: "cf32",
  [Code.COMPLEX_F64]: "cf64",
  [Code.COMPLEX_EXT]: "cext",
  [Code.UNIT_F32]: "f32",
  [Code.UNIT_F64]: "f64",
  [Code.UNIT_EXT]: "ext",
  [Code.UNIT_COMPLEX_F32]: "cf32",
  [Code.UNIT_COMPLEX_F64]: "cf64",
  [Code.UNIT_COMPLEX_EXT]: "cext",
};

export const ENUM_BASES: Readonly<Record<number, EnumBase>> = {
  [Code.ENUM_U8]: "u8",
  [Code.ENUM_U16]: "u16",
  [Code.ENUM_U32]: "u32",
};

export const PLAIN_KINDS: Readonly<Record<number, PlainKind>> = {
  [Code.NOTHING]: "void",
  [Code.BOOLEAN_BYTE]: "bool",
  [Code.TEXT]: "string",
  [Code.IO_NAME]: "string",
  [Code.PATH]: "path",
  [Code.PICTURE]: "picture",
  [Code.VARIANT]: "variant",
};

export const UNREAD_NAMES: Readonly<Partial<Record<number, string>>> = {
  [Code.TWO_BYTE_BOOLEAN]: "a two-byte boolean",
  [Code.COMPLEX_FIXED_POINT]: "a complex fixed-point number",
  [Code.FIXED_POINT]: "a fixed-point number",
  [Code.REFNUM]: "a refnum",
  [Code.SET]: "a set",
  [Code.MAP]: "a map",
};

/** The refnums that are not flattened as a 32-bit number, but as their name, alone or with details. */
export const NAMED_REFNUMS: Readonly<Partial<Record<number, "name" | "details">>> = {
  [Refnum.VISA_RESOURCE]: "name",
  [Refnum.IVI_NAME]: "name",
  [Refnum.USER_TAG]: "name",
  [Refnum.DETAILED_TAG_1A]: "details",
  [Refnum.DETAILED_TAG_1C]: "details",
  [Refnum.DETAILED_TAG_1D]: "details",
};

/** The samples of each flavor of analog waveform. */
export const WAVEFORM_KINDS: Readonly<Record<number, NumberKind>> = {
  [Flavor.WAVEFORM_I8]: "i8",
  [Flavor.WAVEFORM_I16]: "i16",
  [Flavor.WAVEFORM_I32]: "i32",
  [Flavor.WAVEFORM_I64]: "i64",
  [Flavor.WAVEFORM_U8]: "u8",
  [Flavor.WAVEFORM_U16]: "u16",
  [Flavor.WAVEFORM_U32]: "u32",
  [Flavor.WAVEFORM_U64]: "u64",
  [Flavor.WAVEFORM_F32]: "f32",
  [Flavor.WAVEFORM_F64]: "f64",
  [Flavor.WAVEFORM_EXT]: "ext",
  [Flavor.WAVEFORM_COMPLEX_F32]: "cf32",
  [Flavor.WAVEFORM_COMPLEX_F64]: "cf64",
  [Flavor.WAVEFORM_COMPLEX_EXT]: "cext",
};

/** In the order of `base_unit`. */
export const UNIT_SYMBOLS: readonly string[] = ["rad", "sr", "s", "m", "kg", "A", "K", "mol", "cd"];
