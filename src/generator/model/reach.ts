// What reading a type may lead to.
import { type Content, contentsOf, type Expression, type Field, fieldsOf, type StructDef } from "./model.js";

/** The types of `contents`, and all that lie within them or that their instances read. */
function typesBelow(contents: readonly Content[], found = new Set<StructDef>()): Set<StructDef> {
  for (const content of contents) {
    if (content.kind !== "struct" || found.has(content.def)) continue;
    typesBelow(fieldsOf(content.def).flatMap(contentsOf), found.add(content.def));
  }
  return found;
}

function isPointer(field: Field): boolean {
  return field.pos !== undefined && contentsOf(field).some(({ kind }) => kind === "struct");
}

/** Whether it points at a structure that has pointers too. Only those can lead round in a circle, or multiply. */
export function pointsOn(field: Field): boolean {
  return isPointer(field) && [...typesBelow(contentsOf(field))].some((def) => fieldsOf(def).some(isPointer));
}

/**
 * Whether reading `content` later might give something else: it asks where a stream around it stands, or looks into a
 * list that is still growing. This goes by names alone, which can only make a field be read early.
 */
export function dependsOnTime(field: Field, content: Content): boolean {
  const { owner, path } = field;
  const own = owner.expressions.filter((expression) => path.every((step, i) => expression.path[i] === step));
  const isArgument = ({ path: at }: Expression): boolean =>
    !/^(size|if|pos|io|switch-on|repeat-expr)$/.test(`${at.at(-1)}`);
  const inner = [...typesBelow([content])].flatMap(({ expressions }) => expressions);
  const text = [...own.filter(isArgument), ...inner].map((one) => one.text).join(" ");
  if (/\.\s*_io\s*\.\s*(pos|eof)\b/.test(text)) return true;
  // The first item of a list stays what it is.
  const names = new Set(text.match(/\b\w+\b(?!\s*(\[\s*0\s*\]|\.\s*first\b))/g));
  return owner.module.structs
    .flatMap(({ seq }) => seq)
    .some(
      (list) =>
        list.repeat && names.has(list.ksy.id ?? "") && (list === field || typesBelow(contentsOf(list)).has(owner)),
    );
}
