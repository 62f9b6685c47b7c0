// Series one above another, which zoom together.
import type { PlotPart } from "../../inspect/preview/preview.js";
import { button, element, onKeys, onWheel } from "../dom.js";
import { type Host, onResize, type View } from "./host.js";
import { Lane, type Range } from "./lane.js";
import { Margins } from "./margins.js";

const HEIGHT = { all: 300, least: 76 };

/** How many have been made. */
let plots = 0;

function extentOf({ series, extent }: PlotPart): Range {
  const ends = series.flatMap(({ x, values }) => [0, values.length - 1].map((i) => (x as ArrayLike<number>)[i]));
  const known = [...ends, ...(extent ?? [])].filter(Number.isFinite);
  const [from, to] = known.length > 0 ? [Math.min(...known), Math.max(...known)] : [0, 0];
  return from < to ? [from, to] : [from - 1, from + 1];
}

/** The same for plots whose lanes are alike. */
function shapeOf({ xLabel, series, axes }: PlotPart): string {
  return JSON.stringify([xLabel, axes, series.map(({ label, unit, dots }) => [label, unit, dots])]);
}

function axisChoice({ axes }: PlotPart, index: number, { live }: Host): HTMLElement | undefined {
  if (!axes || !live) return undefined;
  const options = axes.names.map((value) => Object.assign(element("option", "", value), { value }));
  const select = Object.assign(element("select", "", new Option("auto", ""), ...options), { id: `x-axis${index}` });
  select.value = axes.chosen !== undefined && axes.names.includes(axes.chosen) ? axes.chosen : "";
  select.addEventListener("change", () => live.chooseX(select.value || undefined));
  return element("span", "control", Object.assign(element("label", "", "X axis"), { htmlFor: select.id }), select);
}

/** @param index Its place among the parts of the preview. */
export function plot(first: PlotPart, index: number, host: Host): View<PlotPart> {
  let part = first;
  let whole = extentOf(part);
  let range = whole;
  let asking = false;
  const height = Math.max(HEIGHT.least, HEIGHT.all / part.series.length - 20);
  const key = `plot${plots++}`;
  const margins = new Margins(() => lanes.forEach(({ chart }) => chart.redraw(false, true)));
  const lanes: Lane[] = part.series.map(
    (_, i) => new Lane({ plot: part, index: i, height, key, margins, range: () => range, select }),
  );

  /** Fetches the values of the range in force. Ranges that pass while one is fetched are skipped. */
  async function sharpen(): Promise<void> {
    if (asking || !host.worker) return;
    asking = true;
    const asked = range;
    const series = await host.worker.call("zoom", [index, ...asked]);
    asking = false;
    if (host.signal.aborted || range === whole) return;
    if (range !== asked) return sharpen();
    lanes.forEach((lane, i) => lane.show(series?.[i]));
  }

  function select([from, to]: Range): void {
    // Past this, doubles cannot tell the ticks apart.
    const span = Math.max(to - from, Math.max(...whole.map(Math.abs)) * 1e-10);
    const start = Math.max(whole[0], Math.min(from, whole[1] - span));
    range = span >= whole[1] - whole[0] ? whole : [start, start + span];
    lanes.forEach((lane, i) => lane.show(range === whole ? part.series[i] : undefined));
    if (range !== whole) void sharpen();
  }

  const zoom = (factor: number, centre = (range[0] + range[1]) / 2): void =>
    select([centre - (centre - range[0]) / factor, centre + (range[1] - centre) / factor]);
  const pan = (share: number): void =>
    select([range[0] + (range[1] - range[0]) * share, range[1] + (range[1] - range[0]) * share]);
  const [zoomIn, zoomOut, reset] = [() => zoom(2), () => zoom(0.5), () => select(whole)];
  /** Moves the cursor as a pointer would, and on at an edge. */
  function step(direction: number): void {
    const [{ chart }] = lanes;
    const [xs] = chart.data;
    const at = chart.cursor.idx ?? chart.valToIdx((range[0] + range[1]) / 2);
    const x = xs[Math.max(0, Math.min(xs.length - 1, at + direction))];
    if (x < range[0] || x > range[1]) return pan(direction / 2);
    for (const lane of lanes) lane.chart.setCursor({ left: lane.chart.valToPos(x, "x"), top: 0 });
  }

  const box = element("div", "plot", ...lanes.map((lane) => lane.box), element("p", "axis", part.xLabel));
  box.role = "group";
  box.ariaLabel = "Plot. Plus and minus zoom, the arrow keys read values, and Page Up and Page Down move.";
  onKeys(box, {
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    0: reset,
    ArrowLeft: () => step(-1),
    ArrowRight: () => step(1),
    PageUp: () => pan(-0.5),
    PageDown: () => pan(0.5),
  });
  onWheel(box, (factor, { x }) => {
    const [{ chart }] = lanes;
    zoom(factor, chart.posToVal(x - chart.over.getBoundingClientRect().left, "x"));
  });
  box.addEventListener("dblclick", reset);
  onResize(box, host, () =>
    lanes.forEach(({ chart }) => chart.setSize({ width: box.clientWidth, height: chart.height })),
  );
  const { signal } = host;
  const repaint = (): void => lanes.forEach(({ chart }) => chart.redraw());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", repaint, { signal });
  signal.addEventListener("abort", () => lanes.forEach(({ chart }) => chart.destroy()));

  const moves = [button("Earlier", () => pan(-0.5)), button("Later", () => pan(0.5))];
  const tools = [button("Zoom in", zoomIn), button("Zoom out", zoomOut), ...moves, button("Reset", reset)];
  const bar = element(
    "div",
    "tools",
    ...tools,
    axisChoice(part, index, host),
    element("span", "faint", "Drag across to zoom."),
  );

  function update(next: PlotPart): boolean {
    if (shapeOf(next) !== shapeOf(part)) return false;
    const wasWhole = range === whole;
    [part, whole] = [next, extentOf(next)];
    for (const lane of lanes) lane.plot = next;
    select(wasWhole ? whole : range);
    return true;
  }
  return { box: element("div", "", box, bar), update };
}
