// Tells from the first lines of a table where its rows begin, and which of its columns are numbers.
import { uniqueKeys } from "../types/keys.js";
import { cellsOf, type Dialect, isMissing, numberOf, widthOf } from "./cells.js";
import { checkWidth, type Column } from "./columns.js";
import type { LabviewSegment } from "./description.js";
import type { Line } from "./lines.js";
import { markingOf } from "./marks.js";

/** A line that is not blank. */
export interface Row {
  readonly line: Line;
  readonly cells: readonly string[];
  /** For each cell: true for a number, false for text, undefined if it is empty. */
  readonly numeric: readonly (boolean | undefined)[];
}

export interface Layout {
  /** For each column, whether it holds text. */
  readonly texts: readonly boolean[];
  /** The cells that a row has as a rule. */
  readonly usualLength: number;
}

export function rowOf(line: Line, dialect: Dialect): Row | undefined {
  // NumPy and gnuplot write the headings as a comment.
  const cells = cellsOf(line.text.replace(/^# +(?=\S)/, ""), dialect);
  checkWidth(cells, line);
  if (widthOf(cells) === 0) return undefined;
  const { decimal } = markingOf(cells, dialect).dialect;
  const numeric = cells.map((cell) => numberOf(cell, decimal) !== undefined || (isMissing(cell) && undefined));
  return { line, cells, numeric };
}

/** Neither a name such as #1 nor a spreadsheet's error such as #DIV/0! begins one. */
export function isComment({ text }: Line): boolean {
  return /^\s*(#(?!\d|N\/A|[A-Z/0]+[!?])|\/\/|%)/.test(text);
}

export function hasNumber({ numeric, line }: Row): boolean {
  return numeric.includes(true) && !isComment(line);
}

/** Whether it has no text where the table has numbers, and some number or gap there. */
export function fits({ cells, numeric, line }: Row, { texts }: Layout): boolean {
  const inNumbers = (i: number): boolean => texts[i] === false;
  if (isComment(line) || numeric.some((isNumber, i) => isNumber === false && inNumbers(i))) return false;
  return numeric.includes(true) || (cells.length >= texts.length && cells.some((_, i) => inNumbers(i)));
}

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, next) => (next[1] >= best[1] ? next : best))[0];
}

/** The layout that most of the rows have. */
export function layoutOf(rows: readonly Row[]): Layout {
  const votes: number[] = [];
  for (const { cells, numeric } of rows) {
    for (let i = 0, width = widthOf(cells); i < width; i++) {
      votes[i] = (votes[i] ?? 0) + (numeric[i] === undefined ? 0 : numeric[i] ? 1 : -1);
    }
  }
  const usualLength = Math.min(votes.length, commonest(rows.map(({ cells }) => cells.length)));
  return { texts: votes.map((vote) => vote < 0), usualLength };
}

/** Whether the row could name the columns of a table whose rows have `length` cells. */
function isHeading({ cells, numeric, line }: Row, length: number): boolean {
  if (isComment(line) && widthOf(cells) !== length) return false;
  // A setting, such as "Rate<tab>1000", is a title.
  const isSetting = cells.length === 2 && (numeric[1] === true || /[:=]$/.test(cells[0]));
  const named = cells.filter((cell) => cell !== "").length;
  return !isSetting && cells.length >= length && named >= length / 2 && (named > 1 || length === 1 || cells[0] === "");
}

