// Arrays and strings: sizes, then that many elements.
import { plural } from "../../reading/text.js";
import { allocate } from "../../runtime/memory.js";
import { ParseError } from "../../runtime/parse-error.js";
import type { Stream } from "../../runtime/stream.js";
import type { Decoding } from "./decoding.js";
import { tooLong, within } from "./faults.js";
import { arrayOf, makeType, measureOf } from "../types/make-type.js";
import { isRealKind, readNumbers, type RealKind } from "./numbers.js";
import { observe, type ValueReader } from "./observe.js";
import type { LabviewType, TypeOf } from "../types/type.js";
import type { LabviewValue } from "./value.js";

/** Reads a run of values whose number is known. */
export type RunReader = (io: Stream, count: number) => LabviewValue;

const I32 = /* @__PURE__ */ makeType({ kind: "i32" });

export function sizeReader(littleEndian: boolean, name = "size"): ValueReader<number> {
  const read = (io: Stream): number => {
    const size = littleEndian ? io.readS4le() : io.readS4be();
    if (size < 0) throw new ParseError("malformed", `a size of ${size} is impossible`, { offset: io.offset - 4 });
    return size;
  };
  return observe(read, I32, name);
}

export function readText(io: Stream, length: number, decoding: Decoding): string {
  if (length > io.remaining) throw tooLong("a string", length, io, io.offset);
  const start = io.skip(length);
  return decoding.text(io.data, start, start + length, io.origin + start);
}

export function stringReader(decoding: Decoding, littleEndian: boolean): ValueReader<string> {
  const readSize = sizeReader(littleEndian);
  return (io) => readText(io, readSize(io), decoding);
}

/** The kind of number in the typed array that holds values of `element`, if one does. */
export function packedKind(element: LabviewType): RealKind | undefined {
  if (element.kind === "fxp") return "f64";
  const kind = element.kind === "enum" ? element.base : element.kind;
  return isRealKind(kind) ? kind : undefined;
}

function readList(io: Stream, count: number, read: ValueReader): LabviewValue[] {
  const items: LabviewValue[] = [];
  try {
    while (items.length < count) items.push(read(io));
  } catch (error) {
    throw within(error, items.length);
  }
  return items;
}

export function runReader(element: LabviewType, readElement: ValueReader, littleEndian: boolean): RunReader {
  const kind = packedKind(element);
  if (element.kind === "fxp") return (io, count) => allocate(Float64Array, count).map(() => readElement(io) as number);
  if (kind) return (io, count) => readNumbers(io, kind, littleEndian, count);
  const read = observe(readElement, element);
  return (io, count) => readList(io, count, read);
}

export function arrayReader(
  { rank, element }: TypeOf<"array">,
  readRun: RunReader,
  decoding: Decoding,
  littleEndian: boolean,
): ValueReader {
  const { leastBytes } = measureOf(element);
  const packed = packedKind(element) !== undefined;
  // No type holds itself, so no second value of this one begins before the first is done with its sizes.
  const sizes = new Array<number>(rank).fill(0);
  const sizeReaders = sizes.map((_, axis) => sizeReader(littleEndian, rank === 1 ? "size" : `size[${axis}]`));
  let readBody: ValueReader = (io) => readRun(io, sizes[rank - 1]);
  for (let axis = rank - 2; axis >= 0; axis--) {
    const readRow = observe(readBody, arrayOf(element, rank - 1 - axis));
    readBody = (io) => readList(io, sizes[axis], readRow);
  }
  return (io) => {
    const { offset } = io;
    let count = 1;
    let rows = 0;
    for (let axis = 0; axis < rank; axis++) {
      if (axis > 0) rows += count;
      sizes[axis] = sizeReaders[axis](io);
      // Without the clamp, a product that overflows and then meets a zero is NaN.
      count = Math.min(count * sizes[axis], Number.MAX_SAFE_INTEGER);
    }
    if (count * leastBytes > io.remaining) {
      const elements = rank === 1 ? plural(count, "element") : `${sizes.join(" × ")} elements`;
      throw tooLong(`an array of ${elements}`, count * leastBytes, io, offset);
    }
    if (count * leastBytes === 0) decoding.countEmpty(rows, offset);
    if (leastBytes === 0) decoding.checkEmpty(count, offset);
    decoding.checkHeld(packed ? rows : rows + count, "elements", offset);
    decoding.depth += rank;
    const value = readBody(io);
    decoding.depth -= rank;
    return value;
  };
}
