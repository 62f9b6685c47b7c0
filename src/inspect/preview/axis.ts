// One column of a table as the x axis of another.
import type { Series } from "./series.js";

/** Stands among the names of columns, for a plot against none of them. */
export const ROW_NUMBER = "Row number";

/** A step that is this many times those on both sides of it is a pause in the recording. */
const PAUSE_STEPS = 4;

export function rises(values: ArrayLike<number>): boolean {
  for (let i = 1; i < values.length; i++) if (!(values[i] >= values[i - 1])) return false;
  return values[values.length - 1] > values[0];
}

function pausesIn(x: ArrayLike<number>, rows: ArrayLike<number> | undefined): number[] {
  const pauses: number[] = [];
  const stepTo = (i: number): number => (x[i] - x[i - 1]) / (rows ? rows[i] - rows[i - 1] : 1);
  // A clock that is coarser than the rows stands still, and then takes one step.
  for (let i = 1, before = 0; i < x.length; i++) {
    const step = stepTo(i);
    if (step === 0) continue;
    let next = i + 1;
    while (next < x.length && x[next] === x[i]) next++;
    const usual = Math.max(before, next < x.length ? stepTo(next) : 0);
    if (usual > 0 && step > PAUSE_STEPS * usual) pauses.push(i);
    before = step;
  }
  return pauses;
}

/**
 * A line if `x` rises, and otherwise dots.
 *
 * @param rows The row of each value, if some rows are left out.
 */
export function against(series: Omit<Series, "x">, x: ArrayLike<number>, rows?: ArrayLike<number>): Series {
  if (rises(x)) return { ...series, x, breaks: pausesIn(x, rows) };
  const order = Uint32Array.from(x, (_, i) => i)
    .filter((i) => Number.isFinite(x[i]))
    .sort((a, b) => x[a] - x[b]);
  const sorted = (values: ArrayLike<number>): Float64Array => Float64Array.from(order, (i) => values[i]);
  return { ...series, x: sorted(x), values: sorted(series.values), dots: true };
}
