// Files from "Write to Binary File": values of a type that the caller gives, one after another.
import { type Cursor, isCut, PAUSE, type Steps } from "../../reading/cursor.js";
import { badOption } from "../../reading/reading.js";
import { plural } from "../../reading/text.js";
import { amend, ParseError } from "../../runtime/parse-error.js";
import { quote } from "../../runtime/text.js";
import { packedKind, readText, runReader } from "../values/arrays.js";
import type { Contents } from "../contents.js";
import type { Decoding, Flattening } from "../values/decoding.js";
import { within } from "../values/faults.js";
import { arrayOf, measureOf, named } from "../types/make-type.js";
import { observe, type ValueReader } from "../values/observe.js";
import { readValue } from "../values/read-value.js";
import { Readers } from "../values/readers.js";
import type { LabviewType } from "../types/type.js";
import type { LabviewValue } from "../values/value.js";

const DOUBT = "the type or byte order is wrong, or the file is damaged";

/** What reading a file's values one by one has come to. */
interface Progress {
  readonly noun: "record" | "element";
  count: number;
  /** The likely cause of a fault. */
  readonly doubt: string;
}

function explained(error: ParseError, doubt: string): ParseError {
  return error.code === "limit" ? error : amend(error, { reason: `${error.reason}: ${doubt}` });
}

/** The value that the `header` option asks for. */
export function* readHeader(cursor: Cursor<Decoding>, doubt = DOUBT): Steps<LabviewValue | undefined> {
  const { reading: decoding } = cursor;
  const { headerType: type, littleEndian } = decoding;
  if (!type) return undefined;
  try {
    return yield* readValue(cursor, observe(new Readers(decoding, littleEndian).of(type), type, "header"));
  } catch (error) {
    throw error instanceof ParseError ? within(explained(error, doubt), "header") : error;
  }
}

function* reportRest(cursor: Cursor<Decoding>, { count, noun }: Progress): Steps {
  const { offset } = cursor;
  const rest = yield* cursor.skip(Infinity);
  if (rest === 0) return;
  const left = `${plural(rest, "byte is", "bytes are")} left over after ${plural(count, `whole ${noun}`)}`;
  cursor.reading.warn("truncated", `${left}: the file is cut short, or the type is wrong`, offset);
}

/** Each whole value, until the input ends. */
function* readValues(cursor: Cursor<Decoding>, read: ValueReader, progress: Progress): Steps<void, LabviewValue> {
  try {
    for (; cursor.io.remaining > 0 || (yield* cursor.has(1)); progress.count++) yield yield* readValue(cursor, read);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    if (isCut(error) && progress.count > 0) return;
    const doubted = explained(error, progress.doubt);
    throw within(within(doubted, progress.count), progress.noun === "record" ? "records" : "records[0]");
  }
}

/** Reads the whole file as the elements of one array, or as pieces of that array. */
function* readBareArray(
  cursor: Cursor<Decoding>,
  { type, littleEndian }: Flattening,
  pieceLength: number,
  doubt: string,
): Steps<void, LabviewValue> {
  const element = type.kind === "array" ? type.element : type;
  const readElement = new Readers(cursor.reading, littleEndian).of(element);
  const { leastBytes } = measureOf(element);
  const progress: Progress = { noun: "element", count: 0, doubt };
  const start = cursor.offset;
  if (packedKind(element)) {
    const readRun = runReader(element, readElement, littleEndian);
    const read = observe((io) => readRun(io, Math.min(Math.floor(io.remaining / leastBytes), pieceLength)), type);
    if (!(yield* cursor.has(leastBytes))) throw new ParseError("truncated", `the input is shorter than one ${element}`);
    do {
      yield* cursor.has(pieceLength * leastBytes);
      yield yield* readValue(cursor, read);
    } while (yield* cursor.has(leastBytes));
    progress.count = (cursor.offset - start) / leastBytes;
  } else {
    let piece: LabviewValue[] = [];
    for (const step of readValues(cursor, observe(readElement, element), progress)) {
      if (step === PAUSE) yield step;
      else if (piece.push(step) === pieceLength) {
        yield piece;
        piece = [];
      } else cursor.reading.checkHeld(piece.length, "elements", cursor.offset);
    }
    if (piece.length > 0) yield piece;
  }
  yield* reportRest(cursor, progress);
}

function checkTakesBytes(unit: LabviewType): void {
  if (measureOf(unit).leastBytes > 0) return;
  throw badOption(`the type ${quote(String(unit))} takes no bytes, so a file cannot be divided into values of it`);
}

export function openHeaderless(
  cursor: Cursor<Decoding>,
  flattening: Flattening,
  pieceLength: number | undefined,
  doubt = DOUBT,
): Contents {
  const { reading: decoding } = cursor;
  const { type, littleEndian, sizePrefix } = flattening;
  if (!sizePrefix && type.kind === "array") {
    checkTakesBytes(type.element);
    // Without its sizes, an array has lost its shape.
    const flat = named(arrayOf(type.element), type);
    return {
      type: flat,
      inPieces: pieceLength !== undefined,
      records: () => readBareArray(cursor, { ...flattening, type: flat }, pieceLength ?? Infinity, doubt),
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
    *records() {
      const progress: Progress = { noun: "record", count: 0, doubt };
      if (bare) yield* cursor.has(Infinity);
      yield* readValues(cursor, read, progress);
      yield* reportRest(cursor, progress);
    },
  };
}
