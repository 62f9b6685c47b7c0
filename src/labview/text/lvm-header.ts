// The header of an LVM file, which each appended run repeats, and the cells of the lines that it governs.
import { plainText } from "../../reading/plain-text.js";
import { type Whole } from "../../runtime/source.js";
import { latin1 } from "../../runtime/text.js";
import type { Decoding } from "../values/decoding.js";
import { rejoin, split } from "./cells.js";
import type { LabviewText } from "./description.js";
import type { Line } from "./lines.js";
import { propertiesOf } from "./lvm-segment.js";

const SIGNATURE = /^\s*"?LabVIEW Measurement"? *([^\r\n\w ]|$)/;
const VERSION = /^\s*"?Writer_Version\b/;
const TAG = /^[A-Za-z][\w/]*$/;

export function isLvm(bytes: Whole): boolean {
  return SIGNATURE.test(
    latin1(plainText(bytes.subarray(0, 64)).bytes)
      .trimStart()
      .split(/[\r\n]/)[0],
  );
}

/** After a crash the signature is joined to half a row, so the next line must serve too. */
export function beginsRun({ text }: Line): boolean {
  return SIGNATURE.test(text) || VERSION.test(text);
}

/** The separator is whatever follows a tag. The name that the header gives it is stale once a spreadsheet has saved it. */
function separatorIn(lines: readonly Line[]): string {
  const after = (tag: RegExp): string | undefined => lines.map(({ text }) => tag.exec(text)?.[1]).find(Boolean);
  return after(/^\s*"?(?:Separator|Writer_Version)"? *([^\w" ])/) ?? after(SIGNATURE) ?? "\t";
}

/**
 * LabVIEW doubles a backslash, and writes a control character or the separator as a backslash and two hex digits.
 * Text with any other backslash, such as D:\runs\09-14, is from a writer that escapes nothing.
 */
function unescaped(cell: string, separator: string): string {
  let isEscaped = true;
  const text = cell.replace(/\\(\\|[\dA-F]{2})?/g, (_, code: string | undefined) => {
    const char = code?.length === 2 ? String.fromCharCode(parseInt(code, 16)) : code;
    isEscaped &&= char !== undefined && (char < " " || `,\\${separator}`.includes(char));
    return char ?? "";
  });
  return isEscaped ? text : cell;
}

/** How the lines of one run are written. */
export interface Run extends LabviewText {
  /** Whether a spreadsheet has saved it. LabVIEW itself puts no cell in quotes. */
  readonly resaved: boolean;
}

/** @param commentAt The place of the cell whose blanks belong to its text. */
export function cellsIn(text: string, run: Omit<Run, "kind" | "properties">, commentAt?: number): string[] {
  const { separator, decimal, resaved } = run;
  let cells = split(text, separator, resaved);
  let inQuotes = resaved;
  if (!resaved && text.includes('"')) {
    // LabVIEW would not begin a line with a quote, or leave the separator bare within a text.
    const unquoted = split(text, separator);
    inQuotes = text.startsWith('"') || unquoted.length < cells.length;
    if (inQuotes) cells = unquoted;
  }
  if (!inQuotes) {
    if (separator === decimal && cells[0] !== "Samples") cells = rejoin(cells);
    if (cells.length - 1 === commentAt) {
      const written = text.slice(text.lastIndexOf(separator) + 1);
      if (cells[commentAt] !== "" && written.trim() === cells[commentAt]) cells[commentAt] = written;
    }
  }
  return text.includes("\\") ? cells.map((cell) => unescaped(cell, separator)) : cells;
}

/** @param later The lines after the header, as far as they are in hand. */
export function runOf(header: readonly Line[], decoding: Decoding, later: readonly Line[] = []): Run {
  const separator = decoding.separator ?? separatorIn([...header, ...later]);
  // A spreadsheet quotes every text, or fills each line up to the width of the widest.
  const version = header.find(({ text }) => VERSION.test(text))?.text ?? "";
  const resaved = version.startsWith('"') || version.endsWith(separator);
  const rows = header.map(({ text }) => cellsIn(text, { separator, decimal: ".", resaved }));
  const tags = new Map(rows.filter(([tag]) => TAG.test(tag)).map((cells) => [cells[0], cells]));
  const stated = tags.get("Decimal_Separator");
  // Version 1 does not state the mark. Where the mark is also the separator, it splits its own cell.
  const sample = later.find(({ text }) => text.startsWith("X0"))?.text ?? "";
  const isComma = stated
    ? stated[1] === "," || (separator === "," && stated[1] !== ".")
    : separator !== "," && sample.includes(",");
  const decimal = decoding.decimal ?? (isComma ? "," : ".");
  return { kind: "lvm", separator, decimal, properties: propertiesOf(tags, separator), resaved };
}
