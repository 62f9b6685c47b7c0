import type { TdmsChannel } from "../../index.js";
import { note, type Part, type PlotPart, type Preview, type Previewer } from "../preview/preview.js";
import { MOST_SERIES } from "../preview/series.js";
import { TableOutline } from "../table/plot.js";
import type { Table } from "../table/table.js";
import { type Choice, choose, type Chosen, fieldsIn } from "./choose.js";
import { spacingKey, spacingOf } from "./properties.js";
import { type Cells, isComplex, numbersOf, tableOf } from "./table.js";

const MOST_PLOTS = 8;
const MOST_HINTS = 500;

const isTime = ({ type }: TdmsChannel): boolean => type === "timestamp";

/** With time stamps as seconds from the first. */
const cells: Cells = (channel, start, end) => {
  const numbers = numbersOf(channel, start, end);
  if (!isTime(channel)) return numbers;
  const [first] = numbersOf(channel, 0, 1) as Float64Array;
  return (numbers as Float64Array).map((seconds) => seconds - first);
};

function withOrigin(chosen: Chosen): Chosen {
  if (!isTime(chosen.channel)) return chosen;
  const [first] = chosen.channel.values({ end: 1 }) as Date[];
  return { ...chosen, label: `${chosen.label} (s from ${first.toJSON()})` };
}

function axisLabel(channel: TdmsChannel): string {
  const spacing = spacingOf(channel);
  if (!spacing) return "Index";
  const { name, unit, since } = spacing;
  if (name !== "time") return unit ? `${name} (${unit})` : name;
  return `Time (${unit}${since ? ` from ${since.toISOString()}` : ""})`;
}

/** The channels that share a plot: those of one group that are timed alike. `isAll` is unset if some had no room. */
function sharing({ channels, bounds }: Choice): { sets: Chosen[][]; isAll: boolean } {
  const sets = new Map<string, Chosen[]>();
  const drawable = channels.filter(({ channel }) => channel.length > bounds.start && channel.type !== "string");
  let series = 0;
  for (const chosen of drawable) {
    const key = `${spacingKey(chosen.channel)} ${chosen.group}`;
    series += isComplex(chosen.channel) ? 2 : 1;
    if (series > MOST_SERIES || (sets.size === MOST_PLOTS && !sets.has(key)))
      return { sets: [...sets.values()], isAll: false };
    sets.set(key, [...(sets.get(key) ?? []), withOrigin(chosen)]);
  }
  return { sets: [...sets.values()], isAll: true };
}

/** @param x The channel that the user chose as the x axis. */
function plotOf(set: readonly Chosen[], { bounds }: Choice, x: string | undefined): [TableOutline, () => PlotPart] {
  const [{ channel }] = set;
  const longest = Math.max(...set.map((each) => each.channel.length));
  const rows = Math.min(longest, bounds.end) - bounds.start;
  const part = (start: number, end: number): Table => {
    const table = tableOf(set, { start: bounds.start + start, end: bounds.start + end }, cells);
    return { ...table, axis: table.axis ?? { name: "index", at: (row) => bounds.start + start + row } };
  };
  // Channels that are no waveforms are often logged beside their times.
  const times = spacingOf(channel)
    ? undefined
    : set.find((each) => isTime(each.channel) && each.channel.length === longest);
  const outline = new TableOutline(part(0, rows), part, x ?? times?.label);
  return [
    outline,
    () => ({ ...outline.plot(axisLabel(channel), rows), axes: spacingOf(channel) ? undefined : outline.axes }),
  ];
}

export const preview: Previewer = async (input, { selection, x, soFar }) => {
  const choice = await choose(input, selection);
  const { sets, isAll } = sharing(choice);
  const plots = sets.map((set) => plotOf(set, choice, x));

  function look(): Preview {
    const parts: Part[] = plots.map(([, plot]) => plot());
    if (parts.length === 0) parts.push(note("There are no numbers to draw."));
    if (!isAll) parts.push(note("Only the first channels are drawn; Field chooses others."));
    return { parts, hints: { "--field": fieldsIn(choice.file).slice(0, MOST_HINTS) } };
  }

  soFar?.(look);
  for (const [outline] of plots) await outline.read();
  return look();
};
