// One series, drawn by uPlot.
import uPlot from "uplot";
import type { PlotPart } from "../../inspect/preview/preview.js";
import { countBefore, type Series } from "../../inspect/preview/series.js";
import { float32Text } from "../../inspect/text.js";
import { element, fill } from "../dom.js";
import { type Margins, TICK_FONT } from "./margins.js";

export type Range = readonly [from: number, to: number];

export interface LaneSetting {
  readonly plot: PlotPart;
  readonly index: number;
  readonly height: number;
  /** Lanes with the same key share their cursor. */
  readonly key: string;
  readonly margins: Margins;
  range(): Range;
  select(range: Range): void;
}

const COLORS = 6;
const X_AXIS_HEIGHT = 28;
const DOTS: uPlot.Series = { paths: () => null, points: { show: true, size: 3 } };

const color = (name: string) => (): string => getComputedStyle(document.body).getPropertyValue(`--${name}`);
const short = (value: number): string => String(Number(value.toPrecision(12)));

function tickText(value: number): string {
  const size = Math.abs(value);
  return size >= 1e9 || (size > 0 && size < 1e-4) ? Number(short(value)).toExponential() : short(value);
}

/** What values are divided by. uPlot finds no ticks for the huge or tiny numbers that a wrong byte order gives. */
function magnitudeOf({ values }: Series): number {
  const largest = Math.max(0, ...Array.from(values, Math.abs).filter(Number.isFinite));
  const exponent = largest > 0 ? Math.max(-300, Math.floor(Math.log10(largest))) : 0;
  return Math.abs(exponent) > 4 ? Number(`1e${exponent}`) : 1;
}

/** uPlot leaves a gap for null. */
function dataOf({ x, values }: Series, magnitude: number): uPlot.AlignedData {
  return [Array.from(x as ArrayLike<number>), Array.from(values, (y) => (Number.isFinite(y) ? y / magnitude : null))];
}

/** The values in sight, with a margin. */
function yRange(_: uPlot, least: number | null, most: number | null): uPlot.Range.MinMax {
  if (least === null || most === null) return [0, 1];
  const margin = Math.max((most - least) * 0.08, Math.abs(most) * 1e-9) || 1;
  return least === most
    ? [least - (Math.abs(least) || 1), most + (Math.abs(most) || 1)]
    : [least - margin, most + margin];
}

/** Where points are not all drawn, those of a block that is too narrow for a line to show. */
function loners(chart: uPlot, _: number, showsAll: boolean): number[] | null {
  if (showsAll) return null;
  const [xs, ys] = chart.data;
  const indexes: number[] = [];
  for (let first = 0, end: number; first < ys.length; first = end + 1) {
    for (end = first; end < ys.length && ys[end] !== null;) end++;
    if (end === first || chart.valToPos(xs[end - 1], "x") - chart.valToPos(xs[first], "x") > 2) continue;
    for (let i = first; i < end; i++) indexes.push(i);
  }
  return indexes.length > 0 ? indexes : null;
}

function drawMarks(chart: uPlot, marks: PlotPart["marks"]): void {
  const { ctx, bbox } = chart;
  ctx.save();
  ctx.strokeStyle = color("faint")();
  ctx.lineWidth = 1;
  ctx.setLineDash([3, 4]);
  ctx.beginPath();
  for (const { x } of marks) {
    const at = Math.round(chart.valToPos(x, "x", true)) + 0.5;
    if (at <= bbox.left + 1 || at > bbox.left + bbox.width) continue;
    ctx.moveTo(at, bbox.top);
    ctx.lineTo(at, bbox.top + bbox.height);
  }
  ctx.stroke();
  ctx.restore();
}

export class Lane {
  readonly box: HTMLElement;
  readonly chart: uPlot;
  plot: PlotPart;
  private series: Series;
  private magnitude: number;
  private readonly readout = element("span", "readout");

  constructor({ plot, index, height, key, margins, range, select }: LaneSetting) {
    this.plot = plot;
    this.series = plot.series[index];
    this.magnitude = magnitudeOf(this.series);
    const { label, unit } = this.series;
    const name = element("span", `series line${index % COLORS}`, unit ? `${label} (${unit})` : label);
    this.box = element("figure", "", element("figcaption", "", name, this.readout));
    const isLast = index === plot.series.length - 1;
    const axis: uPlot.Axis = {
      stroke: color("faint"),
      font: TICK_FONT,
      grid: { stroke: color("grid"), width: 1 },
      ticks: { stroke: color("grid"), width: 1, size: 4 },
    };
    const options: uPlot.Options = {
      width: 600,
      height: height + (isLast ? X_AXIS_HEIGHT : 0),
      padding: [6, () => margins.right, isLast ? 0 : 6, 0],
      legend: { show: false },
      scales: { x: { time: false, range: () => [...range()] }, y: { range: yRange } },
      axes: [
        {
          ...axis,
          space: 90,
          size: isLast ? X_AXIS_HEIGHT : 0,
          values: (_, ticks) => (isLast ? margins.fitX(ticks.map(tickText)) : ticks.map(() => "")),
        },
        {
          ...axis,
          space: 24,
          size: () => margins.left,
          values: (_, ticks) => margins.fitY(ticks.map((tick) => tickText(tick * this.magnitude))),
        },
      ],
      series: [
        {},
        {
          stroke: color(`line${index % COLORS}`),
          width: 1.25,
          points: { size: 4, filter: loners },
          ...(this.series.dots && DOTS),
        },
      ],
      cursor: {
        y: false,
        sync: { key, filters: { pub: (type) => type.startsWith("mouse") && !/down|up/.test(type) } },
        drag: { setScale: false },
        bind: { dblclick: () => null },
      },
      hooks: {
        drawAxes: [(chart) => drawMarks(chart, this.plot.marks)],
        setCursor: [({ cursor }) => this.read(cursor.idx)],
        setSelect: [
          (chart) => {
            const { left, width } = chart.select;
            chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
            if (width > 2) select([chart.posToVal(left, "x"), chart.posToVal(left + width, "x")]);
          },
        ],
      },
    };
    this.chart = new uPlot(options, dataOf(this.series, this.magnitude), this.box);
  }

  /** Draws the range in force, from other values if there are any. */
  show(series = this.series): void {
    this.series = series;
    this.magnitude = magnitudeOf(series);
    this.chart.setData(dataOf(series, this.magnitude));
  }

  private read(index: number | null | undefined): void {
    const { x: xs, values, unit, single } = this.series;
    if (index === null || index === undefined || index >= values.length) return void fill(this.readout);
    const { marks, xLabel } = this.plot;
    const [x, y] = [(xs as ArrayLike<number>)[index], values[index]];
    const mark = marks[countBefore(marks.length, (i) => marks[i].x > x) - 1];
    const place = `${xLabel.split(",")[0]} ${short(x)}${mark ? `, ${mark.text}` : ""}`;
    fill(
      this.readout,
      element("strong", "", `${single ? float32Text(y) : y} ${unit ?? ""}`),
      element("span", "faint", ` at ${place}`),
    );
  }
}
