// `--lazy`: which values are read when they are first asked for, and the statement that puts one off.
import { isLatin1 } from "../model/encodings.js";
import { type Content, contentsOf, type Field, literalOf } from "../model/model.js";
import { dependsOnTime } from "../model/reach.js";
import { type Emitter, isPlain } from "./emitter.js";
import { extentSize, needsStart, readContent } from "./read.js";

/** To put off so few bytes costs more than to read them. */
const SHORT_BYTES = 64;

export function isDeferred(field: Field, content: Content | undefined, { lazy, traced }: Emitter): boolean {
  if (!lazy || !content || !("extent" in content) || content.extent?.size === undefined) return false;
  // A check, and the test that ends a list, need the value now.
  if (field.checks.length > 0 || field.repeat?.kind === "until") return false;
  // An instance is put off as it is, but a dump asks for all of them.
  if (!traced && !field.repeat && !field.owner.seq.includes(field)) return false;
  const mayFail =
    content.extent.process || !(content.kind === "bytes" || (content.kind === "string" && isLatin1(content.encoding)));
  return (
    (Boolean(mayFail) || (literalOf(content.extent.size) ?? Infinity) > SHORT_BYTES) && !dependsOnTime(field, content)
  );
}

export function hasDeferred(field: Field, emitter: Emitter): boolean {
  return contentsOf(field).some((content) => isDeferred(field, content, emitter));
}

/** In a repeat, the value goes to the local `items`. */
export function emitDeferred(field: Field, content: Content, io: string, emitter: Emitter): string {
  const { rewriter, traced } = emitter;
  if (!("extent" in content) || !content.extent) throw new TypeError("Only what has a size can be put off");
  const { code } = readContent(field, content, io, emitter, "size");
  const read = needsStart(content) ? `{ const start = ${io}.offset; return ${code}; }` : code;
  const name = field.repeat || field.owner.seq.includes(field) ? field.property : `$${field.property}`;
  const size = extentSize(content.extent, io, rewriter);
  const args = `this, "${name}", ${io}, ${size}, (size${field.repeat ? ", index" : ""}) => ${read}${field.repeat ? ", items" : ""}`;
  if (!traced) return `rt.defer(${args});`;
  const kind =
    content.kind === "struct" || (content.kind === "bytes" && isPlain(content.extent)) ? content.kind : "other";
  return `trace.defer("${kind}", ${args});`;
}
