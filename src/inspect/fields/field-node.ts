import type { ErrorCode, ParseError, Warning } from "../../index.js";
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
  /** What a structure is, by its description's `-webide-representation` or `to-string`. */
  label?: string;
  /** In place of `children`, for a structure that another pointer has led to: the path at which it is shown. */
  ref?: string;
  /** Why a field that only the dump asked for could not be read. */
  error?: string;
  children?: FieldNode[];
  /** On a node that stands for folded items: how many they are, or `"more"` if they were not counted. */
  folded?: number | "more";
  /** How to get at those items. It is not printed. */
  rest?: Rest;
  /** Set for an instance that only takes another look at bytes of a field beside it. It is not printed. */
  aside?: boolean | undefined;
  /** The value as the reader has it, if `Budget.exact` asks for that. */
  exact?: unknown;
}

/** An item of a list, named so that another reading of the same file finds it again. */
export interface Route {
  readonly list: string;
  readonly index: number;
  /** The item that the list lies in. */
  readonly outer?: Route | undefined;
}

/** The folded items of a list. */
export interface Rest {
  /** To the first of them. */
  readonly route: Route;
  /** The number in its name. */
  readonly number: number;
  /** The bytes that they lie in, as far as is known. */
  readonly start: number;
  end: number;
  readonly decoded: boolean;
  /** Set if a facade had the list read, and so may add to its items afterwards. */
  attended?: boolean;
  /** That of the list, if a description alone reads the file. */
  path?: string;
}

/** How much of a file is made into nodes. */
export interface Budget {
  /** How many items of a list are kept. */
  readonly items: number;
  /** After this many nodes, a list keeps only its first item. */
  readonly nodes: number;
  /** After this many nodes of its own, a list is folded. */
  readonly listNodes: number;
  /** Roughly how many objects there is memory for. More is a `limit` error. */
  readonly objects: number;
  /** Whether a field with no parts keeps its value in full. */
  readonly exact?: boolean;
}

/** Is handed the folded items of a list, as they are read. */
export interface Visitor {
  choose(index: number, offset: number): "take" | "skip" | "stop";
  take(item: FieldNode): void;
}

/** The fields of one file. */
export interface Fields {
  trace(): Trace;
  /** Reads the file again for the items that `fold` stands for. Returns the fault, if a limit stops that. */
  unfold(fold: FieldNode, visitor: Visitor): Fault | undefined;
}

/** A `ParseError` as data. */
export interface Fault {
  readonly code: ErrorCode;
  readonly reason: string;
  readonly message: string;
  readonly offset: number;
  readonly field: string;
}

export function faultOf({ code, reason, message, offset, field }: ParseError): Fault {
  return { code, reason, message, offset, field };
}

export interface Trace {
  readonly format: string;
  readonly fields: FieldNode[];
  readonly warnings: readonly Warning[];
  /** What stopped the reading. */
  readonly error?: Fault | undefined;
  /** The data that `decoded` fields lie in. */
  readonly decodedBytes?: Uint8Array | undefined;
}

/** The same for two readers of one type at one place. */
export function placeOf({ type, offset, decoded }: FieldNode): string {
  return `${type} ${offset} ${decoded}`;
}

export function pathOf(parent: string, { name }: FieldNode): string {
  return parent === "" || name.startsWith("[") ? parent + name : `${parent}.${name}`;
}

export function isComputed({ offset, folded, children, aside = false }: FieldNode): boolean {
  return aside || (offset === undefined && folded === undefined && !children);
}

/** Stored fields, then computed values, each in their own order. */
export function storedFirst(nodes: readonly FieldNode[]): readonly FieldNode[] {
  return nodes.some(isComputed) ? [...nodes.filter((node) => !isComputed(node)), ...nodes.filter(isComputed)] : nodes;
}

/** The name of a fold, such as `record[…]`, with another subscript. */
export function subscripted({ name }: FieldNode, subscript: number | "…"): string {
  return `${name.slice(0, name.lastIndexOf("["))}[${subscript}]`;
}

/** `3 (0x0003) ENUM_NAME`, a quoted text, or what stands in a value's place. */
export function valueText({ value, hex: digits, enum: name, type, folded, error, ref }: FieldNode): string {
  if (folded !== undefined) return folded === "more" ? "… more" : `… ${folded} more`;
  if (error !== undefined) return `not readable: ${error}`;
  if (ref !== undefined) return `see ${ref}`;
  const isText = typeof value === "string" && !digits && !/^f\d/.test(type ?? "");
  return [isText ? JSON.stringify(value) : String(value ?? ""), digits && `(${digits})`, name]
    .filter(Boolean)
    .join(" ");
}

/** An integer in hex, as wide as its bytes, and in two's complement if it is negative and has a width. */
export function integerHex(value: number | bigint, bytes: number | undefined): string {
  return bytes ? hex(BigInt.asUintN(bytes * 8, BigInt(value)), bytes * 2) : hex(value);
}
