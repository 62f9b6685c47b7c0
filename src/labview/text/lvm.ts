// LabVIEW Measurement files, after NI's "Specification for the LabVIEW Measurement File (.lvm)": a header of tags, then
// segments, each of which may have tags and headings of its own.
import { plainText } from "../../reading/plain-text.js";
import { plural } from "../../reading/text.js";
import { ParseError } from "../../runtime/parse-error.js";
import { latin1, quote } from "../../runtime/text.js";
import type { Decoding } from "../decoding.js";
import { type Dialect, numberOf, rejoin, split, widthOf } from "./cells.js";
import { checkWidth, type LineReader, type Tables } from "./columns.js";
import type { LabviewText } from "./description.js";
import type { Line } from "./lines.js";
import { describeSegment, propertiesOf, type Tags, X_HEADING } from "./lvm-segment.js";

const SIGNATURE = /^\s*"?LabVIEW Measurement"? *([^\r\n\w ]|$)/;
const END_OF_HEADER = "***End_of_Header***";
const START_SPECIAL = "***Start_Special***";
const END_SPECIAL = "***End_Special***";
const TAG = /^[A-Za-z][\w/]*$/;
/** A header has a few dozen lines. A special block may have any number, of which no more than this are kept. */
const MOST_LINES = 4096;

export function isLvm(bytes: Uint8Array): boolean {
  return SIGNATURE.test(
    latin1(plainText(bytes.subarray(0, 64)).bytes)
      .trimStart()
      .split(/[\r\n]/)[0],
  );
}

