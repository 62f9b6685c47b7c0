// The expression that reads one value of a field.
import { asInt, convert } from "../expressions/convert.js";
import { decodeCode, isLatin1 } from "../model/encodings.js";
import { contentType, storedType } from "../expressions/infer.js";
import { literal, negate, numberCode, operate } from "../expressions/integers.js";
import type { Content, Extent, Field, StructDef } from "../model/model.js";
import type { Rewriter } from "../expressions/rewriter.js";
import { type Emitter, isPlain } from "./emitter.js";
import { isReleased } from "./release.js";
import { routineName } from "./routines.js";
import { BYTES, optionsOf, type Value } from "../expressions/types.js";

type StructContent = Extract<Content, { kind: "struct" }>;

/** Whether reading the content needs the local `start`, its absolute offset. */
export function needsStart(content: Content): boolean {
  return content.kind === "struct" && content.extent !== undefined && !isPlain(content.extent);
}

export function extentSize({ size }: Extent, io: string, rewriter: Rewriter): string {
  return typeof size === "object" ? rewriter.size(size) : `${io}.remaining`;
}

/** Applies a sized extent's terminator and padding to `bytes`. */
export function trimmed(bytes: string, { terminator, include, pad }: Extent): string {
  if (terminator.length === 0 && pad === undefined) return bytes;
  const options = pad !== undefined ? `, ${include}, ${pad & 0xff}` : include ? ", true" : "";
  return `rt.trimBytes(${bytes}, [${terminator.join(", ")}]${options})`;
}

/** @param inverse Whether it is undone, for a writer. */
export function processed(bytes: string, process: Extent["process"], rewriter: Rewriter, inverse = false): string {
  if (!process) return bytes;
  if (process === "zlib") return `${inverse ? "wr.deflate" : "rt.inflate"}(${bytes})`;
  if ("id" in process) {
    const args = process.args.map((arg) => rewriter.value(arg).code);
    const name = routineName(process, inverse);
    return `rt.processWith(${[`"${name}"`, `$${name}`, bytes, ...args].join(", ")})`;
  }
  return rewriter.use(process.argument, (argument) => {
    const low = (value: Value): string =>
      numberCode(asInt(value).type.big ? operate("&", asInt(value), literal(255n)) : asInt(value));
    if (process.name !== "xor")
      return `rt.rotateLeft(${bytes}, ${low((process.name === "rol") !== inverse ? argument : negate(asInt(argument)))})`;
    const numeric = optionsOf(argument.type).some(({ kind }) => kind === "int");
    return `rt.xor(${bytes}, ${numeric ? low(argument) : convert(argument, BYTES, rewriter.imports)})`;
  });
}

/** @param size Code for the extent's size, if it has one. */
function readBytes(extent: Extent, io: string, size: string | undefined, rewriter: Rewriter): string {
  const { terminator, include, consume, eosError, process } = extent;
  if (size !== undefined) return processed(trimmed(`${io}.readBytes(${size})`, extent), process, rewriter);
  const flags = !include && consume && eosError ? "" : `, ${include}, ${consume}, ${eosError}`;
  return processed(`rt.readTerminated(${io}, [${terminator.join(", ")}]${flags})`, process, rewriter);
}

function readString(
  { extent, encoding }: Extract<Content, { kind: "string" }>,
  io: string,
  size: string | undefined,
  rewriter: Rewriter,
): string {
  if (isPlain(extent) && isLatin1(encoding)) return `${io}.readLatin1(${size})`;
  const { terminator, include, consume, eosError, pad, process } = extent;
  const isUtf8 = encoding === "UTF-8" && !rewriter.lenient;
  if ((isUtf8 || isLatin1(encoding)) && !process && !include && consume && eosError)
    return `rt.readText(${io}, ${size}, ${isUtf8}${isPlain(extent) ? "" : `, [${terminator.join(", ")}]`}${pad === undefined ? "" : `, ${pad & 0xff}`})`;
  return decodeCode(readBytes(extent, io, size, rewriter), encoding, rewriter.lenient);
}

/** The stream of a structure that has an extent. One that runs to the end is enclosed only if the stream around it is. */
function streamOf(extent: Extent, io: string, size: string | undefined, { rewriter, lean }: Emitter): string {
  const runsOn = extent.size === "eos" || (extent.size === undefined && !extent.eosError);
  // zlib has an end of its own.
  const inherits = runsOn && extent.process !== "zlib";
  if (isPlain(extent)) return `${io}.substream(${size}${lean || inherits ? "" : ", true"})`;
  const enclosed = lean ? "" : `, ${inherits ? `${io}.enclosed` : true}`;
  return `new rt.Stream(${readBytes(extent, io, size, rewriter)}, start${enclosed})`;
}

/** The byte order that `owner` hands to a type that inherits one. */
export function inheritedOrder(field: Field, def: StructDef): string {
  const { endian, module } = field.owner;
  if (endian === undefined)
    throw module.source.error(field.path, `${def.id} inherits a byte order, but there is none here`);
  return endian === "le" || endian === "be" ? String(endian === "le") : "this._littleEndian";
}

function readStruct(field: Field, { def, parent, args }: StructContent, stream: string, rewriter: Rewriter): string {
  const passed = [
    stream,
    parent === "self" ? "this" : parent === "none" ? "undefined" : rewriter.as(parent, rewriter.types.parentType(def)),
    def.module === field.owner.module ? "this._root" : "undefined",
    ...args.map((arg, i) => rewriter.as(arg, rewriter.types.memberType(def.params[i]))),
    ...(def.endian === "inherited" ? [inheritedOrder(field, def)] : []),
  ];
  if (passed.length === 3) while (passed.at(-1) === "undefined") passed.pop();
  return `new ${rewriter.imports.nameOf(def)}(${passed.join(", ")})`;
}

/** Reads `content` from the stream `io`. `known` is code for its size, if that has been worked out already. */
export function readContent(field: Field, content: Content, io: string, emitter: Emitter, known?: string): Value {
  const { rewriter } = emitter;
  const extent = "extent" in content ? content.extent : undefined;
  const size = known ?? (extent?.size && extentSize(extent, io, rewriter));
  const type = contentType(content);
  const from = (code: string, stored = type): Value => ({
    code: convert({ code, type: stored }, type, rewriter.imports),
    type,
  });
  switch (content.kind) {
    case "number": {
      const { code, bytes, endian } = content;
      const read = (order: string): string => `${io}.read${code.toUpperCase()}${bytes}${order}()`;
      const call =
        bytes === 1
          ? read("")
          : endian === "dynamic"
            ? `(${emitter.littleEndian} ? ${read("le")} : ${read("be")})`
            : read(endian);
      return code === "f" ? from(call) : from(call, storedType(bytes * 8, code === "s"));
    }
    case "bits": {
      const call = `${io}.read${content.bits > 32 ? "Big" : ""}Bits${content.endian === "le" ? "Le" : "Be"}(${content.bits})`;
      return type.kind === "bool" ? from(`(${call} !== 0)`) : from(call, storedType(content.bits, false));
    }
    case "bytes":
      return from(readBytes(content.extent, io, size, rewriter));
    case "string":
      return from(readString(content, io, size, rewriter));
    case "struct":
      if (isReleased(field, content, emitter))
        return from(`${readStruct(field, content, `rt.lend(${io}, ${size})`, rewriter)}._release(${io})`);
      return from(readStruct(field, content, extent ? streamOf(extent, io, size, emitter) : io, rewriter));
  }
}
