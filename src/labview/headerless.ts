// Files from "Write to Binary File": values of a type that the caller gives, one after another.
import { amend, ParseError } from "../runtime/parse-error.js";
import { plural, quote } from "../runtime/text.js";
import { packedKind, readText, runReader } from "./arrays.js";
import type { Contents } from "./contents.js";
import type { Cursor, Steps } from "./cursor.js";
import type { Flattening } from "./decoding.js";
import { badOption, isCut, within } from "./faults.js";
import { observe, type ValueReader } from "./observe.js";
import { Readers } from "./readers.js";
import { arrayOf, type LabviewType, measureOf, named } from "./type.js";
import type { LabviewValue } from "./value.js";

const DOUBT = "the type or byte order is wrong, or the file is damaged";

/** What reading a file's values one by one has come to. */
interface Progress {
  readonly noun: "record" | "element";
  count: number;
}

function* reportRest(cursor: Cursor, { count, noun }: Progress): Steps {
  const { offset } = cursor;
  const rest = yield* cursor.skip(Infinity);
  if (rest === 0) return;
  const left = `${plural(rest, "byte is", "bytes are")} left over after ${plural(count, `whole ${noun}`)}`;
  cursor.decoding.warn("truncated", `${left}: the file is cut short, or the type is wrong`, offset);
}

/** Adds whole values to `values` until the input ends or `most` are added. Returns whether more may follow. */
function* readValues(
  cursor: Cursor,
  read: ValueReader,
  progress: Progress,
  values: LabviewValue[],
  most = Infinity,
): Steps<boolean> {
  try {
    for (let added = 0; added < most; added++, progress.count++) {
      if (cursor.io.remaining === 0 && !(yield* cursor.has(1))) return false;
      values.push(yield* cursor.read(read));
    }
    return true;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    if (isCut(error) && progress.count > 0) return false;
    const doubted = error.code === "limit" ? error : amend(error, { reason: `${error.reason}: ${DOUBT}` });
    throw within(within(doubted, progress.count), progress.noun === "record" ? "records" : "records[0]");
  }
}

/** Reads the whole file as the elements of one array, or as pieces of that array. */
function* readBareArray(
  cursor: Cursor,
  { type, littleEndian }: Flattening,
  pieceLength: number,
  records: LabviewValue[],
): Steps {
  const element = type.kind === "array" ? type.element : type;
  const readElement = new Readers(cursor.decoding, littleEndian).of(element);
  const { leastBytes } = measureOf(element);
  const progress: Progress = { noun: "element", count: 0 };
  if (packedKind(element)) {
    const readRun = runReader(element, readElement, littleEndian);
    const read = observe((io) => readRun(io, Math.min(Math.floor(io.remaining / leastBytes), pieceLength)), type);
    if (!(yield* cursor.has(leastBytes))) throw new ParseError("truncated", `the input is shorter than one ${element}`);
    do {
      yield* cursor.has(pieceLength * leastBytes);
      records.push(yield* cursor.read(read));
    } while (yield* cursor.has(leastBytes));
    progress.count = cursor.offset / leastBytes;
  } else {
    const read = observe(readElement, element);
    for (let more = true; more;) {
      const piece: LabviewValue[] = [];
      more = yield* readValues(cursor, read, progress, piece, pieceLength);
      if (piece.length > 0) records.push(piece);
    }
  }
  yield* reportRest(cursor, progress);
}

function checkTakesBytes(unit: LabviewType): void {
  if (measureOf(unit).leastBytes > 0) return;
  throw badOption(`the type ${quote(String(unit))} takes no bytes, so a file cannot be divided into values of it`);
}

export function openHeaderless(cursor: Cursor, flattening: Flattening, pieceLength: number | undefined): Contents {
  const { decoding } = cursor;
  const { type, littleEndian, sizePrefix } = flattening;
  if (!sizePrefix && type.kind === "array") {
    checkTakesBytes(type.element);
    // Without its sizes, an array has lost its shape.
    const flat = named(arrayOf(type.element), type);
    return {
      type: flat,
      inPieces: pieceLength !== undefined,
      readRecords: (records) => readBareArray(cursor, { ...flattening, type: flat }, pieceLength ?? Infinity, records),
    };
  }
  checkTakesBytes(type);
  const bare = !sizePrefix && type.kind === "string";
  const read = observe(
    bare ? (io) => readText(io, io.remaining, decoding) : new Readers(decoding, littleEndian).of(type),
    type,
  );
  return {
    type,
    *readRecords(records) {
      const progress: Progress = { noun: "record", count: 0 };
      if (bare) yield* cursor.has(Infinity);
      yield* readValues(cursor, read, progress, records);
      yield* reportRest(cursor, progress);
    },
  };
}
