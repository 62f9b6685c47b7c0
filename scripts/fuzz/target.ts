// What the fuzzer calls with each input. Anything thrown is a finding.
import { detect, type Format, parse, type ParseOptions } from "../../src/index.js";
import { outcome, SMALL_LIMITS } from "./exhaust.js";

const format = process.env.UNBYTE_FUZZ_FORMAT as Format;
/** The different options that the format's samples need. An input's length picks among them. */
const optionSets = JSON.parse(process.env.UNBYTE_FUZZ_OPTIONS ?? "[]") as ParseOptions[];

export function fuzz(data: Buffer): void {
  detect(data);
  outcome(() => parse(data, { format, limits: SMALL_LIMITS }));
  const options = optionSets[data.length % optionSets.length];
  if (options) outcome(() => parse(data, { ...options, format, limits: SMALL_LIMITS }));
}
