import { Cursor } from "../reading/cursor.js";
import { runInHand } from "../reading/in-hand.js";
import type { Input } from "../runtime/input.js";
import { ParseError } from "../runtime/parse-error.js";
import { allOf, type RandomSource } from "../runtime/source.js";
import { readByIndex } from "./datalog/by-index.js";
import { openDatalog } from "./datalog/open.js";
import { Decoding, type LabviewOptions } from "./values/decoding.js";
import { LabviewFile } from "./file.js";
import { openContents } from "./open.js";
import type { LabviewValue } from "./values/value.js";

function inSequence(cursor: Cursor<Decoding>): LabviewFile {
  const contents = runInHand(cursor, openContents(cursor));
  const records: LabviewValue[] = [];
  runInHand(cursor, contents.records(), {
    take(record) {
      cursor.reading.checkHeld(records.length + 1, "records", cursor.offset);
      records.push(record);
    },
  });
  return new LabviewFile(contents, records, cursor.reading.warnings);
}

/** The file, if it is a sound datalog in an unusual order. */
function byIndex(bytes: Uint8Array, decoding: Decoding): LabviewFile | undefined {
  try {
    return decoding.guard(() => {
      const cursor = new Cursor(decoding, bytes);
      const contents = runInHand(cursor, openDatalog(cursor));
      decoding.checkHeld(contents.raw.numRecords, "records", 0);
      const records = readByIndex(bytes, cursor.offset, contents.raw, contents.readRecord);
      return records && new LabviewFile(contents, records, decoding.warnings);
    });
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/**
 * Reads a LabVIEW datalog, a text table, an LVM file, or a headerless file whose `type` is given.
 * `T` states what a record is known to be; it is not checked.
 */
export function parseLabview<T = LabviewValue>(input: Input | RandomSource, options?: LabviewOptions): LabviewFile<T> {
  const bytes = allOf(input);
  const decoding = new Decoding(options);
  const retry = (): LabviewFile | undefined =>
    decoding.indexDisagrees ? byIndex(bytes, new Decoding(options)) : undefined;
  let file: LabviewFile;
  try {
    file = inSequence(new Cursor(decoding, bytes));
  } catch (error) {
    const reordered = retry();
    if (!reordered) throw error;
    return reordered as LabviewFile<T>;
  }
  return (retry() ?? file) as LabviewFile<T>;
}
