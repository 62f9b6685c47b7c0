// Reads a datalog from front to back. Records and index blocks come in a fixed order, so this needs no seeking, and
// finds the records of a file whose header or index was never brought up to date.
import { Labview } from "../../../generated/labview.js";
import { type Cursor, isCut, type Steps } from "../../reading/cursor.js";
import { plural } from "../../reading/text.js";
import { amend, ParseError } from "../../runtime/parse-error.js";
import { Stream } from "../../runtime/stream.js";
import type { Contents } from "../contents.js";
import type { Decoding } from "../values/decoding.js";
import { typeIn } from "../types/descriptors.js";
import { within } from "../values/faults.js";
import { IndexBlocks, SLOTS } from "./index-blocks.js";
import { measureOf } from "../types/make-type.js";
import { observe, type ValueReader } from "../values/observe.js";
import { readValue } from "../values/read-value.js";
import { Readers } from "../values/readers.js";
import type { LabviewType } from "../types/type.js";
import type { LabviewValue } from "../values/value.js";

export interface Datalog extends Contents {
  readonly raw: Labview;
  readonly readRecord: ValueReader;
}

/** Whether nothing but zeros follows for a block's length, as where space was set aside and never written. */
function* blankAhead(cursor: Cursor<Decoding>, header: Labview): Steps<boolean> {
  return (yield* cursor.peek(header.lenIndexBlock)).every((byte) => byte === 0);
}

function* hasIndex(cursor: Cursor<Decoding>, header: Labview, type: LabviewType): Steps<boolean> {
  if (header.ofsRootIndex !== 0) return true;
  if (header.numRecords > 0 || !(yield* cursor.has(header.lenIndexBlock))) return false;
  // The header is still that of an empty file, so only what follows it can tell.
  const firstSlot = new Stream(yield* cursor.peek(4)).readU4be();
  if (firstSlot === cursor.offset + header.lenIndexBlock) return true;
  return !measureOf(type).fixed && (yield* blankAhead(cursor, header));
}

function* reportEnd(cursor: Cursor<Decoding>, { numRecords: stated }: Labview, found: number): Steps {
  const { offset, reading: decoding } = cursor;
  const rest = yield* cursor.skip(Infinity);
  const left = `${plural(rest, "byte is", "bytes are")} left over`;
  const counts = `the header counts ${plural(stated, "record")}, but the file holds ${found}`;
  const andLeft = rest > 0 ? `, and ${left}` : "";
  if (found < stated) {
    const missing = plural(stated - found, "record is", "records are");
    decoding.warn("truncated", `the file is cut short: ${missing} missing of ${stated}${andLeft}`, offset);
  } else if (found > stated) decoding.warn("malformed", `${counts}${andLeft}: it may never have been closed`, offset);
  else if (rest > 0) decoding.warn("malformed", `${left} after the ${plural(found, "record")}`, offset);
}

function* readRecords(
  cursor: Cursor<Decoding>,
  header: Labview,
  type: LabviewType,
  read: ValueReader,
): Steps<void, LabviewValue> {
  const { reading: decoding } = cursor;
  const stated = header.numRecords;
  const index = (yield* hasIndex(cursor, header, type)) ? new IndexBlocks(cursor, header) : undefined;
  const takesBytes = measureOf(type).leastBytes > 0;
  if (!takesBytes) decoding.checkEmpty(stated, cursor.offset);
  let found = 0;
  let unlisted = 0;
  for (; found < stated || (takesBytes && (yield* cursor.has(1))); found++) {
    let end: number;
    let record: LabviewValue;
    try {
      if (index && found % SLOTS === 0) yield* index.enter(found);
      if (found >= stated && !index?.lists(found) && (yield* blankAhead(cursor, header))) break;
      const room = index?.room(found) ?? Infinity;
      end = cursor.offset + room;
      record = yield* readValue(cursor, read, room);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      // Past the count, whatever is not a record is only left over.
      if ((found >= stated && error.code !== "limit") || (found > 0 && isCut(error))) break;
      decoding.indexDisagrees = index !== undefined;
      if (error.field === "index") throw error;
      const reason = isCut(error)
        ? `the file is cut short before its first record ends: ${error.reason}`
        : error.reason;
      throw within(within(amend(error, { reason }), found), "records");
    }
    yield record;
    if (index?.omits(found) && found < stated) unlisted++;
    const { offset } = cursor;
    if (offset < end && end < Infinity) {
      decoding.indexDisagrees = true;
      const gap = plural(end - offset, "byte");
      decoding.warn("malformed", `record ${found} ends ${gap} before the index says that the next begins`, offset);
      yield* cursor.skip(end - offset);
    }
  }
  if (unlisted > 0) decoding.warn("malformed", `the index leaves out ${plural(unlisted, "record")}`, cursor.offset);
  if (index && !index.rootFound && found === stated && stated > 0) {
    decoding.indexDisagrees = true;
    decoding.warn("malformed", `the header puts the index at offset ${header.ofsRootIndex}, where none is`, 0);
  }
  yield* reportEnd(cursor, header, found);
}

export function* openDatalog(cursor: Cursor<Decoding>): Steps<Datalog> {
  const { reading: decoding } = cursor;
  const header = yield* readValue(cursor, (io) => new Labview(io));
  const type = typeIn(header, decoding);
  const read = observe(new Readers(decoding, false).of(type), type);
  return {
    type,
    raw: header,
    readRecord: read,
    records: () => readRecords(cursor, header, type, read),
  };
}
