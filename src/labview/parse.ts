import { type Input, toBytes } from "../runtime/input.js";
import { ParseError } from "../runtime/parse-error.js";
import { readByIndex } from "./by-index.js";
import { openContents } from "./contents.js";
import { complete, Cursor } from "./cursor.js";
import { openDatalog } from "./datalog.js";
import { Decoding, type LabviewOptions } from "./decoding.js";
import { LabviewFile } from "./file.js";
import type { LabviewValue } from "./value.js";

function inSequence(cursor: Cursor): LabviewFile {
  const contents = complete(openContents(cursor));
  const records: LabviewValue[] = [];
  complete(contents.readRecords(records));
  return new LabviewFile(contents, records, cursor.decoding.warnings);
}

/** The file, if it is a sound datalog in an unusual order. */
function byIndex(bytes: Uint8Array, decoding: Decoding): LabviewFile | undefined {
  try {
    return decoding.guard(() => {
      const cursor = new Cursor(bytes, true, decoding);
      const contents = complete(openDatalog(cursor));
      const records = readByIndex(bytes, cursor.offset, contents.header, contents.readRecord);
      return records && new LabviewFile(contents, records, decoding.warnings);
    });
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/**
 * Reads a LabVIEW datalog, or a headerless file whose `type` is given.
 * `T` states what a record is known to be; it is not checked.
 */
export function parseLabview<T = LabviewValue>(input: Input, options?: LabviewOptions): LabviewFile<T> {
  const bytes = toBytes(input);
  const decoding = new Decoding(options);
  const retry = (): LabviewFile | undefined =>
    decoding.indexDisagrees ? byIndex(bytes, new Decoding(options)) : undefined;
  let file: LabviewFile;
  try {
    file = inSequence(new Cursor(bytes, true, decoding));
  } catch (error) {
    const reordered = retry();
    if (!reordered) throw decoding.failure(error);
    return reordered as LabviewFile<T>;
  }
  return (retry() ?? file) as LabviewFile<T>;
}
