// A class's constructor, which reads its `seq`, and the `parse` that calls it.
import { type Emitter, isStreamed } from "./emitter.js";
import { emitField } from "./field.js";
import { mayRelease } from "./release.js";
import { emitSwitch } from "./switch.js";
import { contentsOf, type Field, type StructDef } from "../model/model.js";
import { localName } from "../model/names.js";
import { withoutAbsent } from "../expressions/types.js";

/** A caller may pass bytes of any kind of memory. */
const widened = (type: string): string => type.replaceAll("Uint8Array<ArrayBuffer>", "Uint8Array");

export function parameters(def: StructDef, { rewriter: { imports, types } }: Emitter): string[] {
  return def.params.map((param) => `${localName(param.name)}: ${widened(imports.typeOf(types.memberType(param)))}`);
}

function keepParameter(param: StructDef["params"][number], { rewriter: { imports, types } }: Emitter): string {
  const type = imports.typeOf(types.memberType(param));
  return `this.${param.property} = ${localName(param.name)}${widened(type) === type ? "" : ` as ${type}`};`;
}

function signature(def: StructDef, emitter: Emitter): string {
  const { imports, types } = emitter.rewriter;
  const rest = parameters(def, emitter);
  if (def.endian === "inherited") rest.push("_littleEndian: boolean");
  const optional = (name: string, type: string): string =>
    rest.length ? `${name}: ${type} | undefined` : `${name}?: ${type}`;
  const parent = imports.typeOf(withoutAbsent(types.parentType(def)));
  return ["_io: rt.Stream", optional("_parent", parent), optional("_root", def.module.structs[0].name), ...rest].join(
    ", ",
  );
}

function readsBits(field: Field | undefined): boolean {
  return field !== undefined && contentsOf(field).some(({ kind }) => kind === "bits");
}

/** Whether the field follows a bit field in its `seq`, and begins at the next byte. */
export function needsAligning(field: Field): boolean {
  const { seq } = field.owner;
  return readsBits(seq[seq.indexOf(field) - 1]) && !readsBits(field);
}

function emitStep(field: Field, emitter: Emitter): string {
  const target = `this.${field.property}`;
  const lines = emitField(field, "_io", target, emitter);
  const align = needsAligning(field) ? "_io.alignToByte();\n" : "";
  const body = [...(isStreamed(field, emitter) ? ["_io.beforeList?.(this);"] : []), ...lines].join("\n");
  if (field.condition)
    return `${align}if (${emitter.rewriter.applies(field.condition)}) { ${body} } else { ${target} = undefined; }`;
  const scoped = field.owner.seq.length > 1 && lines.some((line) => /^(const|let) /.test(line));
  return align + (scoped ? `{ ${body} }` : body);
}

/** Each read with the name of its field, the first of them being the byte order if that is switched. */
function steps(def: StructDef, emitter: Emitter): { name: string; code: string; repeats: boolean }[] {
  const fields = def.seq.map((field) => ({
    name: field.property,
    code: emitStep(field, emitter),
    repeats: field.repeat !== undefined && !field.typedArray,
  }));
  if (!def.endianSwitch) return fields;
  const code = emitSwitch(def.endianSwitch, emitter.rewriter, (endian) =>
    endian ? `this._littleEndian = ${endian === "le"};` : "throw rt.noByteOrder(_io);",
  );
  return [{ name: "_littleEndian", code, repeats: false }, ...fields];
}

function emitReads(def: StructDef, emitter: Emitter): string {
  const all = steps(def, emitter);
  // Where a field is read, its failure tells a caller who gave no Stream.
  if (all.length === 0) return def.outer ? "" : "rt.checkStream(this);";
  const indexed = all.some(({ repeats }) => repeats);
  // `field` and `index` are read only by the catch clause, so keeping them current costs a register move.
  const body = all.map(({ name, code }, i) =>
    i === 0 ? code : `field = "${name}";${all[i - 1].repeats ? " index = -1;" : ""}\n${code}`,
  );
  const first = JSON.stringify(all[0].name);
  return `${all.length > 1 ? `let field = ${first};` : ""}${indexed ? "let index = -1;" : ""}
    try { ${body.join("\n")} } catch (error) {
      ${emitter.traced ? "trace.fail();" : ""} throw rt.inField(error, this, ${all.length > 1 ? "field" : first}${indexed ? ", index" : ""});
    }`;
}

export function emitConstructor(def: StructDef, emitter: Emitter): string {
  const doc = def.ksy.doc === undefined ? "" : `, ${JSON.stringify(String(def.ksy.doc).trim())}`;
  const lines = [
    ...(mayRelease(def, emitter) ? ["this._stream = _io;", "this._end = 0;"] : ["this._io = _io;"]),
    "this._parent = _parent;",
    `this._root = _root${def.outer ? "" : " ?? this"};`,
    ...def.params.map((param) => keepParameter(param, emitter)),
    ...(def.endian === "inherited" ? ["this._littleEndian = _littleEndian;"] : []),
    ...(emitter.traced ? [`trace.reader(this, "${def.id}"${doc});`] : []),
  ];
  const reading = def.endian === "inherited" ? { ...emitter, littleEndian: "_littleEndian" } : emitter;
  return `constructor(${signature(def, emitter)}) { ${lines.join("\n")}\n${emitReads(def, reading)} }`;
}

/** Nothing for a type that takes its byte order from the structure around it. */
export function emitParse(def: StructDef, emitter: Emitter): string[] {
  if (def.endian === "inherited") return [];
  const passed = def.params.map(({ name }) => localName(name));
  const args = [
    emitter.lean ? "new rt.Stream(bytes)" : "rt.streamOf(bytes)",
    ...(passed.length ? ["undefined", "undefined", ...passed] : []),
  ];
  const declared = ["bytes: rt.Input | rt.RandomSource", ...parameters(def, emitter)];
  return [`static parse(${declared.join(", ")}): ${def.name} { return new ${def.name}(${args.join(", ")}); }`];
}
