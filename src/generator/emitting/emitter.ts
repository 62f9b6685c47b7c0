import type { Rewriter } from "../expressions/rewriter.js";
import type { Extent, Field } from "../model/model.js";

/** What the parts of one module share. */
export interface Emitter {
  readonly rewriter: Rewriter;
  /** Whether readers report each field to the recorder, for `unbyte dump`. */
  readonly traced: boolean;
  /** Whether a value that has a size is read when it is first asked for. */
  readonly lazy: boolean;
  /** Whether a small structure that has a size lets go of its stream. */
  readonly releases: boolean;
  /** As in `ModuleOptions`. */
  readonly lean: boolean;
  /** Code for a byte order that is known only when the file is read. */
  readonly littleEndian: string;
}

/** Whether the bytes are used just as they lie in the stream. */
export function isPlain({ size, terminator, pad, process }: Extent): boolean {
  return size !== undefined && terminator.length === 0 && pad === undefined && !process;
}

/** Whether the reader keeps only the range of a `-lazy` field. A dump of a large file puts it off as it does others. */
export function keepsRange(field: Field, { traced, lazy }: Emitter): boolean {
  return field.lazy && !(traced && lazy);
}

/** Whether a stream function can give the field's items one by one. */
export function isStreamed(field: Field | undefined, { lean }: Emitter): boolean {
  return !lean && field?.repeat?.kind === "eos" && !field.owner.outer && field.owner.seq.at(-1) === field;
}
