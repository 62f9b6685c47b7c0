// Finds the two lines that give one address different values. Runs keep no lines, so the records are read again.
import { IhexRecordType } from "../../generated/ihex.js";
import { Reading } from "../reading/reading.js";
import type { ParseError } from "../runtime/parse-error.js";
import { hex } from "../runtime/text.js";
import type { Loader } from "./load.js";
import { RecordCursor } from "./records.js";
import { Source } from "./source.js";

/** Reads on to the record that holds `pool[index]`, and returns where in the text that byte's digits are. */
function advanceTo(records: RecordCursor, index: number): number {
  for (let record = records.next(); record; record = records.next()) {
    if (record.type !== IhexRecordType.DATA) continue;
    const within = index - records.used;
    records.used += record.byteCount;
    if (within < record.byteCount) return record._dataStart + within * 2;
  }
  return records.end;
}

/** `advice` ends the message. */
export function conflictAt(
  address: number,
  { runs, records: { pool } }: Loader,
  input: Uint8Array,
  advice: string,
): ParseError {
  const places = runs
    .filter((run) => address >= run.address && address < run.address + run.length)
    .map((run) => run.start + address - run.address);
  const [first] = places;
  const [second] = places.filter((place) => pool[place] !== pool[first]);
  // The warnings were given on the first reading.
  const source = new Source(input, new Reading("ihex", undefined));
  const records = new RecordCursor(source);
  const earlier = `line ${source.lineOf(advanceTo(records, first))} gave it ${hex(pool[first], 2)}`;
  const reason = `address ${hex(address)} is given the value ${hex(pool[second], 2)}, but ${earlier}; ${advice}`;
  return source.error("malformed", reason, advanceTo(records, second), `${records.path}.data`);
}
