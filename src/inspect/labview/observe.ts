// Stands in for src/labview/values/observe.ts in the tracing bundle, since no description covers LabVIEW's values.
import type { LabviewNumbers, LabviewType, LabviewValue } from "../../index.js";
import { NUMBER_BYTES, type Observe, packedKind } from "../../labview/internal.js";
import type { Stream } from "../../runtime/stream.js";
import type { FieldFacts } from "../../runtime/trace.js";
import type { FieldRecorder } from "../fields/recorder.js";

let watching: { recorder: FieldRecorder; littleEndian: boolean } | undefined;

/** Runs `read` with every value reported to `recorder`. */
export function watchingLabviewValues<T>(recorder: FieldRecorder, littleEndian: boolean, read: () => T): T {
  const before = watching;
  watching = { recorder, littleEndian };
  try {
    return read();
  } finally {
    watching = before;
  }
}

/** A number's type is given in Kaitai's terms, like those of the header. */
function factsOf(type: LabviewType): Partial<FieldFacts> {
  const kind = packedKind(type);
  if (!kind || kind === "ext" || type.kind === "fxp") return { type: type.kind };
  const size = NUMBER_BYTES[kind];
  const order = size === 1 ? "" : watching?.littleEndian ? "le" : "be";
  const names = type.kind === "enum" ? Object.fromEntries(type.items.map((name, i) => [name, i])) : undefined;
  return { type: `${kind[0].replace("i", "s")}${size}${order}`, enum: names };
}

/** The numbers of an array are read in one piece, which ends at the position of `io`. */
function recordNumbers(recorder: FieldRecorder, io: Stream, element: LabviewType, numbers: LabviewNumbers): void {
  const size = NUMBER_BYTES[packedKind(element) ?? "u8"];
  const facts = factsOf(element);
  const end = io.pos;
  io.seek(end - numbers.length * size);
  let i = 0;
  const next = (): number | bigint => (io.skip(size), numbers[i++]);
  while (i < numbers.length && !recorder.foldRest(io, numbers.length)) recorder.value(io, undefined, facts, next);
  io.seek(end);
}

/** Of an array, only this many elements are kept apart. No value is looked at again, so the last stands for the rest. */
const DISTINCT_ITEMS = 4096;

export const observe: Observe = <T>(read: (io: Stream) => T, type: LabviewType, name?: string) => {
  if (!watching) return read;
  const { recorder } = watching;
  const facts = factsOf(type);
  const readParts = (io: Stream): T => {
    const value = read(io);
    if (type.kind === "array" && ArrayBuffer.isView(value) && packedKind(type.element))
      recordNumbers(recorder, io, type.element, value as LabviewValue as LabviewNumbers);
    return value;
  };
  let count = 0;
  let last: T;
  return (io: Stream) => {
    const value = recorder.value(io, name, facts, readParts);
    return name === undefined && ++count > DISTINCT_ITEMS ? last : (last = value);
  };
};
