// Numbers to plot, and the few of them that a screen can show.

/** From the value at `index` on, x begins at `start` and grows by `step`. */
export interface Run {
  readonly index: number;
  readonly start: number;
  readonly step: number;
}

export interface Series {
  readonly label: string;
  readonly unit?: string | undefined;
  readonly values: ArrayLike<number>;
  /** It never falls. */
  readonly x: ArrayLike<number> | { readonly runs: readonly Run[] };
  /** Set if the values are 32-bit floats, whose further digits mean nothing. */
  readonly single?: boolean;
  /** The indexes of the values that no line leads to, in order. Runs have theirs where one leaves a gap. */
  readonly breaks?: readonly number[] | undefined;
  /** Set if the values are not in the order of the file, so that no line joins them. */
  readonly dots?: boolean;
}

/** About as many as a wide plot has pixels. */
export const PLOT_COLUMNS = 1500;
export const MOST_SERIES = 32;
/** How many dots one column of a plot has room for. */
const DOT_LEVELS = 32;

export const evenly = (start: number, step: number): Series["x"] => ({ runs: [{ index: 0, start, step }] });

/** How many of `length` items come before the first for which `isPast` holds. */
export function countBefore(length: number, isPast: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (isPast(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function xAt({ x }: Pick<Series, "x">, index: number): number {
  if (!("runs" in x)) return x[index];
  const run = x.runs[countBefore(x.runs.length, (i) => x.runs[i].index > index) - 1];
  return run.start + (index - run.index) * run.step;
}

/** The indexes of the least and the greatest finite value in a range, in their order; or else its first. */
export function extremes(values: ArrayLike<number>, from: number, to: number): number[] {
  let [low, high, lowAt, highAt] = [Infinity, -Infinity, from, from];
  for (let i = from; i < to; i++) {
    const value = values[i];
    if (value < low && value !== -Infinity) {
      low = value;
      lowAt = i;
    }
    if (value > high && value !== Infinity) {
      high = value;
      highAt = i;
    }
  }
  return lowAt === highAt ? [lowAt] : [Math.min(lowAt, highAt), Math.max(lowAt, highAt)];
}

function breaksOf({ x, breaks }: Series): readonly number[] {
  if (breaks || !("runs" in x)) return breaks ?? [];
  // Clocks jitter, so a run that is late by under half a step goes on from the one before.
  const isLate = ({ index, start }: Run, before: Run): boolean =>
    start > before.start + (index - before.index + 0.5) * before.step;
  return x.runs.filter((run, i) => i > 0 && isLate(run, x.runs[i - 1])).map(({ index }) => index);
}

/** Where each of `columns` of equal width begins, among the indexes from `first` to `end`; and then `end`. */
function columnEdges(series: Series, first: number, end: number, columns: number): number[] {
  if (end - first <= 2 * columns) return Array.from({ length: end - first + 1 }, (_, i) => first + i);
  // The values at both ends may lie far outside the range in sight, so each has a column to itself.
  const [low, high] = [xAt(series, first + 1), xAt(series, end - 2)];
  const edge = (x: number): number => first + 1 + countBefore(end - first - 2, (i) => xAt(series, first + 1 + i) >= x);
  const inner = Array.from({ length: columns }, (_, column) => edge(low + ((high - low) * column) / columns));
  return [...new Set([first, ...inner, end - 1, end])];
}

/** The indexes of those values in a range that differ by enough to be seen as separate dots. */
function distinctDots(values: ArrayLike<number>, from: number, to: number): number[] {
  const [one, other = one] = extremes(values, from, to).map((i) => values[i]);
  const levels = new Map<number, number>();
  for (let i = from; i < to; i++) levels.set(Math.round(((values[i] - one) / (other - one)) * DOT_LEVELS), i);
  return [...levels.values()].sort((a, b) => a - b);
}

/**
 * The part of a series from one x to another, with the least and the greatest value in each of `columns`, so that no
 * peak is lost. A break between columns becomes a NaN.
 */
export function thinned(series: Series, columns: number, from = -Infinity, to = Infinity): Series {
  const { values } = series;
  // One more at each end lets the line run to the edge.
  const first = Math.max(0, countBefore(values.length, (i) => xAt(series, i) >= from) - 1);
  const end = Math.min(values.length, countBefore(values.length, (i) => xAt(series, i) > to) + 1);
  const edges = columnEdges(series, first, end, columns);
  const breaks = new Set(breaksOf(series));
  const points = edges.slice(0, -1).flatMap((edge, column) => {
    const kept = (series.dots ? distinctDots : extremes)(values, edge, edges[column + 1]).map((i) => [
      xAt(series, i),
      values[i],
    ]);
    const isBroken = column > 0 && breaks.has(edge);
    return isBroken ? [[(xAt(series, edge - 1) + xAt(series, edge)) / 2, NaN], ...kept] : kept;
  });
  return {
    ...series,
    x: Float64Array.from(points, ([x]) => x),
    values: Float64Array.from(points, ([, value]) => value),
    breaks: undefined,
  };
}

type Numbers = Float32Array | Float64Array;

/** Numbers whose count is not known beforehand. */
export class Growing {
  length = 0;
  private data: Numbers;
  private readonly type: new (length: number) => Numbers;

  constructor(type: new (length: number) => Numbers) {
    this.type = type;
    this.data = new type(16);
  }

  get values(): Numbers {
    return this.data.subarray(0, this.length);
  }

  push(value: number): void {
    this.reserve(1);
    this.data[this.length++] = value;
  }

  /** Adds every `stride`th of `values`, from `first` on. */
  add(values: ArrayLike<number | bigint>, first = 0, stride = 1): void {
    this.reserve(Math.ceil(values.length / stride));
    const { data } = this;
    let { length } = this;
    for (let i = first; i < values.length; i += stride) data[length++] = Number(values[i]);
    this.length = length;
  }

  private reserve(more: number): void {
    if (this.length + more <= this.data.length) return;
    const { values } = this;
    this.data = new this.type(Math.max(2 * this.length, this.length + more));
    this.data.set(values);
  }
}
