import { type TextOptions, TextReading } from "../reading/text-reading.js";
import type { Input } from "../runtime/input.js";
import { type RandomSource, wholeOf } from "../runtime/source.js";
import { TdmsFile } from "./file.js";
import { checkSignature } from "./segments/signature.js";
import { readSegments } from "./segments/walk.js";

/** Reads the metadata of a TDMS file. A channel's values are read when they are asked for. */
export function parseTdms(input: Input | RandomSource, options?: TextOptions): TdmsFile {
  const reading = new TextReading("tdms", options);
  const bytes = wholeOf(input);
  return reading.guard(() => {
    checkSignature(bytes);
    return new TdmsFile(readSegments(bytes, reading), bytes, reading);
  });
}
