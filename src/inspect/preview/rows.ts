// A table of any length, a page at a time.
import { ParseError } from "../../index.js";
import { type Content, PAGE_ROWS, type TablePart } from "./preview.js";

/** This many pages are held of the start, and as many of those that were read last. */
const HELD_PAGES = 100;
/** A table that has no more rows than this knows its length from the start. */
export const FIRST_ROWS = 20 * PAGE_ROWS;

type Items<T> = Iterable<T> | AsyncIterable<T>;
type Layout = Pick<TablePart, "headings" | "align">;

async function* each<T>(items: Items<T>): AsyncGenerator<T> {
  yield* items;
}

/** Reads no further than it is asked to, and goes on from there. Only a page that it has let go is read again. */
export class Listing<T> {
  /** What ended it early. The fields report that. */
  damage: ParseError | undefined;
  total = 0;
  /** Those of the page that is shown. */
  items: readonly T[] = [];
  private readonly layout: Layout;
  private readonly open: () => Items<T>;
  private readonly cellsOf: (item: T, row: number) => readonly Content[];
  private readonly pages = new Map<number, T[]>();
  private rest: AsyncIterator<T> | undefined;
  /** The row that `rest` gives next. */
  private row = 0;
  private pulling: Promise<void> | undefined;
  private complete = false;
  private page = 0;

  constructor(layout: Layout, open: () => Items<T>, cellsOf: Listing<T>["cellsOf"]) {
    this.layout = layout;
    this.open = open;
    this.cellsOf = cellsOf;
    this.rest = each(open());
  }

  /** Reads until there have been `rows`, or all. */
  async reach(rows: number): Promise<void> {
    while (this.rest && this.row < rows) await (this.pulling ??= this.pull(this.rest));
  }

  part(): TablePart {
    const { total, complete } = this;
    const first = this.page * PAGE_ROWS;
    const rows = this.items.map((item, i) => this.cellsOf(item, first + i));
    const page = complete && total === rows.length ? undefined : { first, total, complete };
    return { kind: "table", ...this.layout, rows, page, turn: (row) => this.turn(row) };
  }

  private async turn(row: number): Promise<TablePart> {
    if (!this.complete) await this.reach(row + PAGE_ROWS + 1);
    const page = Math.floor(Math.max(0, Math.min(row, this.total - 1)) / PAGE_ROWS);
    if (!this.pages.has(page)) {
      while (this.pulling) await this.pulling;
      if (this.row > page * PAGE_ROWS) [this.rest, this.row] = [each(this.open()), 0];
      await this.reach((page + 1) * PAGE_ROWS);
    }
    this.page = page;
    this.items = this.pages.get(page) ?? [];
    return this.part();
  }

  /** Reads a page. */
  private async pull(rest: AsyncIterator<T>): Promise<void> {
    const page = this.row / PAGE_ROWS;
    const items: T[] = [];
    if (page === this.page && this.items.length === 0) this.items = items;
    try {
      for (let step; items.length < PAGE_ROWS && !(step = await rest.next()).done;) {
        items.push(step.value);
        this.total = Math.max(this.total, ++this.row);
      }
    } catch (error) {
      if (!(error instanceof ParseError) || this.total === 0) throw error;
      this.damage = error;
    }
    if (items.length < PAGE_ROWS) [this.rest, this.complete] = [undefined, true];
    this.pages.set(page, items);
    const later = [...this.pages.keys()].filter((held) => held >= HELD_PAGES);
    if (later.length > HELD_PAGES) this.pages.delete(later[0]);
    this.pulling = undefined;
  }
}

export async function pagedTable<T>(...given: ConstructorParameters<typeof Listing<T>>): Promise<TablePart> {
  const listing = new Listing(...given);
  await listing.reach(FIRST_ROWS);
  return listing.part();
}
