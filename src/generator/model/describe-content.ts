// Builds the model of what one field holds, from its `type`, `size` and the keys that go with them.
import type { NodePath } from "../loading/description-error.js";
import { canonicalEncoding, unitOf } from "./encodings.js";
import type { KsyAttribute, KsySwitch, Scalar } from "../loading/ksy.js";
import type { Content, Endian, EnumDef, Expression, Extent, Field, StructDef, Switch } from "./model.js";
import { findEnum, findStruct } from "./resolve.js";
import { splitCall, wordsOf } from "./tokens.js";

/** The keys of a repeated field that are worked out once, before its first item. */
const BEFORE_ITEMS = new Set(["if", "pos", "io", "repeat-expr"]);

/** The compiler lets `_index` and `_` stand anywhere, with no meaning. */
function checkItemWords({ text, owner, path }: Expression): void {
  const words = wordsOf(text);
  const [section, member, key] = path.slice(owner.path.length).map(String);
  const attribute = section === "seq" ? owner.ksy.seq?.[Number(member)] : owner.ksy.instances?.[member];
  const refuse = (reason: string): never => {
    throw owner.module.source.error(path, reason);
  };
  if (words.includes("_") && key !== "repeat-until" && key !== "valid")
    refuse("_ stands for the value just read, which only repeat-until and valid have");
  if (!words.includes("_index")) return;
  if (section === "meta" || !attribute?.repeat)
    refuse("_index has a value only in a field that repeats; pass it to the item's type as a parameter");
  if (BEFORE_ITEMS.has(key))
    refuse(`_index has no value in ${key}, which holds for the whole list; pass it to the item's type as a parameter`);
}

/** Notes an expression for the compiler to translate. */
export function expressionAt(owner: StructDef, path: NodePath, text: Scalar, subject?: Field): Expression {
  const expression: Expression = { text: String(text).trim(), owner, path, casts: [], ...(subject && { subject }) };
  checkItemWords(expression);
  owner.expressions.push(expression);
  return expression;
}

export function switchOf<T>(
  owner: StructDef,
  path: NodePath,
  ksy: KsySwitch,
  read: (name: string, path: NodePath) => T,
): Switch<T> {
  const { _: otherwise, ...cases } = ksy.cases ?? {};
  return {
    on: expressionAt(owner, [...path, "switch-on"], ksy["switch-on"]),
    cases: Object.entries(cases).map(([match, name]) => ({
      match: expressionAt(owner, [...path, "cases", match], match),
      then: read(name, [...path, "cases", match]),
    })),
    otherwise: otherwise === undefined ? undefined : read(otherwise, [...path, "cases", "_"]),
  };
}

/** Resolves an `enum` key for a value of `bits` bits. */
export function enumOf(owner: StructDef, path: NodePath, name: string | undefined, bits = 0): EnumDef | undefined {
  if (name === undefined) return undefined;
  const def = findEnum(owner, name);
  if (!def) throw owner.module.source.error([...path, "enum"], `there is no enum ${name}`);
  // A module must come out the same whoever imports it, so only its own fields widen its enums.
  if (bits > 32 && def.module === owner.module) def.big = true;
  return def;
}

function describeProcess(owner: StructDef, path: NodePath, text: string | undefined): Extent["process"] {
  if (text === undefined) return undefined;
  const { name, args } = splitCall(text);
  if (name === "zlib") return name;
  if (name === "xor" || name === "rol" || name === "ror") return { name, argument: expressionAt(owner, path, args[0]) };
  const id = name.slice(name.lastIndexOf(".") + 1);
  return { fullName: name, id, path, args: args.map((arg) => expressionAt(owner, path, arg)) };
}

