// The types of values, as far as generated code tells them apart.
import type { EnumDef, StructDef } from "../model/model.js";

export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

/** An integer and all the values it can have. `big` says that the code holds it in a bigint. */
export interface IntType extends Range {
  readonly kind: "int";
  readonly big: boolean;
  readonly enum?: EnumDef | undefined;
}

export type Type =
  | IntType
  /** `reader` is a struct of any type; `absent` is a field that its `if` or switch left out. */
  | { readonly kind: "float" | "bool" | "string" | "bytes" | "io" | "reader" | "absent" | "unknown" }
  | { readonly kind: "struct"; readonly def: StructDef }
  /** `classes` are the typed arrays that it may be, if it is not a plain one. */
  | { readonly kind: "array"; readonly item: Type; readonly classes?: readonly string[] }
  | { readonly kind: "union"; readonly options: readonly Type[] };

/** A piece of TypeScript and its type. The code can stand as an operand: prettier drops the spare parentheses. */
export interface Value<T extends Type = Type> {
  readonly code: string;
  readonly type: T;
  /** Set if the value is known now. */
  readonly constant?: bigint;
  /** The same in floating point: exact below 2^53, and not less than that otherwise. Good enough for a size. */
  readonly rounded?: string;
  /** Set if it was read to its end, unlike `_parent` or `_root`. */
  readonly whole?: boolean;
}

/** An expression that cannot be translated. The caller adds the place. */
export class Untranslatable extends Error {}

export const FLOAT: Type = { kind: "float" };
export const BOOL: Type = { kind: "bool" };
export const STRING: Type = { kind: "string" };
export const BYTES: Type = { kind: "bytes" };
export const IO: Type = { kind: "io" };
export const READER: Type = { kind: "reader" };
export const ABSENT: Type = { kind: "absent" };
export const UNKNOWN: Type = { kind: "unknown" };

export function bitRange(bits: number, signed: boolean): Range {
  const count = 1n << BigInt(bits);
  return signed ? { min: -count / 2n, max: count / 2n - 1n } : { min: 0n, max: count - 1n };
}

export function within(inner: Range, outer: Range): boolean {
  return inner.min >= outer.min && inner.max <= outer.max;
}

export function span(...values: bigint[]): Range {
  return { min: values.reduce((a, b) => (a < b ? a : b)), max: values.reduce((a, b) => (a > b ? a : b)) };
}

export const SAFE = span(BigInt(Number.MIN_SAFE_INTEGER), BigInt(Number.MAX_SAFE_INTEGER));

/** An integer of that range: a number if that is exact, else a bigint. */
export function intType({ min, max }: Range): IntType {
  return { kind: "int", min, max, big: !within({ min, max }, SAFE) };
}

export const BYTE = intType(bitRange(8, false));
/** A length, index or position in memory. */
export const LENGTH = intType(bitRange(40, false));
export const UNBOUNDED = intType(bitRange(4096, true));

export function optionsOf(type: Type): readonly Type[] {
  return type.kind === "union" ? type.options : [type];
}

export function isOptional(type: Type): boolean {
  return optionsOf(type).some(({ kind }) => kind === "absent");
}

function merged(a: Type, b: Type): Type | undefined {
  if (a.kind === "int" && b.kind === "int") {
    if (a.big !== b.big) return undefined;
    return { ...a, ...span(a.min, a.max, b.min, b.max), enum: a.enum === b.enum ? a.enum : undefined };
  }
  if (a.kind === "struct" && b.kind === "struct") return a.def === b.def ? a : undefined;
  if (a.kind === "array" && b.kind === "array") {
    const item = union([a.item, b.item]);
    if (!a.classes && !b.classes) return { kind: "array", item };
    if (!a.classes || !b.classes) return undefined;
    return { kind: "array", item, classes: [...new Set([...a.classes, ...b.classes])] };
  }
  return a.kind === b.kind ? a : undefined;
}

/** Any of `types`, each held as it is. */
export function union(types: readonly Type[]): Type {
  const options: Type[] = [];
  for (const type of types.flatMap(optionsOf)) {
    if (type.kind === "unknown") return type;
    const twin = options.findIndex((option) => merged(option, type));
    if (twin < 0) options.push(type);
    else options[twin] = merged(options[twin], type) ?? type;
  }
  options.sort((a, b) => Number(a.kind === "absent") - Number(b.kind === "absent"));
  return options.length === 1 ? options[0] : { kind: "union", options };
}

export function withoutAbsent(type: Type): Type {
  return union(optionsOf(type).filter(({ kind }) => kind !== "absent"));
}

/** As `union`, but numbers of different kinds are brought to the widest. */
export function unify(types: readonly Type[]): Type {
  const options = types.flatMap(optionsOf);
  if (!options.every(({ kind }) => kind === "int" || kind === "float" || kind === "absent")) return union(options);
  const float = options.some(({ kind }) => kind === "float");
  const big = options.some((option) => option.kind === "int" && option.big);
  return union(options.map((option) => (option.kind !== "int" ? option : float ? FLOAT : { ...option, big })));
}

/** Whether code of type `from` can stand where `to` is wanted, unchanged. */
export function fits(from: Type, to: Type): boolean {
  if (to.kind === "unknown") return true;
  if (from.kind === "union") return from.options.every((option) => fits(option, to));
  if (to.kind === "union") return to.options.some((option) => fits(from, option));
  if (from.kind === "int")
    return to.kind === "int" ? from.big === to.big && within(from, to) : to.kind === "float" && !from.big;
  if (from.kind === "struct") return to.kind === "struct" ? from.def === to.def : to.kind === "reader";
  if (from.kind === "array") return to.kind === "array" && !from.classes === !to.classes && fits(from.item, to.item);
  return from.kind === to.kind;
}

/** Whether a value of the type holds a structure or a stream, which lies in another place. */
export function isAlias(type: Type): boolean {
  return optionsOf(type).some((option) =>
    option.kind === "array" ? isAlias(option.item) : ["struct", "reader", "io"].includes(option.kind),
  );
}
