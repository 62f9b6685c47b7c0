// The text of "Write Delimited Spreadsheet": rows of cells, perhaps under titles and headings.
import { plural } from "../../reading/text.js";
import { quote } from "../../runtime/text.js";
import type { Decoding } from "../values/decoding.js";
import { cellsOf, type Dialect, isOpen, numberOf, rejoin, widthOf } from "./cells.js";
import type { LineReader, Tables } from "./columns.js";
import {
  describe,
  fits,
  formOf,
  hasNumber,
  isComment,
  isDamagedRow,
  isFailedRow,
  isShortRow,
  type Layout,
  layoutOf,
  preambleOf,
  type Row,
  rowOf,
} from "./layout.js";
import type { Line } from "./lines.js";
import { hasOtherMark, markingOf } from "./marks.js";

/** The lines that are kept while it is open whether a new table follows them, or where a quoted cell ends. */
const MOST_PENDING = 256;

/** Headings, units, and a rule around each. */
const HEADING_LINES = 5;

/** The first table of a text. */
export interface Opening {
  readonly layout: Layout;
  /** The number of the line of its first row. */
  readonly firstLine: number;
}

function isFraction(cell: string): boolean {
  return /^-?\d+[.,]\d+(e[-+]?\d+)?$/i.test(cell);
}

/** The rows before any later headings, without the titles. */
function firstRun(rows: readonly Row[]): Row[] {
  const runs: Row[][] = [[]];
  for (const row of rows) {
    if (hasNumber(row)) runs[runs.length - 1].push(row);
    else if (!isComment(row.line) && runs[runs.length - 1].length > 0) runs.push([]);
  }
  // Settings in a title have numbers too, but begin with their name or stand alone.
  const isSetting = ({ cells, numeric }: Row): boolean =>
    widthOf(cells) <= 3 && numeric[0] === false && !/^\d/.test(cells[0]);
  const longest = runs.reduce((best, run) => (run.length > best.length ? run : best));
  const isBody = (run: readonly Row[]): boolean => run.length > 1 && !run.slice(-2).some(isSetting);
  const last = runs.findLast((run) => run.length > 0 && !isSetting(run[run.length - 1]));
  const run = runs.find(isBody) ?? last ?? longest;
  const plain = run.filter((row) => !isSetting(row));
  return plain.length > 0 && !isSetting(run[run.length - 1]) ? plain : run;
}

/** The first table in these lines; nothing if they are prose. */
export function findTable(lines: readonly Line[], dialect: Dialect): Opening | undefined {
  const rows = lines.flatMap((line) => rowOf(line, dialect) ?? []);
  const run = firstRun(rows);
  if (run.length === 0) return undefined;
  const rough = layoutOf(run.slice(run.length >> 2));
  // A count on a line of its own, or headings with numbers among them, are not yet rows.
  const isRow = (row: Row): boolean => fits(row, rough) && row.cells.length >= Math.min(2, rough.usualLength);
  const isFull = (row: Row): boolean => fits(row, rough) && row.cells.length >= rough.usualLength;
  let first = rows.findIndex((row) =>
    row.line.number < run[0].line.number ? hasNumber(row) && isFull(row) : isRow(row),
  );
  if (first < 0) return undefined;
  const forms = new Set(first > 0 ? run.flatMap((row) => (isFull(row) ? row.cells.map(formOf) : [])) : []);
  for (let at = first - 1; at >= 0; at--) {
    const row = rows[at];
    if (isComment(row.line)) continue;
    const isDamaged =
      isDamagedRow(row, rough, rows[at - 1], rows[at + 1]) || isFailedRow(row, rough, rows[first].cells);
    if (!isFull(row) && !isDamaged && !isShortRow(row, rough, forms)) break;
    first = at;
  }
  const body = rows.slice(first).filter(({ line }) => !isComment(line));
  const sample = run.filter(({ line }) => line.number >= rows[first].line.number);
  if (sample.length === 0) return undefined;
  const layout = layoutOf(sample);
  const regular = body.filter((row) => hasNumber(row) && row.cells.length >= layout.usualLength);
  const numberColumns = layout.texts.filter((isText) => !isText).length;
  if (numberColumns === 0 || body.filter(hasNumber).length < body.length / 2) return undefined;
  // A sentence with a number between its commas, or a number under some notes, is no table.
  const { headings, titles } = preambleOf(rows.slice(0, first), layout.usualLength);
  const mostlyText = numberColumns <= layout.texts.length / 2;
  const isFew = regular.length < 3;
  if (
    isFew &&
    (layout.texts.length === 1 ? titles.length > 0 : mostlyText && !headings && dialect.separator !== "\t")
  ) {
    return undefined;
  }
  return { layout, firstLine: rows[first].line.number };
}

