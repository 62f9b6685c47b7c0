// Which structures are lent their stream and give it back. Such a one makes `_io` again if that is asked for.
import { type Content, contentsOf, type Field, fieldsOf, type StructDef } from "../model/model.js";
import { isAlias } from "../expressions/types.js";
import { type Emitter, isPlain } from "./emitter.js";

/** Whether the structure lets go of its stream, once it has been read as `content` of `field`. */
export function isReleased(field: Field, content: Content, { releases, rewriter }: Emitter): boolean {
  if (!releases || content.kind !== "struct" || content.parent !== "self" || field.io) return false;
  const { extent, def } = content;
  if (typeof extent?.size !== "object" || !isPlain(extent) || def.module !== field.owner.module) return false;
  // Its parts and its instances would need the stream, or keep it.
  const usesStream = (inner: Field): boolean =>
    !def.seq.includes(inner) || inner.lazy || contentsOf(inner).some(({ kind }) => kind === "struct");
  return !fieldsOf(def).some(usesStream) && !def.instances.some((member) => isAlias(rewriter.types.memberType(member)));
}

export function mayRelease(def: StructDef, emitter: Emitter): boolean {
  return def.module.structs
    .flatMap(fieldsOf)
    .some((field) =>
      contentsOf(field).some((one) => one.kind === "struct" && one.def === def && isReleased(field, one, emitter)),
    );
}

export const RANGE_PROPERTIES = `/** The stream, or where it began in the parent's. */
  private _stream: rt.Stream | number;
  private _end: number;`;

export const RANGE_METHODS = `get _io(): rt.Stream {
    return typeof this._stream === "number" ? (this._stream = rt.streamAt(this._parent, this._stream, this._end)) : this._stream;
  }

  /** For the parent, which has lent it a part of its own stream. */
  _release(from: rt.Stream): this {
    const io = this._io;
    if (rt.takeBack(from, io)) { this._stream = io.start; this._end = io.end; }
    return this;
  }`;
