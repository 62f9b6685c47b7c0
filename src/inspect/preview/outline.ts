import { extremes } from "./series.js";

const MOST_POINTS = 2 ** 17;

/** The least and the greatest value in each stretch of a series of any length. The stretches double as it grows. */
export class Outline {
  /** How many values it has been given. */
  length = 0;
  stretch = 1;
  /** The values that are kept, each with its row and its x. */
  values: number[] = [];
  rows: number[] = [];
  x: number[] = [];

  /** @param xAt Gives the x for an index of `values`. */
  add(values: ArrayLike<number>, xAt: (index: number) => number): void {
    for (let from = 0; from < values.length;) {
      const to = Math.min(values.length, from + this.stretch - ((this.length + from) % this.stretch));
      for (const i of extremes(values, from, to)) {
        this.values.push(values[i]);
        this.rows.push(this.length + i);
        this.x.push(xAt(i));
      }
      while (this.values.length > MOST_POINTS) this.coarsen();
      from = to;
    }
    this.length += values.length;
  }

  private coarsen(): void {
    const { values, rows, x } = this;
    const stretch = (this.stretch *= 2);
    const kept: number[] = [];
    for (let from = 0, to = 0; from < values.length; from = to) {
      const end = (Math.floor(rows[from] / stretch) + 1) * stretch;
      while (to < values.length && rows[to] < end) to++;
      kept.push(...extremes(values, from, to));
    }
    [this.values, this.rows, this.x] = [values, rows, x].map((all) => kept.map((i) => all[i]));
  }
}