export class TableReader implements LineReader {
  private readonly decoding: Decoding;
  private readonly tables: Tables;
  private readonly firstLine: number;
  private dialect: Dialect;
  private layout: Layout;
  private headings: Row | undefined;
  /** The lines since the last row. They may be damaged rows, or begin another table. */
  private pending: Row[] = [];
  /** The lines of a quoted cell that has not ended. */
  private open: Line[] = [];
  private lastRow: Line | undefined;
  private lastCells: readonly string[] = [];

  constructor(decoding: Decoding, dialect: Dialect, tables: Tables, { layout, firstLine }: Opening) {
    this.decoding = decoding;
    this.dialect = dialect;
    this.tables = tables;
    this.layout = layout;
    this.firstLine = firstLine;
  }

  take(line: Line): void {
    const { open } = this;
    if (open.length === 0 && !isOpen(line.text, this.dialect.separator)) return this.takeWhole(line);
    open.push(line);
    if (open.length === 1 || !line.text.includes('"')) {
      if (open.length > MOST_PENDING) this.giveUpQuote();
      return;
    }
    const text = open.map((part) => part.text).join("\n");
    if (isOpen(text, this.dialect.separator)) return this.giveUpQuote();
    if (open.every((part) => this.isFullRow(part))) {
      const message = `lines ${open[0].number} to ${line.number} are read as rows, though their quotes may enclose one cell`;
      this.decoding.warn("ambiguous", message, open[0].offset);
      return this.giveUpQuote();
    }
    this.open = [];
    this.takeWhole({ ...open[0], text, ended: line.ended });
  }

  finish(): void {
    this.giveUpQuote();
    this.settle(this.pending);
  }

  private isFullRow(line: Line): boolean {
    const row = rowOf(line, this.dialect);
    return row !== undefined && hasNumber(row) && fits(row, this.layout) && row.cells.length >= this.layout.usualLength;
  }

  /** A quote that never closes is only a character. */
  private giveUpQuote(): void {
    for (const line of this.open.splice(0)) this.takeWhole(line);
  }

  private takeWhole(line: Line): void {
    if (this.lastRow && this.pending.length === 0) {
      const cells = cellsOf(line.text, this.dialect);
      // Nearly every line is a row, and a number in its first column of numbers is proof enough.
      const first = cells[this.layout.texts.indexOf(false)] ?? "";
      if (numberOf(first, this.dialect.decimal) !== undefined && !isComment(line)) return this.add(cells, line);
    }
    const row = rowOf(line, this.dialect);
    if (!row) return;
    if (!this.lastRow) {
      if (line.number < this.firstLine) this.pending.push(row);
      else this.begin(this.layout, row);
    } else if (hasNumber(row) && this.beginsTable(row)) this.begin(layoutOf([row]), row);
    else if (fits(row, this.layout)) {
      this.settle(this.pending);
      this.add(row.cells, line);
    } else if (this.pending.push(row) > MOST_PENDING) this.settle(this.pending);
  }

