// A summary is made of blocks, which a terminal shows as lines and the page as tables. Their text needs no escaping.
import type { InputFile } from "../input.js";
import { alignRows, type Cell } from "../text.js";

export interface Table {
  readonly headings?: readonly string[] | undefined;
  readonly rows: readonly (readonly Cell[])[];
  /** An "r" for each column that is aligned right, as in "lrr". */
  readonly align?: string | undefined;
}

/** One line of a listing that may be of any length, such as an archive's. The page has a preview in its place. */
interface Listed {
  readonly listed: string;
}

/** A string is a line of prose, and an empty one sets parts apart. The first block says what the file is. */
export type Block = string | Table | Listed;

export function table(headings: Table["headings"], rows: Table["rows"], align?: string): Table {
  return { headings, rows, align };
}

/** Labelled values. Those that are undefined or empty are left out. */
export function facts(rows: readonly (readonly [label: string, value: Cell])[]): Table {
  return { rows: rows.filter(([, value]) => value !== undefined && value !== "") };
}

export function linesOf(block: Block): string[] {
  if (typeof block === "string") return [block];
  if ("listed" in block) return [block.listed];
  return alignRows(block.headings ? [block.headings, ...block.rows] : block.rows, block.align);
}

/** What a file is and holds, for a person or for a program. Only one of the two is called. */
export interface Report {
  blocks(): Iterable<Block> | AsyncIterable<Block>;
  /**
   * The members of the JSON object. Each is written before the next is read, so a getter may tell what is known only
   * at the end. One that is an `AsyncIterable` is written as an array, an item at a time.
   */
  json(): object;
}

/** How one format is summarized. */
export interface Summary<Result> {
  blocks(result: Result): Iterable<Block>;
  /** The same report from a stream, in bounded memory; or nothing, to have this input read whole. */
  stream?(input: InputFile): Promise<Report | undefined>;
}
