// LabVIEW Measurement files, after NI's "Specification for the LabVIEW Measurement File (.lvm)": a header of tags, then
// segments, each of which may have tags and headings of its own.
import { plural } from "../../reading/text.js";
import { type ErrorCode, ParseError } from "../../runtime/parse-error.js";
import { quote } from "../../runtime/text.js";
import type { Decoding } from "../values/decoding.js";
import { type Mark, numberOf, widthOf } from "./cells.js";
import { checkWidth, type LineReader, type Tables } from "./columns.js";
import type { LabviewText } from "./description.js";
import type { Line } from "./lines.js";
import { beginsRun, cellsIn, type Run, runOf } from "./lvm-header.js";
import { describeSegment, type Tags, widened, X_HEADING } from "./lvm-segment.js";

const END_OF_HEADER = "***End_of_Header***";
const START_SPECIAL = "***Start_Special***";
const END_SPECIAL = "***End_Special***";
/** A header has a few dozen lines. A special block may have any number, of which no more than this are kept. */
const MOST_LINES = 4096;

interface Row {
  readonly line: Line;
  readonly cells: readonly string[];
}

/** The segment whose rows are being read. */
interface Segment {
  readonly headings: readonly string[];
  readonly tags: Tags;
  readonly hasX: boolean;
  /** The rows that it must have. */
  readonly samples: number;
  /** The cells that a row must have. A channel with fewer samples than the others needs none. */
  readonly leastCells: number;
  readonly commentAt: number | undefined;
  readonly notes: string[];
  /** Whether some row has had no number for a comment. */
  hasPlainRow?: boolean;
  /** Whether the user has been told that its rows may have other channels than its header. */
  isDoubted?: boolean;
}

function decimalsOf(cell: string): number {
  return /[.,](\d*)/.exec(cell)?.[1].length ?? 0;
}

/** Whether the last number has as many decimals as another, or no digits at all. */
function endsLikeSample(cells: readonly string[]): boolean {
  const last = cells[cells.length - 1];
  return !/\d/.test(last) || cells.slice(0, -1).some((cell) => cell !== "" && decimalsOf(cell) === decimalsOf(last));
}

export class LvmReader implements LineReader {
  /** What the file's first header says. */
  readonly text: LabviewText;
  private readonly decoding: Decoding;
  private readonly tables: Tables;
  private readonly headerEnd: number;
  private run: Run;
  /** The tags of an appended run's header, until a segment has taken them. */
  private runProperties: LabviewText["properties"] = {};
  /** The lines of a header that no headings or row has followed yet. */
  private header: Row[] = [];
  private headerEnded = false;
  private notes: string[] = [];
  private inSpecial = false;
  private segment: Segment | undefined;
  /** A row with a number in place of its comment. The next row helps to tell which it is. */
  private held: Row | undefined;
  private last: Line | undefined;

  constructor(decoding: Decoding, tables: Tables, first: readonly Line[]) {
    const end = first.findIndex(({ text }) => text.includes(END_OF_HEADER));
    if (end < 0) {
      const code = first.length < MOST_LINES / 16 ? "truncated" : "malformed";
      throw new ParseError(code, `the LVM header has no ${END_OF_HEADER}`, { offset: first.at(-1)?.offset });
    }
    this.run = runOf(first.slice(0, end), decoding, first.slice(end));
    const { kind, separator, decimal, properties } = this.run;
    this.text = { kind, separator, decimal, properties };
    this.decoding = decoding;
    this.tables = tables;
    this.headerEnd = first[end].number;
  }

  /** Real files state one mark and use the other. A number has no other use for either, unless it is the separator. */
  private get mark(): Mark | undefined {
    return this.run.separator === "," ? this.run.decimal : undefined;
  }

  take(line: Line): void {
    this.last = line;
    if (line.number <= this.headerEnd) return;
    const cells = cellsIn(line.text, this.run, this.header.length > 0 ? undefined : this.segment?.commentAt);
    checkWidth(cells, line);
    const [first] = cells;
    if (widthOf(cells) === 0) return;
    if (!this.inSpecial && (first === "" || this.isNumber(first))) return this.row({ line, cells });
    this.release();
    if (first === START_SPECIAL || this.inSpecial) {
      this.inSpecial = first !== END_SPECIAL;
      if (this.inSpecial && first !== START_SPECIAL) this.note(line);
    } else if (first.includes(END_OF_HEADER)) this.endHeader();
    else if (first === X_HEADING) this.begin(cells, line);
    else if (this.header.push({ line, cells }) > MOST_LINES) this.leaveOut(this.header);
  }

  finish(): void {
    const { last, decoding } = this;
    if (!last) return;
    this.release();
    if (this.header.length > 0 || this.inSpecial || Object.keys(this.runProperties).length > 0) {
      decoding.warn("truncated", "the file is cut short in the header of a segment", last.offset);
    }
    // Special blocks go with the segment after them, if there is one.
    this.segment?.notes.push(...this.notes);
    this.checkSamples(last);
  }

  private isNumber(cell = ""): boolean {
    return cell !== "" && numberOf(cell.trim(), this.mark) !== undefined;
  }

  private note({ text, number, offset }: Line): void {
    if (this.notes.length < MOST_LINES) this.notes.push(text.trimEnd());
    else this.decoding.warn("limit", `line ${number}, of a special block, is left out`, offset);
  }

