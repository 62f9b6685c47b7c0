// Gives columns of numbers their axes.
import type { LabviewChannel, LabviewSegment } from "../../index.js";
import { against, rises, ROW_NUMBER } from "../preview/axis.js";
import type { PlotPart } from "../preview/preview.js";
import { evenly, type Run, type Series, xAt } from "../preview/series.js";
import type { Column, Columns } from "./columns.js";

/** Where a record begins. */
export interface Start {
  /** How many values each column had before it, by label. */
  readonly before: ReadonlyMap<string, number>;
  /** Set for a text file. */
  readonly segment: LabviewSegment | undefined;
}

/** Evenly spaced, or the values of another column. */
type Axis = { readonly label: string; readonly column?: Column | undefined; readonly x?: Series["x"] };

/** More records than this are not marked in a plot. */
export const MOST_MARKS = 100;
/** A column with such a name is an x axis, if it rises. */
const AXIS_NAME = /^(x|t|x_value.*|(time|zeit|temps|freq|wavelength).*|field0)$/i;

const withUnit = (name: string, unit: string | undefined): string => (unit ? `${name} (${unit})` : name);

/** Seconds from one channel's start to another's. The file states no zone, and both have the same. */
function secondsBetween(first: LabviewChannel, later: LabviewChannel): number {
  return (Date.parse(`${later.start}Z`) - Date.parse(`${first.start}Z`)) / 1000 || 0;
}

/** The axis that a text file states for a column. */
function statedAxis(column: Column, { byLabel }: Columns, starts: readonly Start[]): Axis | undefined {
  const blocks = starts.flatMap(({ before, segment }) => {
    const channel = segment?.channels.find(({ key }) => key === column.label);
    return channel ? [{ channel, index: before.get(column.label) ?? 0 }] : [];
  });
  if (blocks.length === 0) return undefined;
  const first = blocks[0].channel;
  const { unit, start, step = 0, xKey = "", xDimension = "x", xUnit } = first;
  column.unit ??= unit;
  const isTime = xDimension === "Time";
  const label = withUnit(xDimension, xUnit ?? (isTime ? "s" : undefined)) + (isTime && start ? `, from ${start}` : "");
  const own = byLabel.get(xKey);
  if (own?.numbers.length === column.numbers.length && rises(own.numbers.values)) return { label, column: own };
  if (!(step > 0)) return undefined;
  const runs: Run[] = [];
  for (const { channel, index } of blocks) {
    const last = runs.at(-1);
    const stated = (channel.x0 ?? 0) + (isTime ? secondsBetween(first, channel) : 0);
    // A segment that does not state a later place goes on from the one before.
    const earliest = last ? last.start + (index - last.index) * last.step : -Infinity;
    runs.push({ index: last ? index : 0, start: Math.max(stated, earliest), step: Math.abs(channel.step || step) });
  }
  return { label, x: { runs }, column: own };
}

/**
 * One plot for each set of columns that have the same axis.
 *
 * @param chosen The column that is the axis of those that are as long.
 */
export function plotsOf(columns: Columns, starts: readonly Start[], records: number, chosen?: string): PlotPart[] {
  const isText = starts[0]?.segment !== undefined;
  // The summary shows a single value better.
  const all = [...columns.byLabel.values()].filter(({ numbers }) => numbers.length > 1);
  const timed = `Time (s), from ${columns.origin}`;
  const candidates = all.filter(({ label, kind, numbers }) => {
    const named = AXIS_NAME.test(label) && (isText || label !== "field0");
    return (kind === "timestamp" || named) && rises(numbers.values);
  });
  const asLongAs = (column: Column, among: readonly Column[]): Column[] =>
    among.filter(({ numbers }) => numbers.length === column.numbers.length);
  const axisFrom = (column: Column): Axis => {
    return { label: column.kind === "timestamp" ? timed : withUnit(column.label, column.unit), column };
  };
  const axisOf = (column: Column, stated: Axis | undefined): Axis => {
    const counted = { label: column.numbers.length === records ? "Record" : "Sample", x: evenly(0, 1) };
    const picked = asLongAs(column, all).find(({ label }) => label === chosen);
    if (chosen === ROW_NUMBER) return counted;
    if (picked) return axisFrom(picked);
    if (column.runs) return { label: timed, x: { runs: column.runs } };
    const [beside] = asLongAs(column, candidates);
    return stated ?? (!beside || beside === column ? counted : axisFrom(beside));
  };

  // These give the columns their units, which the labels of the others need.
  const stated = all.map((column) => statedAxis(column, columns, starts));
  const axes = all.map((column, i) => axisOf(column, stated[i]));
  const plots = new Map<string, PlotPart & { series: Series[] }>();
  all.forEach((column, i) => {
    if (column.kind === "timestamp" || axes.some((axis) => axis.column === column)) return;
    const { label, unit, kind, numbers, runs } = column;
    const { x, column: xColumn, label: xLabel } = axes[i];
    const plain = { label, unit, values: numbers.values, x: x ?? evenly(0, 1), single: kind === "f32" };
    const series: Series = x || !xColumn ? plain : against(plain, xColumn.numbers.values);
    const key = `${xLabel} ${runs || isText ? "" : numbers.length}`;
    const isMarked = records > 1 && records <= MOST_MARKS && numbers.length > records && !series.dots;
    const marks = (isMarked ? starts : []).flatMap(({ before }, record) => {
      const index = before.get(label) ?? 0;
      return index < numbers.length
        ? [{ x: xAt(series, index), text: `${isText ? "segment" : "record"} ${record}` }]
        : [];
    });
    const names = asLongAs(column, all).map((other) => other.label);
    const choice = names.length > 1 ? { names: [ROW_NUMBER, ...names], chosen } : undefined;
    if (!plots.has(key)) plots.set(key, { kind: "plot", xLabel, series: [], marks, axes: choice });
    plots.get(key)?.series.push(series);
  });
  return [...plots.values()];
}
