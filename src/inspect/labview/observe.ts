// Stands in for src/labview/observe.ts in the tracing bundle, since no description covers LabVIEW's values.
import type { LabviewNumbers, LabviewType, LabviewValue } from "../../index.js";
import { NUMBER_BYTES, type Observe, packedKind } from "../../labview/internal.js";
import type { Stream } from "../../runtime/stream.js";
import type { FieldFacts } from "../../runtime/trace.js";
import type { FieldRecorder } from "../fields/recorder.js";

let watching: { recorder: FieldRecorder; littleEndian: boolean } | undefined;

export function watchLabviewValues(recorder: FieldRecorder, littleEndian: boolean): void {
  watching = { recorder, littleEndian };
}

/** A number's type is given in Kaitai's terms, like those of the header. */
function factsOf(type: LabviewType): Partial<FieldFacts> {
  const kind = packedKind(type);
  if (!kind || kind === "ext") return { type: type.kind };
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
  for (let i = 0; i < numbers.length && !recorder.foldRest(io, numbers.length); i++) {
    recorder.value(io, undefined, facts, () => (io.skip(size), numbers[i]));
  }
  io.seek(end);
}

export const observe: Observe = (read, type, name) => {
  const facts = factsOf(type);
  return (io) => {
    if (!watching) return read(io);
    const { recorder } = watching;
    return recorder.value(io, name, facts, () => {
      const value = read(io);
      if (type.kind === "array" && ArrayBuffer.isView(value))
        recordNumbers(recorder, io, type.element, value as LabviewValue as LabviewNumbers);
      return value;
    });
  };
};