  private endHeader(): void {
    this.headerEnded = true;
    const lines = this.header.map(({ line }) => line);
    const start = lines.findIndex(beginsRun);
    if (start < 0) return;
    this.leaveOut(this.header.splice(0).slice(0, start));
    this.run = runOf(lines.slice(start), this.decoding);
    this.runProperties = this.run.properties;
  }

  private row(row: Row): void {
    const { cells, line } = row;
    this.release(cells);
    let { segment } = this;
    if (!segment || this.headerEnded) {
      // Other writers than LabVIEW give the x column a name of their own, or write no headings.
      const named = this.header.at(-1)?.line.number === line.number - 1 ? this.header.pop()?.cells : undefined;
      const headings = named ?? segment?.headings ?? new Array<string>(widthOf(cells)).fill("");
      segment = this.begin(headings, line, cells[0] !== "");
    } else this.leaveOut(this.header);
    const isPlain = segment.commentAt === undefined || !this.isNumber(cells[segment.commentAt]);
    segment.hasPlainRow ||= isPlain;
    if (isPlain || !segment.hasPlainRow) this.add(row, segment);
    else this.held = row;
  }

  /**
   * Under "one header only", LabVIEW appends a write of more channels as wider rows. A comment is one cell, in the
   * first row of a write, so a number with a cell after it, or in two rows of one write, is a sample.
   */
  private release(next: readonly string[] = []): void {
    const { held, segment } = this;
    if (!held || segment?.commentAt === undefined) return;
    this.held = undefined;
    const { cells, line } = held;
    const { commentAt, samples, headings, hasX } = segment;
    const isAlike = endsLikeSample(cells.slice(0, commentAt + 1));
    const goesOn = samples > 1 && this.isNumber(next[commentAt]);
    if (widthOf(cells) > commentAt + 1 || (isAlike && goesOn)) {
      const count = [...cells.slice(commentAt), ""].findIndex((cell) => !this.isNumber(cell));
      const wider = `line ${line.number} has ${plural(count, "more number")} than its header has channels`;
      this.decoding.warn("malformed", `${wider}, and begins a record with added channels`, line.offset);
      const [names, tags] = widened(headings, segment.tags, count, this.run.properties.X_Columns === "Multi");
      return this.add(held, this.begin(names, line, hasX, tags));
    }
    if (isAlike || goesOn) {
      const number = `line ${line.number} has the number ${quote(cells[commentAt])} for a comment`;
      this.doubt(segment, "ambiguous", `${number}; it and any later ones may be samples of an added channel`, line);
    }
    this.add(held, segment);
  }

  private add({ cells, line }: Row, segment: Segment): void {
    const { headings, hasX, leastCells } = segment;
    if (!line.ended && cells.length < widthOf(headings) - 1) {
      this.decoding.warn("truncated", `the file is cut short in line ${line.number}`, line.offset);
    } else if (cells.length < leastCells) {
      const message = `line ${line.number} has fewer channels than its header, and the last are taken to be missing`;
      this.doubt(segment, "malformed", message, line);
    }
    if (cells[0] !== "" && !hasX) {
      const message = `line ${line.number} has an x value, though X_Columns is No, and it is left out`;
      this.decoding.warn("malformed", message, line.offset);
    }
    this.tables.add(cells, line, this.mark);
  }

  private doubt(segment: Segment, code: ErrorCode, message: string, { offset }: Line): void {
    if (!segment.isDoubted) this.decoding.warn(code, message, offset);
    segment.isDoubted = true;
  }

  private leaveOut(rows: Row[]): void {
    if (rows.length === 0) return;
    for (const { line } of rows.splice(0)) {
      const message = `line ${line.number} is neither a row nor part of a header, and is left out: ${quote(line.text)}`;
      this.decoding.warn("malformed", message, line.offset);
    }
  }

  private begin(
    headings: readonly string[],
    line: Line,
    hasX = this.run.properties.X_Columns !== "No",
    tags: Tags = new Map(this.header.splice(0).map(({ cells }) => [cells[0], cells])),
  ): Segment {
    this.checkSamples(line);
    const [columns, { properties, channels }] = describeSegment(headings, tags, this.run, hasX);
    const notes = this.notes.splice(0);
    const description = { properties: { ...this.runProperties, ...properties }, channels, notes };
    this.tables.begin(columns, widthOf(headings) || headings.length, description, line);
    this.runProperties = {};
    this.headerEnded = false;
    const samples = channels.reduce((most, { samples = 0 }) => Math.max(most, samples), 0);
    const longest = channels.findLast((channel) => (channel.samples ?? 0) === samples);
    const leastCells = (columns.find(({ key }) => key === longest?.key)?.position ?? 0) + 1;
    const commentAt = columns.find(({ isText }) => isText)?.position;
    return (this.segment = { headings, tags, hasX, samples, leastCells, commentAt, notes });
  }

  private checkSamples({ offset }: Line): void {
    const { rows } = this.tables;
    const { samples = 0 } = this.segment ?? {};
    if (rows >= samples) return;
    const message = `a segment is cut short: it states ${plural(samples, "sample")}, but has ${plural(rows, "row")}`;
    this.decoding.warn("truncated", message, offset);
  }
}
