// Getters: for instances, which are read when first asked for, and for lazy fields.
import type { AnyNode } from "acorn";
import { decodeCode } from "../model/encodings.js";
import { pointsOn } from "../model/reach.js";
import { hasDeferred } from "./defer.js";
import type { Emitter } from "./emitter.js";
import { emitField, lazyRange } from "./field.js";
import { trimmed } from "./read.js";
import { traceOpen } from "./trace.js";
import { type Computed, type Field, membersOf } from "../model/model.js";
import { operandsOf, propertyOf } from "../expressions/syntax.js";
import { IO } from "../expressions/types.js";

/** Whether the node is arithmetic on numbers that the reader already holds, and so cheaper to redo than to keep. */
function isTrivial(node: AnyNode | undefined, member: Computed): boolean {
  if (!node) return true;
  if (node.type === "MemberExpression" && node.object.type === "ThisExpression") {
    const used = membersOf(member.owner).find(({ name }) => name === propertyOf(node));
    if (used?.kind === "param") return /^([usfb]\d+|bool)$/.test(used.typeName ?? "");
    const read = used?.kind === "field" && member.owner.seq.includes(used) && !used.repeat;
    return read && (used.content.kind === "number" || used.content.kind === "bits");
  }
  return node.type !== "ArrayExpression" && operandsOf(node).every((operand) => isTrivial(operand, member));
}

/** The private member that keeps an instance's value, if it is kept. */
export function cacheOf(member: Field | Computed, { traced }: Emitter): string | undefined {
  const trivial =
    member.kind === "computed" && isTrivial(member.value.node, member) && isTrivial(member.condition?.node, member);
  return trivial && !traced ? undefined : `$${member.property}`;
}

function reporting(member: Field | Computed, body: string, cleanUp = ""): string {
  const index = member.kind === "field" && member.repeat && !member.typedArray;
  const place = member.kind === "computed" ? "inValue" : "inInstance";
  return `${index ? "let index = -1;" : ""} try { ${body} } catch (error) {
    ${cleanUp} throw rt.${place}(error, this, "${member.property}"${index ? ", index" : ""});
  }`;
}

function emitRead(field: Field, target: string, emitter: Emitter): string {
  const { rewriter } = emitter;
  const stream = `const io = ${field.io ? rewriter.as(field.io, IO) : "this._io"};`;
  const read = emitField(field, "io", target, emitter).join("\n");
  // tsc does not see that a deferred value is stored.
  const isCast = !field.repeat && hasDeferred(field, emitter);
  const value = isCast ? `${target} as ${rewriter.imports.typeOf(rewriter.types.memberType(field))}` : target;
  if (!field.pos) return `${stream}\n${read}\nreturn ${value};`;
  const pos = rewriter.position(field.pos);
  const body =
    !emitter.lean && pointsOn(field)
      ? `const pos = ${pos}; io.seek(pos); ${read}\nreturn rt.pointed(${value}, io, pos);`
      : `io.seek(${pos}); ${read}\nreturn ${value};`;
  return `${stream} const mark = io.mark; try { ${body} } finally { io.restore(mark); }`;
}

export function emitInstance(member: Field | Computed, emitter: Emitter): string {
  const { rewriter, traced } = emitter;
  const type = rewriter.types.memberType(member);
  const cache = cacheOf(member, emitter);
  const target = `this.${cache}`;
  let body = member.condition ? `if (!${rewriter.applies(member.condition)}) return undefined;\n` : "";
  if (member.kind === "field") body += emitRead(member, target, emitter);
  else {
    const code = rewriter.as(member.value, type);
    // It is reported once it is known, so that a failure, which an `if` may get over, leaves nothing open.
    if (traced)
      body += `const rank = trace.count(this); ${target} = ${code}; ${traceOpen(member, undefined, rewriter)} return trace.close(${target});`;
    else body += cache ? `return (${target} = ${code});` : `return ${code};`;
  }
  // A repeat or a check can fail after the value is stored, and must fail again when it is next asked for.
  const forget = member.kind === "field" && (member.repeat || member.checks.length > 0) ? `${target} = undefined;` : "";
  if (cache || body.includes("rt."))
    body = reporting(member, body, forget + (traced && member.kind === "field" ? "trace.fail();" : ""));
  const kept = cache ? `if (${target} !== undefined) return ${target};\n` : "";
  return `get ${member.property}(): ${rewriter.imports.typeOf(type)} { ${kept}${body} }`;
}

export function emitLazyGetter(field: Field, { rewriter }: Emitter): string {
  const { content, property } = field;
  const { start, end, size } = lazyRange(field);
  const range = `this._io.bytesAt(this.${start}, ${end ? `this.${end}` : `this.${start} + ${size}`})`;
  const bytes = "extent" in content && content.extent ? trimmed(range, content.extent) : range;
  if (content.kind !== "string") return `get ${property}(): Uint8Array<ArrayBuffer> { return ${bytes}; }`;
  return `get ${property}(): string { ${reporting(field, `return ${decodeCode(bytes, content.encoding, rewriter.lenient)};`)} }`;
}