function describeExtent(owner: StructDef, path: NodePath, ksy: KsyAttribute, terminator: number[] = []): Extent {
  const size = ksy.size === undefined ? undefined : expressionAt(owner, [...path, "size"], ksy.size);
  return {
    size: ksy["size-eos"] ? "eos" : size,
    terminator: ksy.terminator === undefined ? terminator : [ksy.terminator].flat().map((byte) => byte & 0xff),
    include: ksy.include ?? false,
    consume: ksy.consume ?? true,
    eosError: ksy["eos-error"] ?? true,
    pad: ksy["pad-right"],
    process: describeProcess(owner, [...path, "process"], ksy.process),
  };
}

function describeString(owner: StructDef, path: NodePath, ksy: KsyAttribute, terminated: boolean): Content {
  const encoding = canonicalEncoding(String(ksy.encoding ?? owner.encoding));
  return {
    kind: "string",
    encoding,
    extent: describeExtent(owner, path, ksy, Array<number>(terminated ? unitOf(encoding) : 0).fill(0)),
  };
}

function describeStruct(
  owner: StructDef,
  path: NodePath,
  ksy: KsyAttribute,
  text: string,
  typePath: NodePath,
): Content {
  const { name, args } = splitCall(text);
  const def = findStruct(owner, name);
  if (!def)
    throw owner.module.source.error(typePath, `the opaque type ${name} is not supported; import its description`);
  const wanted = def.ksy.params?.length ?? 0;
  if (args.length !== wanted)
    throw owner.module.source.error(typePath, `${name} takes ${wanted} arguments, not ${args.length}`);
  const delimited = ksy.size !== undefined || ksy["size-eos"] || ksy.terminator !== undefined;
  let parent: Expression | "self" | "none" = "self";
  if (def.module !== owner.module || String(ksy.parent) === "false") parent = "none";
  else if (ksy.parent !== undefined) parent = expressionAt(owner, [...path, "parent"], ksy.parent);
  const extent = delimited ? describeExtent(owner, path, ksy) : undefined;
  return { kind: "struct", def, parent, extent, args: args.map((arg) => expressionAt(owner, typePath, arg)) };
}

function describeType(owner: StructDef, path: NodePath, ksy: KsyAttribute, text: string, typePath: NodePath): Content {
  const number = /^(?:([us])([1248])|(f)([48]))(le|be)?$/.exec(text);
  if (number) {
    const bytes = Number(number[2] ?? number[4]);
    const endian = (number[5] as Endian | undefined) ?? owner.endian ?? "be";
    return {
      kind: "number",
      code: (number[1] ?? number[3]) as "u" | "s" | "f",
      bytes,
      endian: endian === "le" || endian === "be" ? endian : "dynamic",
      enum: enumOf(owner, path, ksy.enum, bytes * 8),
    };
  }
  const bitField = /^b(\d+)(le|be)?$/.exec(text);
  if (bitField) {
    const bits = Number(bitField[1]);
    if (bits < 1 || bits > 64) throw owner.module.source.error(typePath, "a bit field has 1 to 64 bits");
    const endian = (bitField[2] as Endian | undefined) ?? owner.bitEndian;
    return { kind: "bits", bits, endian, enum: enumOf(owner, path, ksy.enum, bits) };
  }
  if (text === "str" || text === "strz") return describeString(owner, path, ksy, text === "strz");
  return describeStruct(owner, path, ksy, text, typePath);
}

export function describeContent(owner: StructDef, path: NodePath, ksy: KsyAttribute): Field["content"] {
  const raw = (): Content => ({ kind: "bytes", extent: describeExtent(owner, path, ksy) });
  const typePath = [...path, "type"];
  if (ksy.type === undefined) return raw();
  if (typeof ksy.type === "string") return describeType(owner, path, ksy, ksy.type, typePath);
  const choice = switchOf(owner, typePath, ksy.type, (name, at) => describeType(owner, path, ksy, name, at));
  const sized = ksy.size !== undefined || ksy["size-eos"];
  return { kind: "switch", ...choice, otherwise: choice.otherwise ?? (sized ? raw() : undefined) };
}
