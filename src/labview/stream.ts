import type { Source } from "../runtime/streaming/chunks.js";
import { Driver } from "../reading/driver.js";
import type { Warning } from "../reading/reading.js";
import { type Contents, versionOf } from "./contents.js";
import { Decoding, type LabviewOptions } from "./values/decoding.js";
import { openContents } from "./open.js";
import type { LabviewSegment, LabviewText } from "./text/description.js";
import type { LabviewType } from "./types/type.js";
import type { LabviewValue } from "./values/value.js";

/** A LabVIEW file whose records are yet to be read. */
export interface LabviewStream<T = LabviewValue> {
  readonly format: "labview";
  /** The version of the datalog format, such as "8.0". Other files have none. */
  readonly version: string | undefined;
  /** The type of every record. */
  readonly type: LabviewType;
  /** The count in the header, which a damaged file may not bear out. Other files have none. */
  readonly recordCount: number | undefined;
  /** Can be iterated once. Reaching the end or leaving early releases the source. */
  readonly records: AsyncIterableIterator<T>;
  /** The value that the `header` option asked for. */
  readonly header: LabviewValue | undefined;
  /** How a text table or an LVM file is written. A binary file has none. */
  readonly text: LabviewText | undefined;
  /** For each record of a text file so far, what the lines around its numbers say. A binary file has none. */
  readonly segments: readonly LabviewSegment[] | undefined;
  /** Complete once `records` has ended. */
  readonly warnings: readonly Warning[];
  /** Releases the source, and ends `records`. */
  close(): Promise<void>;
}

/** As `streamLabview`, with the choice of `openContents` to have long records in pieces. */
export async function openStream(
  source: Source,
  options: LabviewOptions | undefined,
  pieceLength?: number,
): Promise<{ stream: LabviewStream; contents: Contents }> {
  const driver = new Driver(source, () => new Decoding(options));
  const contents = await driver.run(openContents(driver.cursor, pieceLength));
  const stream: LabviewStream = {
    format: "labview",
    version: versionOf(contents),
    type: contents.type,
    recordCount: contents.raw?.numRecords,
    records: driver.items(contents.records()),
    header: contents.header,
    text: contents.text,
    segments: contents.segments,
    warnings: driver.cursor.reading.warnings,
    close: () => driver.close(),
  };
  return { stream, contents };
}

/**
 * Reads what `parseLabview` does, a record at a time.
 * `T` states what a record is known to be; it is not checked.
 */
export async function streamLabview<T = LabviewValue>(
  source: Source,
  options?: LabviewOptions,
): Promise<LabviewStream<T>> {
  return (await openStream(source, options)).stream as LabviewStream<T>;
}