/** What a meter or a spreadsheet writes in place of a number. */
const FAULT = /^(#|(err(or)?|over\w*|under\w*)$)/i;

/** A cell and its place, with its numbers and its words made alike, so that one time of day has the form of another. */
export function formOf(cell: string, position: number): string {
  return `${position} ${cell.replace(/[-+]?\d+/g, "0").replace(/\p{L}+/gu, "a")}`;
}

/** Whether a line with no number is a row all the same: it has only faults, or the date or time that `model` has. */
export function isFailedRow({ cells }: Row, { texts }: Layout, model: readonly string[]): boolean {
  const isStamp = (cell: string, i: number): boolean =>
    texts[i] && /\d[-:./]\d/.test(cell) && formOf(cell, i) === formOf(model[i] ?? "", i);
  return cells.some(isStamp) || (cells.length > 1 && cells.every((cell) => FAULT.test(cell)));
}

/** Whether a line is a row but for the cells that it lacks. A count or a setting has other `forms` than the rows. */
export function isShortRow(row: Row, layout: Layout, forms: ReadonlySet<string>): boolean {
  const isAlike = (cell: string, i: number): boolean =>
    forms.has(formOf(cell, i)) || (layout.texts[i] === false && !/^\d+$/.test(cell));
  return fits(row, layout) && row.cells.every(isAlike);
}

/** Whether a line with text where numbers belong is a row all the same, and neither headings nor a setting. */
export function isDamagedRow(row: Row, { texts, usualLength }: Layout, above?: Row, below?: Row): boolean {
  const { cells, numeric } = row;
  if (!hasNumber(row) || cells.length < usualLength) return false;
  const words = cells.filter((_, i) => texts[i] === false && numeric[i] === false);
  if (words.length > texts.filter((isText) => !isText).length / 2) return false;
  // Headings and settings begin with a name.
  if (numeric[0] === true || words.every((word) => FAULT.test(word) || /^[-+(<>~]?\p{Nd}/u.test(word))) return true;
  const isHeaded = above !== undefined && !hasNumber(above) && widthOf(above.cells) >= usualLength;
  // With two cells it is as likely a setting.
  if (cells.length <= 2) return isHeaded && /\d/.test(cells[0]);
  const isAlike = (other: Row | undefined): boolean => String(other?.numeric) === String(numeric);
  return isHeaded || isAlike(above) || isAlike(below);
}

const UNIT =
  /^([[(].*[\])]|[-%\u00b0]|[munp\u00b5\u03bckMGcdh]?(s|V|A|W|N|m|g|Hz|Pa|bar|K|T|l|L|\u03a9|[oO]hms?|B|Nm)(\/\S+)?|\u00b0.|deg ?[CF]?|sec|min|h|rpm|psi|[vV]olts?|)$/;

/** The lines before the rows of a table, sorted out. */
export interface Preamble {
  readonly titles: readonly Row[];
  readonly headings?: Row;
  readonly units?: Row;
}

export function preambleOf(rows: readonly Row[], length: number): Preamble {
  // Some writers rule off the headings.
  const lines = rows.filter(({ line }) => !/^[-=_\s|;,+]+$/.test(line.text));
  const [before, last] = [lines.at(-2), lines.at(-1)];
  if (!last || !isHeading(last, length)) return { titles: lines };
  const areUnits = before && isHeading(before, length) && last.cells.every((cell) => UNIT.test(cell));
  if (areUnits) return { titles: lines.slice(0, -2), headings: before, units: last };
  return { titles: lines.slice(0, -1), headings: last };
}

/** The columns of a table, and what is said about it. */
export function describe(layout: Layout, { titles, headings, units }: Preamble): [Column[], LabviewSegment] {
  const width = Math.max(layout.texts.length, widthOf(headings?.cells ?? []));
  const labels = Array.from({ length: width }, (_, i) => headings?.cells[i] || undefined);
  const columns = uniqueKeys(labels).map((key, position) => {
    return { key, label: labels[position], isText: layout.texts[position] ?? false, position };
  });
  const channels = columns
    .filter(({ isText }) => !isText)
    .map(({ key, position }) => {
      const unit = units?.cells[position]?.replace(/^[[(](.*)[\])]$/, "$1");
      return unit ? { key, unit } : { key };
    });
  const notes = titles.map(({ line, cells }) => (widthOf(cells) === 1 ? cells[0] : line.text.trim()));
  return [columns, { notes, properties: {}, channels }];
}
