// Reads the records of a pax header.
import { TarPaxRecord } from "../../generated/tar.js";
import { decodeText } from "../reading/text.js";
import { isZeros } from "../reading/zeros.js";
import { ParseError } from "../runtime/parse-error.js";
import type { Stream } from "../runtime/stream.js";
import { quote, utf8 } from "../runtime/text.js";
import type { TarReading } from "./options.js";

/** What records say in place of the header. A member that is present but undefined cancels a global record. */
export interface Overrides {
  path?: string | undefined;
  linkpath?: string | undefined;
  uname?: string | undefined;
  gname?: string | undefined;
  size?: number | undefined;
  uid?: number | undefined;
  gid?: number | undefined;
  /** In milliseconds. */
  mtime?: number | undefined;
  "SCHILY.devmajor"?: number | undefined;
  "SCHILY.devminor"?: number | undefined;
}

export interface PaxHeader {
  /** Of its first record. */
  readonly offset: number;
  /** The last value of each keyword. It has no prototype, so every keyword is only a key. */
  readonly records: Record<string, string>;
  readonly overrides: Overrides;
  /** The map of a sparse file of version 0.0, which repeats two keywords: offsets and lengths in turn. */
  readonly sparseNumbers: number[];
}

/** The furthest from 1970 that a `Date` can be, in milliseconds. */
export const MAX_TIME = 8.64e15;

/** A count in decimal digits, or NaN. */
export function decimal(text: string): number {
  return /^\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : NaN;
}

/** Decimal seconds as whole milliseconds, rounded down, or NaN. A float would round .999999999 up to the next second. */
function milliseconds(text: string): number {
  const parts = /^(-?\d+)(?:\.(\d*))?$/.exec(text);
  if (!parts) return NaN;
  const [, whole, fraction = ""] = parts;
  const cut = Number(whole + fraction.slice(0, 3).padEnd(3, "0"));
  const time = whole[0] === "-" && /[1-9]/.test(fraction.slice(3)) ? cut - 1 : cut;
  return Math.abs(time) <= MAX_TIME ? time : NaN;
}

function readRecord(io: Stream, index: number): TarPaxRecord {
  const { offset, data, pos, start, end } = io;
  try {
    return new TarPaxRecord(io);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const text = quote(decodeText(data, start + pos, Math.min(end, start + pos + 64)));
    const reason = `the pax record at ${text} is not "LENGTH KEYWORD=VALUE" and a newline, LENGTH bytes in all`;
    throw new ParseError("malformed", reason, { offset, field: `data.records[${index}]` });
  }
}

/** Notes what a record overrides. Returns false if its value should be a number, and is not. */
function override({ overrides, sparseNumbers }: PaxHeader, keyword: string, value: string): boolean {
  switch (keyword) {
    case "path":
    case "linkpath":
      overrides[keyword] = value || undefined;
      return true;
    case "uname":
    case "gname":
      overrides[keyword] = value;
      return true;
    case "size":
    case "uid":
    case "gid":
    case "mtime":
    case "SCHILY.devmajor":
    case "SCHILY.devminor": {
      const number = keyword === "mtime" ? milliseconds(value) : decimal(value);
      overrides[keyword] = Number.isNaN(number) ? undefined : number;
      return value === "" || !Number.isNaN(number);
    }
    case "GNU.sparse.offset":
    case "GNU.sparse.numbytes": {
      const inTurn = sparseNumbers.length % 2 === (keyword === "GNU.sparse.offset" ? 0 : 1);
      sparseNumbers.push(inTurn ? decimal(value) : NaN);
      return true;
    }
    default:
      return true;
  }
}

const NAME_KEYWORDS = /* @__PURE__ */ new Set(["path", "linkpath", "uname", "gname", "GNU.sparse.name"]);

/** Values are UTF-8, but for names under `hdrcharset=BINARY`. GNU tar leaves a name that it cannot convert as it is, unmarked. */
function valueOf(
  record: TarPaxRecord,
  keyword: string,
  { hdrcharset }: PaxHeader["records"],
  reading: TarReading,
): string {
  const { _io, _valueStart: start, _valueEnd: end } = record;
  if (!NAME_KEYWORDS.has(keyword)) return decodeText(_io.data, start, end);
  const asUtf8 = hdrcharset === "BINARY" ? undefined : utf8(_io.data, start, end);
  return asUtf8 ?? reading.text(_io.data, start, end, _io.origin + start);
}

export function readPax(io: Stream, reading: TarReading): PaxHeader {
  const records = Object.create(null) as Record<string, string>;
  const pax: PaxHeader = { offset: io.offset, records, overrides: {}, sparseNumbers: [] };
  // GNU tar lets NULs follow the last record.
  for (let index = 0; !isZeros(io.data, io.start + io.pos, io.end); index++) {
    const { offset } = io;
    const record = readRecord(io, index);
    const keyword = decodeText(record.keyword);
    const value = valueOf(record, keyword, records, reading);
    records[keyword] = value;
    if (override(pax, keyword, value)) continue;
    const reason = `the pax ${keyword} ${quote(value)} is not a number in range`;
    if (keyword === "size")
      throw new ParseError("malformed", reason, { offset, field: `data.records[${index}].value` });
    reading.warn("malformed", `${reason}, so the header's is used`, offset);
  }
  return pax;
}
