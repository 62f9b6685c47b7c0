// Gathers the rows of a text file's tables into columns.
import { plural } from "../../reading/text.js";
import { allocate } from "../../runtime/memory.js";
import { ParseError } from "../../runtime/parse-error.js";
import { quote } from "../../runtime/text.js";
import type { Decoding } from "../values/decoding.js";
import { isMissing, type Mark, numberOf, widthOf } from "./cells.js";
import type { LabviewSegment } from "./description.js";
import type { Line } from "./lines.js";

export interface Column {
  readonly key: string;
  /** Undefined if it has no heading. */
  readonly label: string | undefined;
  readonly isText: boolean;
  /** Its place in a row. */
  readonly position: number;
  /** Set for what a change of settings adds to an LVM file. It may come after a stream has stated its type. */
  readonly isUnnamed?: boolean;
}

/** Rows of one table, as columns. */
export interface Piece {
  readonly values: ReadonlyMap<string, Float64Array<ArrayBuffer> | string[]>;
  /** Set on the first piece of a table. */
  readonly segment: LabviewSegment | undefined;
}

const MOST_COLUMNS = 2 ** 18;
/** A piece of a wide table has fewer rows, so that it holds no more than this many times its length in cells. */
const USUAL_WIDTH = 16;

/** Besides its columns, a table has a record, a segment and their lists. */
const OBJECTS_A_TABLE = 8;

/** A copy of the text, since V8 keeps a whole block of the input alive for the sake of a slice of it. */
function detached(text: string): string {
  return ` ${text}`.slice(1);
}

export class Tables {
  /** The columns of all the tables so far, by key. */
  readonly known = new Map<string, Column>();
  /** Once set, no table may bring a new column by name. */
  closed = false;
  /** The pieces that are complete, for the caller to take. */
  readonly ready: Piece[] = [];
  /** The rows of the current table. */
  rows = 0;
  private readonly decoding: Decoding;
  private readonly pieceLength: number;
  private columns: readonly Column[] = [];
  private width = 0;
  private segment: LabviewSegment | undefined;
  /** The rows of the piece that is being gathered: their numbers one row after another, and their texts by column. */
  private numbers = new Float64Array(0);
  private numberCount = 0;
  private texts: string[][] = [];
  private held = 0;
  /** What is held as objects: cells of text, and the parts of tables. */
  private objects = 0;

  /** @param pieceLength `Infinity` for whole tables. */
  constructor(decoding: Decoding, pieceLength: number) {
    this.decoding = decoding;
    this.pieceLength = pieceLength;
  }

  /** Ends the current table and begins another. A column that is known keeps its kind. */
  begin(columns: readonly Column[], width: number, segment: LabviewSegment, line: Line): void {
    this.end();
    if (this.ready.length > 0 && !this.closed) {
      this.objects += OBJECTS_A_TABLE + columns.length;
      this.decoding.checkHeld(this.objects, "parts of tables", line.offset);
    }
    this.columns = columns.map((column) => ({ ...column, isText: this.admit(column, line).isText }));
    this.texts = columns.map(() => []);
    this.width = width;
    this.segment = segment;
    this.rows = 0;
  }

  add(cells: readonly string[], line: Line, decimal: Mark | undefined): void {
    const { columns, decoding } = this;
    const { length } = line.text;
    // Short lines under a wide one must not ask for memory without bound.
    if (columns.length > length + USUAL_WIDTH) decoding.countEmpty(columns.length - length, line.offset);
    if (cells.length > this.width && widthOf(cells) > this.width) {
      const extra = `${plural(widthOf(cells), "cell")} for ${plural(this.width, "column")}`;
      decoding.warn("malformed", `line ${line.number} has ${extra}, and the rest are left out`, line.offset);
    }
    this.reserve(columns.length);
    for (let i = 0; i < columns.length; i++) {
      const cell = cells[columns[i].position] ?? "";
      if (!columns[i].isText) this.numbers[this.numberCount++] = this.number(cell, decimal, columns[i], line);
      else {
        decoding.checkHeld(++this.objects, "cells of text", line.offset);
        this.texts[i].push(detached(cell));
      }
    }
    this.rows++;
    if (++this.held * Math.max(1, columns.length / USUAL_WIDTH) >= this.pieceLength) this.end();
  }

  /** Makes what has been gathered a piece. */
  end(): void {
    const { held, segment, columns, numbers } = this;
    if (held === 0 && !segment) return;
    const values = new Map<string, Float64Array<ArrayBuffer> | string[]>();
    const stride = this.numberCount / held;
    let lane = 0;
    for (const [i, { key, isText }] of columns.entries()) {
      if (isText) values.set(key, this.texts[i]);
      else {
        const column = allocate(Float64Array, held);
        for (let row = 0, at = lane++; row < held; row++, at += stride) column[row] = numbers[at];
        values.set(key, column);
      }
    }
    this.ready.push({ values, segment });
    this.texts = columns.map(() => []);
    this.segment = undefined;
    this.held = this.numberCount = 0;
    // Until the columns are settled, pieces are kept.
    if (this.closed) this.objects = 0;
  }

  private number(cell: string, decimal: Mark | undefined, { key }: Column, line: Line): number {
    const value = numberOf(cell, decimal);
    if (value === undefined && !isMissing(cell)) {
      const message = `line ${line.number} has ${quote(cell)} among the numbers of ${quote(key)}, and it is read as NaN`;
      this.decoding.warn("malformed", message, line.offset);
    }
    return value ?? NaN;
  }

  private reserve(count: number): void {
    if (this.numberCount + count <= this.numbers.length) return;
    const larger = allocate(Float64Array, 2 * (this.numberCount + count));
    larger.set(this.numbers);
    this.numbers = larger;
  }

  private admit(column: Column, { number, offset }: Line): Column {
    const known = this.known.get(column.key);
    if (known) return known;
    if (this.closed) {
      const news = `line ${number} brings the new column ${quote(column.key)}`;
      if (!column.isUnnamed) {
        throw new ParseError("unsupported", `${news}, which only reading the file whole can add`, { offset });
      }
      this.decoding.warn("unsupported", `${news}, which the records have from here on, but not their type`, offset);
    }
    this.known.set(column.key, column);
    return column;
  }
}

/** Checks that the cells of a line are few enough to be columns. */
export function checkWidth(cells: readonly string[], { number, offset }: Line): void {
  if (cells.length <= MOST_COLUMNS) return;
  throw new ParseError("limit", `line ${number} has more than ${MOST_COLUMNS} cells`, { offset });
}

/** Finds the tables of a text, and gives their rows to `Tables`. */
export interface LineReader {
  take(line: Line): void;
  /** Called at the end of the input. */
  finish(): void;
}
