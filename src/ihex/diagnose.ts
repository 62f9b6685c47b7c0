// Says what is wrong with a record that did not read. None of this runs for a sound file.
import { IhexRecord } from "../../generated/ihex.js";
import { decodeText, plural } from "../reading/text.js";
import { ParseError } from "../runtime/parse-error.js";
import { hex, quote } from "../runtime/text.js";
import { isLineEnd, skipBlanks } from "./filler.js";
import { digitsEnd, sumPairs } from "./kernels.js";
import type { Source } from "./source.js";

/** The longest character of UTF-8. */
const CHARACTER_BYTES = 4;

function characterAt(text: Uint8Array, at: number): string {
  let end = at + 1;
  while (end < at + CHARACTER_BYTES && (text[end] & 0xc0) === 0x80) end++;
  return [...decodeText(text, at, end)][0];
}

/** The error for digits from `start` that stop at `stop`, before the record is whole. */
function tooShort(source: Source, start: number, stop: number, field: string): ParseError {
  const { bytes } = source.text;
  const digits = stop - start;
  const next = skipBlanks(bytes, stop);
  const cut = `ends inside a record, after ${plural(digits, "digit")}`;
  if (next === bytes.length) return source.error("truncated", `the file ${cut}`, stop, field);
  if (!bytes.subarray(stop, next).some(isLineEnd))
    return source.error("malformed", `${quote(characterAt(bytes, stop))} is not a hexadecimal digit`, stop, field);
  // Digits that sum to zero end in their checksum, so none is missing and it is the count that is wrong.
  return digits > 0 && digits % 2 === 0 && sumPairs(bytes, start, stop) === 0
    ? source.error("malformed", "the record is shorter than its byte count says", stop, field)
    : source.error("truncated", `the line ${cut}`, stop, field);
}

/** The fault of the record whose digits begin at `start`. `path` is the record's own. */
export function diagnose(source: Source, start: number, path: string): ParseError {
  const { bytes } = source.text;
  const stop = digitsEnd(bytes, start);
  // Given only its digits, the reader fails in the very field where they run out.
  const io = source.stream(stop);
  io.seek(start);
  let record: IhexRecord;
  try {
    record = new IhexRecord(io);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return tooShort(source, start, stop, `${path}.${error.field.split(".")[0]}`);
  }
  if (io.remaining > 0) {
    const countsWords = io.remaining === record.byteCount * 2 && sumPairs(bytes, start, stop) === 0;
    const hint = countsWords ? "; it may count 16-bit words, as in INHX16, which srec_cat converts" : "";
    const reason = `the record has ${plural(io.remaining, "digit")} more than its byte count of ${record.byteCount} allows${hint}`;
    return source.error("malformed", reason, io.pos, `${path}.reclen`);
  }
  const at = record.info?._io.end ?? record._dataEnd;
  const due = -sumPairs(bytes, start, at) & 0xff;
  const reason = `the checksum is ${hex(record.checksum.value, 2)}, but the record's bytes need ${hex(due, 2)}`;
  return source.error("checksum", reason, at, `${path}.checksum`);
}
