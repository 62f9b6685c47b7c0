// The statements that read one field, with its repeat and its checks.
import { itemAdvances } from "../model/advances.js";
import { convert } from "../expressions/convert.js";
import { emitChecks } from "./checks.js";
import { emitDeferred, isDeferred } from "./defer.js";
import { type Emitter, isPlain, keepsRange } from "./emitter.js";
import { extentSize, needsStart, readContent } from "./read.js";
import { emitSwitch } from "./switch.js";
import { traceCase, traceOpen, typeLabel } from "./trace.js";
import { arrayClass, itemType } from "../expressions/infer.js";
import { type Content, contentsOf, type Field, literalOf } from "../model/model.js";
import type { Rewriter } from "../expressions/rewriter.js";

/** The members that hold a lazy field's range in `_io.data`. It has no end member if its size is a literal. */
export function lazyRange(field: Field): { start: string; end: string | undefined; size: number | undefined } {
  const size = "extent" in field.content ? literalOf(field.content.extent?.size) : undefined;
  return { start: `_${field.name}Start`, end: size === undefined ? `_${field.name}End` : undefined, size };
}

function emitLazy(field: Field, io: string, rewriter: Rewriter): string {
  const { start, end } = lazyRange(field);
  const extent = "extent" in field.content && field.content.extent;
  const skip = extent ? `this.${start} = ${io}.skip(${extentSize(extent, io, rewriter)});` : "";
  return end ? `${skip} this.${end} = ${io}.start + ${io}.pos;` : skip;
}

/** Plain bytes may be gigabytes of a source. */
function closeLazy(field: Field, io: string, target: string): string {
  const { content } = field;
  if (content.kind !== "bytes" || !isPlain(content.extent)) return `trace.close(${target});`;
  return `trace.closeSkipped(${io}, this.${lazyRange(field).start});`;
}

/** Reads one value and hands it to `store`. The value is in the local `value` afterwards, if `named`. */
export function emitItem(
  field: Field,
  io: string,
  store: (code: string) => string,
  named: boolean,
  emitter: Emitter,
): string[] {
  const { rewriter, traced } = emitter;
  const { content, checks } = field;
  const type = itemType(field);
  const read = (one: Content | undefined): string => {
    if (!one) return "undefined";
    const code = convert(readContent(field, one, io, emitter), type, rewriter.imports);
    return traced && one !== content ? traceCase(one, code) : code;
  };
  const width = content.kind === "number" ? content.bytes : undefined;
  const eager = contentsOf(field).filter((one) => !isDeferred(field, one, emitter));
  const lines = eager.some(needsStart) || (checks.length > 0 && !width) ? [`const start = ${io}.offset;`] : [];
  if (!named && checks.length === 0) {
    const step = (one: Content | undefined): string =>
      one && !eager.includes(one) ? emitDeferred(field, one, io, emitter) : store(read(one));
    return [...lines, content.kind === "switch" ? emitSwitch(content, rewriter, step) : step(content)];
  }
  if (content.kind !== "switch") lines.push(`const value = ${read(content)};`);
  else
    lines.push(
      `let value: ${rewriter.imports.typeOf(type)};`,
      emitSwitch(content, rewriter, (one) => `value = ${read(one)};`),
    );
  return [...lines, store("value"), ...emitChecks(field, width ? `${io}.offset - ${width}` : "start", rewriter)];
}

function emitRepeat(
  field: Field,
  repeat: NonNullable<Field["repeat"]>,
  io: string,
  target: string,
  emitter: Emitter,
): string[] {
  const { rewriter, traced } = emitter;
  const guarded = !itemAdvances(field);
  const push = (code: string): string => `items.push(${traced ? `trace.close(${code})` : code});`;
  const count = repeat.kind === "expr" ? literalOf(repeat.expression) : undefined;
  const body = [
    ...(traced ? [`trace.openItem(${io}${repeat.kind === "expr" ? `, ${count ?? "count"}` : ""});`] : []),
    ...emitItem(field, io, push, repeat.kind === "until", emitter),
    ...(repeat.kind === "until" ? [`if (${rewriter.condition(repeat.expression)}) break;`] : []),
    ...(guarded ? ["guard.step();"] : []),
  ];
  const test = { eos: `!${io}.isEof()`, expr: `index < ${count ?? "count"}`, until: "" }[repeat.kind];
  return [
    `const items: (${rewriter.imports.typeOf(itemType(field))})[] = [];`,
    `${target} = items;`,
    ...(repeat.kind === "expr" && count === undefined ? [`const count = ${rewriter.size(repeat.expression)};`] : []),
    ...(guarded ? [`const guard = new rt.LoopGuard(${io});`] : []),
    `for (index = 0; ${test}; index++) { ${body.join("\n")} }`,
    ...(traced ? ["trace.close(items);"] : []),
  ];
}

function emitTypedArray(
  field: Field,
  io: string,
  store: (code: string) => string,
  { rewriter, traced }: Emitter,
): string {
  const { content, repeat } = field;
  const count = repeat?.kind === "expr" ? `, ${rewriter.size(repeat.expression)}` : "";
  const read = (one: Content | undefined): string => {
    if (one?.kind !== "number") return store("undefined");
    const littleEndian = one.endian === "dynamic" ? "this._littleEndian" : one.endian === "le";
    const args = `${io}, ${arrayClass(one)}, ${littleEndian}${count}`;
    return store(traced ? `trace.typedArray(${typeLabel(one)}, ${args})` : `rt.readTypedArray(${args})`);
  };
  return content.kind === "switch" ? emitSwitch(content, rewriter, read) : read(content);
}

/** Reads `field` from the stream `io` into `target`. Its `if` and `pos` are the caller's concern. */
export function emitField(field: Field, io: string, target: string, emitter: Emitter): string[] {
  const { rewriter, traced } = emitter;
  const open = traced ? [traceOpen(field, io, rewriter)] : [];
  if (keepsRange(field, emitter))
    return [...open, emitLazy(field, io, rewriter), ...(traced ? [closeLazy(field, io, target)] : [])];
  const store = (code: string): string => `${target} = ${traced ? `trace.close(${code})` : code};`;
  if (field.typedArray) return [...open, emitTypedArray(field, io, store, emitter)];
  if (field.repeat) return [...open, ...emitRepeat(field, field.repeat, io, target, emitter)];
  return [...open, ...emitItem(field, io, store, false, emitter)];
}