  /** Whether the pending lines end in headings for this row: the same again, or others after a gap or a title. */
  private beginsTable(row: Row): boolean {
    const { headings } = preambleOf(this.pending.slice(-HEADING_LINES), widthOf(row.cells));
    if (!headings) return false;
    if (headings.line.text === this.headings?.line.text) return true;
    if (isFailedRow(headings, this.layout, this.lastCells)) return false;
    const differ = new Set(headings.cells).size >= widthOf(headings.cells);
    const afterGap = headings.line.number > (this.lastRow?.number ?? 0) + 1;
    return (
      differ && !headings.numeric.includes(true) && !isComment(headings.line) && (afterGap || widthOf(row.cells) > 1)
    );
  }

  private continuesTable(row: Row): boolean {
    const isNext = row.line.number === (this.lastRow?.number ?? 0) + 1;
    return isNext && (isDamagedRow(row, this.layout) || isFailedRow(row, this.layout, this.lastCells));
  }

  private begin(layout: Layout, row: Row): void {
    const { pending } = this;
    // The table before may end in damaged rows.
    while (this.lastRow && pending.length > 1 && this.continuesTable(pending[0])) this.settle(pending.splice(0, 1));
    const above = pending.splice(0);
    // Headings that were written before a column was added are as short as the first row.
    const isHeaded = preambleOf(above, layout.usualLength).headings !== undefined;
    const preamble = preambleOf(above, isHeaded ? layout.usualLength : Math.min(layout.usualLength, row.cells.length));
    const same = this.headings !== undefined && preamble.headings?.line.text === this.headings.line.text;
    if (!same) this.layout = layout;
    this.headings = preamble.headings;
    if (this.headings?.cells.some((cell, i) => this.headings?.numeric[i] && /[.,]/.test(cell))) {
      const { number, offset } = this.headings.line;
      this.decoding.warn("ambiguous", `line ${number} is taken for headings, though it has numbers too`, offset);
    }
    const [columns, segment] = describe(this.layout, preamble);
    this.tables.begin(columns, columns.length, segment, row.line);
    this.add(row.cells, row.line);
  }

  /** Takes lines that began no table for rows, if they are at all like one. */
  private settle(rows: Row[]): void {
    for (const row of rows.splice(0)) {
      const { cells, line } = row;
      if (isComment(line)) continue;
      if (hasNumber(row) || widthOf(cells) >= Math.max(this.layout.usualLength, 1)) this.add(cells, line);
      else {
        const message = `line ${line.number} is not a row of the table, and is left out: ${quote(line.text)}`;
        this.decoding.warn("malformed", message, line.offset);
      }
    }
  }

  private followMark(cells: readonly string[], line: Line): void {
    const { texts } = this.layout;
    const numbers = texts.includes(true) ? cells.filter((_, i) => !texts[i]) : cells;
    const { dialect, doubt } = markingOf(numbers, this.dialect);
    if (doubt !== undefined) this.decoding.warn("ambiguous", `line ${line.number} ${doubt}`, line.offset);
    this.dialect = dialect;
  }

  /** Where commas separate, a change to decimal commas shows as a row that has its numbers in halves. */
  private mended(cells: readonly string[]): readonly string[] {
    const { separator, markIsGiven } = this.dialect;
    if (separator !== "," || markIsGiven || !this.lastCells.some(isFraction) || cells.some(isFraction)) return cells;
    const joined = rejoin(cells);
    return joined.length === this.layout.usualLength ? joined : cells;
  }

  private add(written: readonly string[], line: Line): void {
    const { usualLength } = this.layout;
    const cells = written.length > usualLength ? this.mended(written) : written;
    if (cells.length < usualLength) {
      const message = `line ${line.number} has only ${plural(cells.length, "cell")} of ${usualLength}`;
      const orTitle = this.lastRow ? "" : "; if it is a title, the skip option (--skip) passes over it";
      if (line.ended)
        this.decoding.warn("malformed", `${message}, and the rest are taken as empty${orTitle}`, line.offset);
      else this.decoding.warn("truncated", `the file is cut short: ${message}`, line.offset);
    }
    if (hasOtherMark(line.text, this.dialect)) this.followMark(cells, line);
    this.tables.add(cells, line, this.dialect.decimal);
    this.lastRow = line;
    this.lastCells = cells;
  }
}
