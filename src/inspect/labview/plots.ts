// Gives columns of numbers their axes.
import type { LabviewSegment } from "../../index.js";
import type { PlotPart } from "../preview/preview.js";
import { evenly, type Series, xAt } from "../preview/series.js";
import type { Column, Columns } from "./columns.js";

/** For each of the first records, how many values each column had before it, by label. */
export type Starts = readonly ReadonlyMap<string, number>[];

interface Axis {
  readonly label: string;
  readonly x: Series["x"];
  /** The column that it is made of. */
  readonly column?: Column | undefined;
}

/** A column with such a name is an x axis, if it rises. */
const AXIS_NAME = /^(x|t|x_value.*|(time|zeit|temps|freq|wavelength).*|field0)$/i;

function rises({ numbers: { values } }: Column): boolean {
  for (let i = 1; i < values.length; i++) if (!(values[i] >= values[i - 1])) return false;
  return values[values.length - 1] > values[0];
}

const withUnit = (name: string, unit: string | undefined): string => (unit ? `${name} (${unit})` : name);

/** The axis that a text file states for a column. */
function statedAxis(column: Column, { byLabel }: Columns, segments: readonly LabviewSegment[]): Axis | undefined {
  const channel = segments.flatMap(({ channels }) => channels).find(({ key }) => key === column.label);
  if (!channel) return undefined;
  const { unit, start, x0 = 0, step = 0, xKey = "", xDimension = "x", xUnit } = channel;
  column.unit ??= unit;
  const isTime = xDimension === "Time";
  const label = withUnit(xDimension, xUnit ?? (isTime ? "s" : undefined)) + (isTime && start ? `, from ${start}` : "");
  const own = byLabel.get(xKey);
  if (own?.numbers.length === column.numbers.length && rises(own)) return { label, x: own.numbers.values, column: own };
  return step > 0 ? { label, x: evenly(x0, step), column: own } : undefined;
}

/** One plot for each set of columns that have the same axis. */
export function plotsOf(
  columns: Columns,
  starts: Starts,
  records: number,
  segments?: readonly LabviewSegment[],
): PlotPart[] {
  // The summary shows a single value better.
  const all = [...columns.byLabel.values()].filter(({ numbers }) => numbers.length > 1);
  const timed = `Time (s), from ${columns.origin}`;
  const candidates = all.filter((column) => {
    const named = AXIS_NAME.test(column.label) && (segments !== undefined || column.label !== "field0");
    return (column.kind === "timestamp" || named) && rises(column);
  });
  const axisOf = (column: Column): Axis => {
    const { length } = column.numbers;
    if (column.runs) return { label: timed, x: { runs: column.runs } };
    const stated = statedAxis(column, columns, segments ?? []);
    const beside = candidates.find((other) => other.numbers.length === length);
    if (stated) return stated;
    if (!beside || beside === column) return { label: length === records ? "Record" : "Sample", x: evenly(0, 1) };
    const label = beside.kind === "timestamp" ? timed : withUnit(beside.label, beside.unit);
    return { label, x: beside.numbers.values, column: beside };
  };

  const axes = all.map(axisOf);
  const plots = new Map<string, PlotPart & { series: Series[] }>();
  all.forEach((column, i) => {
    if (column.kind === "timestamp" || axes.some((axis) => axis.column === column)) return;
    const { label, unit, kind, numbers, runs } = column;
    const series = { label, unit, values: numbers.values, x: axes[i].x, single: kind === "f32" };
    const key = `${axes[i].label} ${runs || segments ? "" : numbers.length}`;
    const marks = starts.flatMap((before, record) => {
      const index = before.get(label) ?? 0;
      const isMarked = records > 1 && records === starts.length && numbers.length > records && index < numbers.length;
      return isMarked ? [{ x: xAt(series, index), text: `${segments ? "segment" : "record"} ${record}` }] : [];
    });
    if (!plots.has(key)) plots.set(key, { kind: "plot", xLabel: axes[i].label, series: [], marks });
    plots.get(key)?.series.push(series);
  });
  return [...plots.values()];
}
