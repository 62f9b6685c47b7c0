// Rows of an offset, bytes in hex and perhaps the same bytes as text: Wireshark, xxd, hexdump, od and tcpdump write these.
import { concat } from "../runtime/memory.js";
import { ParseError } from "../runtime/parse-error.js";
import { latin1, quote } from "../runtime/text.js";
import { fromBase16 } from "./zone-text.js";

const ROW = /^(?:0x)?([\da-f]{4,16})(:?)(?:(\s+)(.*))?$/i;
const GROUPS = /^(?:[\da-f]{2})+(?:(?: {1,2}|-)(?:[\da-f]{2})+(?!\w))*(?!\S)/i;
/** `xxd -c 256`, the widest, stays under this. */
const LONGEST_ROW = 1100;
/** What the `*` rows of hexdump and od may stand for together. No message is longer. */
const MOST_REPEATED = 2 ** 16;

interface Row {
  readonly line: string;
  readonly offset: string;
  readonly bytes: Uint8Array;
  /** A `*` follows: the row is repeated up to the next offset. */
  repeats: boolean;
}

/** Plain hex in groups has a first word too, but it is like the others. */
function isRow(line: string): boolean {
  const [, offset, colon, gap = "", rest = ""] = (line.length <= LONGEST_ROW && ROW.exec(line)) || [];
  const group = GROUPS.exec(rest)?.[0].split(/[ -]/)[0];
  if (!offset || !group) return false;
  return colon !== "" || (group.length !== offset.length && (gap !== " " || /^0+$/.test(offset)));
}

function lettersOf(text: string): string {
  return text.replace(/[^\da-z]/gi, "");
}

function bytesOf(groups: string): Uint8Array {
  return fromBase16(lettersOf(groups));
}

/** The bytes of a row. The text beside them may read as hex too, but then it is the text of what comes before it. */
function rowBytes(rest: string): Uint8Array | undefined {
  const groups = GROUPS.exec(rest)?.[0] ?? "";
  for (const { index } of groups.matchAll(/ {2}/g)) {
    const bytes = bytesOf(groups.slice(0, index));
    if (lettersOf(latin1(bytes)) === lettersOf(rest.slice(index))) return bytes;
  }
  return /^($|\s\s|\t| [|>])/.test(rest.slice(groups.length)) ? bytesOf(groups) : undefined;
}

function rowsOf(lines: readonly string[]): Row[] {
  const rows: Row[] = [];
  for (const line of lines) {
    if (line === "*") {
      rows[rows.length - 1].repeats = true;
      continue;
    }
    const [, offset, colon, , rest = ""] = (line.length <= LONGEST_ROW && ROW.exec(line)) || [];
    const bytes = offset === undefined ? undefined : rowBytes(rest);
    if (!bytes) throw new ParseError("malformed", `the line ${quote(line)} is not a row of the hex dump`);
    // With no options hexdump prints little-endian words, as `od -x` does.
    const swapped = !colon && [6, 7].includes(offset.length) && /^([\da-f]{4} ?)+$/i.test(rest);
    rows.push({ line, offset, bytes: swapped ? bytes.map((_, at) => bytes[at ^ 1]) : bytes, repeats: false });
  }
  return rows;
}

/** The rows' bytes, or the first row whose offset is not where the row before it ends. */
function join(rows: readonly Row[], radix: number): Uint8Array | Row {
  const pieces: Uint8Array[] = [];
  let repeated = 0;
  for (const [index, { offset, bytes, repeats }] of rows.entries()) {
    const next = rows.at(index + 1);
    const length = next ? parseInt(next.offset, radix) - parseInt(offset, radix) : bytes.length;
    // A last line with only an offset gives the length, which may leave half a word over.
    const fits = length === bytes.length || (next?.bytes.length === 0 && length === bytes.length - 1);
    if (!next || (fits && !repeats)) pieces.push(bytes.subarray(0, length));
    else if (repeats && length > 0 && length % bytes.length === 0 && (repeated += length) <= MOST_REPEATED)
      pieces.push(Uint8Array.from({ length }, (_, at) => bytes[at % bytes.length]));
    else return next;
  }
  return concat(pieces);
}

/** The bytes, if the text is a hex dump. It may have a title, such as tcpdump's line about the packet. */
export function fromHexDump(text: string): Uint8Array | undefined {
  const lines = text.split(/[\r\n]/).flatMap((line) => line.trim() || []);
  const first = lines.slice(0, 2).findIndex(isRow);
  if (first < 0 || (first > 0 && GROUPS.test(lines[0].slice(0, LONGEST_ROW)))) return undefined;
  const rows = rowsOf(lines.slice(first));
  const joined = join(rows, 16);
  if (joined instanceof Uint8Array) return joined;
  // od counts in octal, or on request in decimal.
  const other = [8, 10].map((radix) => join(rows, radix)).find((bytes) => bytes instanceof Uint8Array);
  if (other) return other;
  const reason = `the hex dump lacks or repeats bytes: the offset of ${quote(joined.line)} does not follow the row before`;
  throw new ParseError("malformed", reason);
}
