import type { Fit } from "../../reading/format.js";
import { notThe } from "../../reading/lookalike.js";
import { ParseError } from "../../runtime/parse-error.js";
import type { Whole } from "../../runtime/source.js";
import { latin1 } from "../../runtime/text.js";

export const LEAD_IN_BYTES = 28;

/** A tag, a table of contents, and either version in either byte order. */
// eslint-disable-next-line no-control-regex -- these are bytes
const LEAD_IN = /^TDS[mh].{4}([hi]\x12\0\0|\0\0\x12[hi])/s;

export function fitTdms(bytes: Whole): Fit {
  const start = latin1(bytes.subarray(0, LEAD_IN_BYTES));
  if (LEAD_IN.test(start)) return "certain";
  // Text may begin with these letters, but has no zeros.
  return /^TDS[mh]/.test(start) ? (start.includes("\0") ? "likely" : "if-named") : "no";
}

export function checkSignature(bytes: Whole): void {
  const tag = latin1(bytes.subarray(0, 4));
  if (tag === "TDSh") {
    const reason = "the input is a TDMS index file (.tdms_index), which has no values; read the .tdms file beside it";
    throw new ParseError("unsupported", reason);
  }
  if (tag === "" || !"TDSm".startsWith(tag)) throw notThe("a TDMS file", bytes, 'one begins "TDSm"');
  if (bytes.length < LEAD_IN_BYTES) throw new ParseError("truncated", "the TDMS file ends within its first lead-in");
}
