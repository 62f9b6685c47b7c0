// Rewrites member access and enum constants.
import { convert, present } from "./convert.js";
import { type Inference, withEnum } from "./infer.js";
import { literal } from "./integers.js";
import { type Field, type Member, membersOf, type Module, type StructDef } from "../model/model.js";
import { pascalCase } from "../model/names.js";
import {
  ABSENT,
  IO,
  isOptional,
  LENGTH,
  optionsOf,
  READER,
  type Type,
  union,
  Untranslatable,
  type Value,
} from "./types.js";

interface Found {
  readonly property: string;
  readonly type: Type;
  readonly member?: Member;
}

function structMember(def: StructDef, name: string, types: Inference): Found | undefined {
  if (name === "_io") return { property: name, type: IO };
  if (name === "_parent") return { property: name, type: types.parentType(def) };
  if (name === "_root") {
    const root: Type = { kind: "struct", def: def.module.structs[0] };
    return { property: name, type: def.outer ? union([root, ABSENT]) : root };
  }
  const member = membersOf(def).find((candidate) => candidate.name === name);
  return member && { property: member.property, type: types.memberType(member), member };
}

function memberOf(type: Type, name: string, types: Inference): Found | undefined {
  if (type.kind === "struct") return structMember(type.def, name, types);
  if (type.kind === "reader" && name === "_io") return { property: name, type: IO };
  if (type.kind === "reader" && name === "_parent") return { property: name, type: union([READER, ABSENT]) };
  const sized = type.kind === "array" || type.kind === "bytes" || type.kind === "string";
  if (sized ? name === "length" : type.kind === "io" && (name === "pos" || name === "size"))
    return { property: name, type: LENGTH };
  return undefined;
}

/** `target.name`. Where only some of the target's types have that member, it is checked to be one of them. */
export function access(target: Value, name: string, types: Inference, mayBeUnread: (field: Field) => boolean): Value {
  const sure = present(target);
  const holders = optionsOf(sure.type).flatMap((option) => {
    const member = memberOf(option, name, types);
    return member ? [{ option, ...member }] : [];
  });
  if (holders.length === 0)
    throw new Untranslatable(`${types.imports.typeOf(sure.type)} has no ${name}; state the type with .as<type>`);
  const code = convert(sure, union(holders.map(({ option }) => option)), types.imports);
  const type = union(holders.map((holder) => holder.type));
  const fields = holders.flatMap(({ member }) => (member?.kind === "field" ? member : []));
  // A field that may be absent is checked where it is used.
  const checked = !isOptional(type) && fields.some(mayBeUnread);
  // tsc refuses a constructor that uses a member of `this` before it is assigned.
  const holder = checked && code === "this" ? `(this as ${types.imports.typeOf(sure.type)})` : code;
  const read = `${holder}.${holders[0].property}`;
  return { code: checked ? `rt.ready(${read}, "${name}")` : read, type, whole: fields.length === holders.length };
}

/** The compiler's `Root.Inner.Enum.MEMBER`, which has `Root_.` before it if it is imported. */
export function enumConstant(names: readonly string[], module: Module, types: Inference): Value {
  const [first, ...inner] = names.slice(names[0].endsWith("_") ? 1 : 0, -2);
  const [enumName, memberName] = names.slice(-2);
  const find = <T extends { id: string }>(defs: Iterable<T> | undefined, name: string): T | undefined =>
    [...(defs ?? [])].find(({ id }) => pascalCase(id) === name);
  const root = find(
    module.visible.map(({ structs }) => structs[0]),
    first,
  );
  const def = find(inner.reduce((at, name) => find(at?.structs.values(), name), root)?.enums.values(), enumName);
  const member = def?.members.find(({ name }) => name === memberName);
  if (!def || !member) throw new Untranslatable(`there is no enum member ${names.join(".")}`);
  return {
    code: `${types.imports.nameOf(def)}.${member.name}`,
    type: withEnum(literal(member.value).type, def),
    constant: member.value,
  };
}
