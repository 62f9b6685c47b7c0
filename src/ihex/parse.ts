import { Reading, type ReadOptions } from "../reading/reading.js";
import { type Input, toBytes } from "../runtime/input.js";
import { conflictAt } from "./conflict.js";
import { fitIhex, notIhex } from "./fit.js";
import { IhexImage } from "./image.js";
import { Loader } from "./load.js";
import { mergeRuns } from "./segments.js";
import { Source } from "./source.js";

/** Reads an Intel HEX file. */
export function parseIhex(input: Input | string, options?: ReadOptions): IhexImage {
  const reading = new Reading("ihex", options);
  const bytes = typeof input === "string" ? new TextEncoder().encode(input) : toBytes(input);
  return reading.guard(() => {
    if (fitIhex(bytes) === "no") throw notIhex(bytes);
    const source = new Source(bytes, reading);
    const loader = new Loader(source);
    loader.load();
    const { records, runs, startAddress, endRecordAddress } = loader;
    if (records.count === 0) throw notIhex(bytes);
    const segments = mergeRuns(records.pool, runs, (address) => conflictAt(address, records.pool, runs, bytes));
    return new IhexImage({ segments, startAddress, endRecordAddress, recordCount: records.count }, source);
  });
}
