// What a description states of a class's members, for the command and the page to make tables of its lists.
import { arrayClass } from "../expressions/infer.js";
import type { Rewriter } from "../expressions/rewriter.js";
import { isAlias, optionsOf } from "../expressions/types.js";
import { type Computed, type Content, contentsOf, type Field, type StructDef } from "../model/model.js";
import { pointsOn } from "../model/reach.js";

function arrayOf(content: Content): string[] {
  if (content.kind === "number") return [arrayClass(content)];
  if (content.kind !== "bits") return [];
  const bytes = [1, 2, 4].find((width) => content.bits <= 8 * width) ?? 8;
  return [arrayClass({ kind: "number", code: "u", bytes, endian: "be", enum: undefined })];
}

/** Code for a `MemberFacts`. */
function factsOf(member: Field | Computed, { types }: Rewriter): string {
  if (member.kind === "computed") {
    const type = types.memberType(member);
    if (isAlias(type)) return "{ alias: true }";
    return optionsOf(type).some((option) => option.kind === "array" && option.classes) ? "{ typed: true }" : "{}";
  }
  if (pointsOn(member)) return "{ pointsOn: true }";
  const arrays = [...new Set(contentsOf(member).flatMap(arrayOf))];
  return arrays.length > 0 ? `{ arrays: [${arrays.join(", ")}]${member.typedArray ? ", typed: true" : ""} }` : "{}";
}

export function emitMembers(def: StructDef, rewriter: Rewriter): string {
  const entries = [...def.seq, ...def.instances].map((member) => `${member.property}: ${factsOf(member, rewriter)}`);
  return `static _members: Record<string, trace.MemberFacts> = { ${entries.join(", ")} };`;
}
