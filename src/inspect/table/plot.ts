// A table as series to draw.
import { against, ROW_NUMBER } from "../preview/axis.js";
import { Outline } from "../preview/outline.js";
import type { PlotPart } from "../preview/preview.js";
import { countBefore, Growing, MOST_SERIES, PLOT_COLUMNS, type Series } from "../preview/series.js";
import type { Block, Column, Table } from "./table.js";

/** One value of each row, and where it is in a block. */
interface Line extends Column {
  readonly index: number;
  readonly part: number;
  readonly width: number;
}

function linesOf({ columns }: Table): Line[] {
  return columns.flatMap(({ name, unit, type, parts = [name] }, index) =>
    parts.map((name, part) => ({ name, unit, type, index, part, width: parts.length })),
  );
}

function numbersOf(block: Block, { index, part, width }: Line): ArrayLike<number> {
  const cells = block[index] as ArrayLike<number>;
  if (width === 1 && typeof cells[0] === "number") return cells;
  const numbers = new Growing(Float64Array);
  numbers.add(cells, part, width);
  return numbers.values;
}

/** The plot of the first `MOST_SERIES` columns of numbers, in bounded memory. It can be drawn while it is read. */
export class TableOutline {
  /** How many have been read. */
  rows = 0;
  private readonly table: Table;
  private readonly again: (start: number, end: number) => Table | Promise<Table>;
  private readonly chosen: string | undefined;
  private readonly xLine: Line | undefined;
  private readonly lines: readonly (Line & { readonly outline: Outline })[];
  private xOfRow: (row: number) => number;

  /**
   * @param again Gives the table's rows from `start` to before `end` once more, for a closer look.
   * @param chosen The column that is to be the x axis, in place of the table's own.
   */
  constructor(table: Table, again: TableOutline["again"], chosen?: string) {
    const [all, { axis }] = [linesOf(table), table];
    this.table = table;
    this.again = again;
    this.chosen = chosen;
    this.xLine = all.length > 1 ? all.find(({ name }) => name === chosen) : undefined;
    const drawn = all.filter((line) => line !== this.xLine).slice(0, MOST_SERIES);
    this.lines = drawn.map((line) => ({ ...line, outline: new Outline() }));
    const hasAxis = axis && chosen !== ROW_NUMBER && axis.at(1) > axis.at(0) && axis.at(1) < Infinity;
    this.xOfRow = hasAxis ? (row) => axis.at(row) : (row) => row;
  }

  async read(): Promise<void> {
    for await (const block of this.table.blocks) {
      const x = this.xLine && numbersOf(block, this.xLine);
      for (const line of this.lines) {
        const { outline } = line;
        outline.add(numbersOf(block, line), x ? (i) => x[i] : (i) => this.xOfRow(outline.length + i));
        this.rows = Math.max(this.rows, outline.length);
      }
    }
  }

  /**
   * @param xLabel That of the table's own axis.
   * @param expected How many rows there will be, if some are still to come.
   */
  plot(xLabel: string, expected = this.rows): PlotPart {
    const { xLine, chosen, xOfRow } = this;
    return {
      kind: "plot",
      xLabel: xLine?.name ?? (chosen === ROW_NUMBER ? chosen : xLabel),
      series: this.series(),
      marks: [],
      extent: xLine ? undefined : [xOfRow(0), xOfRow(Math.max(0, expected - 1))],
      closer: (from, to) => this.closer(from, to, expected),
    };
  }

  /** For a plot whose x axis the user may choose. */
  get axes(): PlotPart["axes"] {
    const names = linesOf(this.table).map(({ name }) => name);
    return names.length > 1 ? { names: [ROW_NUMBER, ...names], chosen: this.chosen } : undefined;
  }

  private series(): Series[] {
    return this.lines.map(({ name, unit, type, outline: { values, x, rows } }) =>
      against({ label: name, unit, values: values.slice(), single: type === Float32Array }, x.slice(), rows),
    );
  }

  /** The rows from one x to another, and a few more, so that a line runs to the edge. */
  private rowsAround(from: number, to: number, expected: number): [start: number, end: number] {
    const { x, rows } = this.lines[0].outline;
    const rowAt = (place: number, margin: number): number => {
      if (!this.xLine) return countBefore(expected, (row) => this.xOfRow(row) >= place) + margin;
      const index = countBefore(x.length, (i) => x[i] >= place) + margin;
      return index < 0 ? 0 : (rows[index] ?? expected);
    };
    return [Math.max(0, rowAt(from, -1)), Math.min(expected, rowAt(to, 2))];
  }

  private async closer(from: number, to: number, expected: number): Promise<Series[]> {
    const outlines = this.series();
    const [start, end] = this.rowsAround(from, to, expected);
    const stretch = Math.max(...this.lines.map(({ outline }) => outline.stretch));
    const isFineEnough = (stretch === 1 && end <= this.rows) || end - start >= PLOT_COLUMNS * stretch;
    if (isFineEnough || outlines.some(({ dots }) => dots)) return outlines;
    const part = new TableOutline(await this.again(start, end), this.again, this.chosen);
    part.xOfRow = (row) => this.xOfRow(start + row);
    await part.read();
    return part.series();
  }
}
