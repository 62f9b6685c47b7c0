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
}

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
function extremes(values: ArrayLike<number>, from: number, to: number): number[] {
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

/** The part of a series from one x to another, with two values at most in each of `columns`, so that no peak is lost. */
export function thinned(series: Series, columns: number, from = -Infinity, to = Infinity): Series {
  const { values } = series;
  // One more at each end lets the line run to the edge.
  const first = Math.max(0, countBefore(values.length, (i) => xAt(series, i) >= from) - 1);
  const end = Math.min(values.length, countBefore(values.length, (i) => xAt(series, i) > to) + 1);
  const length = end - first;
  const edge = (column: number): number => first + 1 + Math.floor((column * (length - 2)) / columns);
  const kept =
    length <= 2 * columns + 2
      ? Array.from({ length }, (_, i) => first + i)
      : [first, ...Array.from({ length: columns }, (_, i) => extremes(values, edge(i), edge(i + 1))).flat(), end - 1];
  return {
    ...series,
    values: Float64Array.from(kept, (i) => values[i]),
    x: Float64Array.from(kept, (i) => xAt(series, i)),
  };
}

export const MOST_SERIES = 32;

type Numbers = Int16Array | Float32Array | Float64Array;

/** Numbers whose count is not known beforehand. */
export class Growing {
  length = 0;
  private data: Numbers;
  private readonly type: new (length: number) => Numbers;

  constructor(type: new (length: number) => Numbers, expected = 16) {
    this.type = type;
    this.data = new type(expected);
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
