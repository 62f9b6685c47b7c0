import {
  TdmsBodyComplex,
  TdmsBodyExtended,
  type TdmsBodyProperty,
  TdmsBodyText,
  TdmsDataType,
} from "../../generated/tdms.js";
import type { TextReading } from "../reading/text-reading.js";
import { dateOf, fromExtended } from "./types.js";

/** A 64-bit integer is a `bigint`, and a void value is `null`. */
export type TdmsProperty =
  number | bigint | boolean | string | Date | { readonly re: number; readonly im: number } | null;

export type TdmsProperties = Readonly<Record<string, TdmsProperty | undefined>>;

export function textOf({ bytes, _io }: TdmsBodyText, reading: TextReading): string {
  return reading.text(bytes, 0, bytes.length, _io.origin + _io.start);
}

export function valueOf(property: TdmsBodyProperty, reading: TextReading): TdmsProperty {
  const { dataType, integer, real, compound: value } = property;
  if (dataType === TdmsDataType.BOOLEAN) return Boolean(integer);
  if (integer !== undefined)
    return dataType === TdmsDataType.I64 || dataType === TdmsDataType.U64 ? integer : Number(integer);
  if (!value) return real ?? null;
  if (value instanceof TdmsBodyText) return textOf(value, reading);
  if (value instanceof TdmsBodyComplex) return { re: value.parts[0], im: value.parts[1] };
  if (value instanceof TdmsBodyExtended) return fromExtended(value.signAndExponent, value.significand as bigint);
  return dateOf(Number(value.seconds), Number(value.fraction));
}