/** The separator is whatever follows a tag. The name that the header gives it is stale once a spreadsheet has saved it. */
function separatorIn(lines: readonly Line[]): string {
  const after = (tag: RegExp): string | undefined => lines.map(({ text }) => tag.exec(text)?.[1]).find(Boolean);
  return after(/^\s*"?(?:Separator|Writer_Version)"? *([^\w" ])/) ?? after(SIGNATURE) ?? "\t";
}

/** Text that holds the separator or a line end has it as a backslash and two hex digits. */
function unescaped(cell: string, separator: string): string {
  if (!cell.includes("\\")) return cell;
  return cell.replace(/\\([\dA-F]{2})/g, (escape, code: string) => {
    const char = String.fromCharCode(parseInt(code, 16));
    return `\t\r\n,\\${separator}`.includes(char) ? char : escape;
  });
}

/** The file's own header, from its first lines, and the number of the line that ends it. */
export function readFileHeader(lines: readonly Line[], decoding: Decoding): [LabviewText, number] {
  const separator = decoding.separator ?? separatorIn(lines);
  const end = lines.findIndex(({ text }) => text.includes(END_OF_HEADER));
  if (end < 0) {
    const cut = lines.length < MOST_LINES / 16;
    throw new ParseError(cut ? "truncated" : "malformed", `the LVM header has no ${END_OF_HEADER}`, {
      offset: lines.at(-1)?.offset,
    });
  }
  const rows = lines.slice(0, end).map(({ text }) => split(text, separator).map((cell) => unescaped(cell, separator)));
  const tags = new Map(rows.filter(([tag]) => TAG.test(tag)).map((cells) => [cells[0], cells]));
  const stated = tags.get("Decimal_Separator");
  // Version 1 does not state the mark. Where the mark is also the separator, it splits its own cell.
  const sample = lines.find(({ text }) => text.startsWith("X0"))?.text ?? "";
  const isComma = stated
    ? stated[1] === "," || (separator === "," && stated[1] !== ".")
    : separator !== "," && sample.includes(",");
  const decimal = decoding.decimal ?? (isComma ? "," : ".");
  return [{ kind: "lvm", separator, decimal, properties: propertiesOf(tags, separator) }, lines[end].number];
}

/** Real files state one mark and use the other. A number has no other use for either, unless it is the separator. */
export function markOf({ separator, decimal }: LabviewText): Dialect["decimal"] {
  return separator === "," ? decimal : undefined;
}

export class LvmReader implements LineReader {
  private readonly decoding: Decoding;
  private readonly text: LabviewText;
  private readonly tables: Tables;
  private readonly headerEnd: number;
  /** The lines of a header that no headings or row has followed yet. */
  private header: { line: Line; cells: string[] }[] = [];
  private headerEnded = false;
  private notes: string[] = [];
  private segmentNotes: string[] = [];
  private inSpecial = false;
  private headings: readonly string[] | undefined;
  private hasSegment = false;
  /** The rows that the current segment must have. */
  private samples = 0;
  private last: Line | undefined;

  constructor(decoding: Decoding, text: LabviewText, tables: Tables, headerEnd: number) {
    this.decoding = decoding;
    this.text = text;
    this.tables = tables;
    this.headerEnd = headerEnd;
  }

  take(line: Line): void {
    this.last = line;
    if (line.number <= this.headerEnd) return;
    const cells = this.cellsOf(line);
    const [first] = cells;
    if (widthOf(cells) === 0) return;
    if (first === START_SPECIAL || this.inSpecial) {
      this.inSpecial = first !== END_SPECIAL;
      if (this.inSpecial && first !== START_SPECIAL) this.note(line);
    } else if (first === "" || numberOf(first, markOf(this.text)) !== undefined) this.row(cells, line);
    else if (first === END_OF_HEADER) this.headerEnded = true;
    else if (first === X_HEADING) this.begin(cells, line);
    else if (this.header.push({ line, cells }) > MOST_LINES) this.leaveOut();
  }

  finish(): void {
    const { last, decoding } = this;
    if (!last) return;
    if (this.header.length > 0 || this.inSpecial) {
      decoding.warn("truncated", "the file is cut short in the header of a segment", last.offset);
    }
    // Special blocks go with the segment after them, if there is one.
    this.segmentNotes.push(...this.notes);
    this.checkSamples(last);
  }

  private cellsOf(line: Line): string[] {
    const { separator, decimal } = this.text;
    const cells = split(line.text, separator);
    checkWidth(cells, line);
    const whole = separator === decimal && cells[0] !== "Samples" && !line.text.includes('"') ? rejoin(cells) : cells;
    return line.text.includes("\\") ? whole.map((cell) => unescaped(cell, separator)) : whole;
  }

  private note({ text, number, offset }: Line): void {
    if (this.notes.length < MOST_LINES) this.notes.push(text.trimEnd());
    else this.decoding.warn("limit", `line ${number}, of a special block, is left out`, offset);
  }

  private row(cells: readonly string[], line: Line): void {
    if (!this.hasSegment || this.headerEnded) {
      // Other writers than LabVIEW give the x column a name of their own, or write no headings.
      const named = this.header.at(-1)?.line.number === line.number - 1 ? this.header.pop()?.cells : undefined;
      this.begin(named ?? this.headings ?? new Array<string>(widthOf(cells)).fill(""), line, cells[0] !== "");
    } else this.leaveOut();
    if (!line.ended && cells.length < widthOf(this.headings ?? []) - 1) {
      this.decoding.warn("truncated", `the file is cut short in line ${line.number}`, line.offset);
    }
    if (cells[0] !== "" && this.text.properties.X_Columns === "No" && this.headings?.[0] === X_HEADING) {
      const message = `line ${line.number} has an x value, though X_Columns is No, and it is left out`;
      this.decoding.warn("malformed", message, line.offset);
    }
    this.tables.add(cells, line);
  }

  private leaveOut(): void {
    if (this.header.length === 0) return;
    for (const { line } of this.header.splice(0)) {
      const message = `line ${line.number} is neither a row nor part of a header, and is left out: ${quote(line.text)}`;
      this.decoding.warn("malformed", message, line.offset);
    }
  }

  private begin(headings: readonly string[], line: Line, hasX = this.text.properties.X_Columns !== "No"): void {
    this.checkSamples(line);
    const tags: Tags = new Map(this.header.splice(0).map(({ cells }) => [cells[0], cells]));
    const [columns, segment] = describeSegment(headings, tags, this.text, hasX);
    this.segmentNotes = this.notes.splice(0);
    this.tables.begin(columns, widthOf(headings) || headings.length, { ...segment, notes: this.segmentNotes }, line);
    this.samples = segment.channels.reduce((most, { samples = 0 }) => Math.max(most, samples), 0);
    this.headings = headings;
    this.hasSegment = true;
    this.headerEnded = false;
  }

  private checkSamples({ offset }: Line): void {
    const { rows } = this.tables;
    if (rows >= this.samples) return;
    const message = `a segment is cut short: it states ${plural(this.samples, "sample")}, but has ${plural(rows, "row")}`;
    this.decoding.warn("truncated", message, offset);
  }
}
