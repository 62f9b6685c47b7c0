import type { ErrorCode, Warning } from "../../index.js";
import { hex } from "../../runtime/text.js";

/** A field, as `unbyte dump --json` prints it. */
export interface FieldNode {
  /** A member's name, or `[3]` for an item. */
  name: string;
  /** Absent for a computed value. */
  offset?: number;
  size?: number;
  /** Set if `offset` counts in decompressed or re-encoded data, not in the file itself. */
  decoded?: true;
  /** The first bytes, as hex digits. */
  bytes?: string;
  /** The Kaitai type of a number or a structure. */
  type?: string;
  /** A 64-bit integer, NaN and the infinities are text. */
  value?: string | number | boolean;
  hex?: string;
  enum?: string;
  doc?: string;
  /** Why a field that only the dump asked for could not be read. */
  error?: string;
  children?: FieldNode[];
  /** On a node that stands for folded items: how many they are, or `"more"` if they were not counted. */
  folded?: number | "more";
}

export interface Trace {
  readonly format: string;
  readonly fields: FieldNode[];
  readonly warnings: readonly Warning[];
  /** What stopped the reading. */
  readonly error?: { code: ErrorCode; reason: string; message: string; offset: number; field: string };
  /** The data that `decoded` fields lie in. */
  readonly decodedBytes?: Uint8Array;
}

/** The same for two readers of one type at one place. */
export function placeOf({ type, offset, decoded }: FieldNode): string {
  return `${type} ${offset} ${decoded}`;
}

export function pathOf(parent: string, { name }: FieldNode): string {
  return parent === "" || name.startsWith("[") ? parent + name : `${parent}.${name}`;
}

/** `3 (0x0003) ENUM_NAME`, a quoted text, or what stands in a value's place. */
export function valueText({ value, hex: digits, enum: name, type, folded, error }: FieldNode): string {
  if (folded !== undefined) return folded === "more" ? "… more" : `… ${folded} more`;
  if (error !== undefined) return `not readable: ${error}`;
  const isText = typeof value === "string" && !digits && !/^f\d/.test(type ?? "");
  return [isText ? JSON.stringify(value) : String(value ?? ""), digits && `(${digits})`, name]
    .filter(Boolean)
    .join(" ");
}

/** An integer in hex, as wide as its bytes, and in two's complement if it is negative and has a width. */
export function integerHex(value: number | bigint, bytes: number | undefined): string {
  return bytes ? hex(BigInt.asUintN(bytes * 8, BigInt(value)), bytes * 2) : hex(value);
}
