// Channels side by side.
import type { TdmsChannel, TdmsValues } from "../../index.js";
import { LabviewTimestamp } from "../../labview/internal.js";
import type { Bounds } from "../../reading/range.js";
import { scalingOf, timeWordsOf } from "../../tdms/internal.js";
import type { ArrayType, Block, Column, NumericArray, Table } from "../table/table.js";
import type { Chosen } from "./choose.js";
import { spacingKey, spacingOf, unitOf } from "./properties.js";

/** A block has about this many values, however many columns share them. */
const BLOCK_VALUES = 2 ** 18;
/** A string may be of any length, so fewer are held. */
const BLOCK_STRINGS = 2 ** 10;

export const isComplex = ({ type }: TdmsChannel): boolean => type === "cf32" || type === "cf64";

/** Raw where the scale is not known, which the channel's label says. */
function valuesOf(channel: TdmsChannel, start: number, end: number): TdmsValues {
  return channel.values({ start, end, raw: scalingOf(channel) === "unknown" });
}

/** A `Date` would lose all but the milliseconds. */
function timesOf(channel: TdmsChannel, start: number, end: number): LabviewTimestamp[] {
  const words = timeWordsOf(channel, { start, end });
  return Array.from({ length: words.length / 2 }, (_, i) => {
    return new LabviewTimestamp(BigInt.asIntN(64, words[2 * i + 1]), words[2 * i]);
  });
}

/** Gives a range of a channel as cells. */
export type Cells = (channel: TdmsChannel, start: number, end: number) => NumericArray | string[];

/** With time stamps as ISO 8601. */
export const cellsOf: Cells = (channel, start, end) =>
  channel.type === "timestamp"
    ? timesOf(channel, start, end).map(String)
    : (valuesOf(channel, start, end) as NumericArray | string[]);

/** With time stamps as seconds since 1904, as LabVIEW counts them. Not for strings. */
export const numbersOf = (channel: TdmsChannel, start: number, end: number): NumericArray =>
  channel.type === "timestamp"
    ? Float64Array.from(timesOf(channel, start, end), ({ secondsSince1904 }) => secondsSince1904)
    : (valuesOf(channel, start, end) as NumericArray);

export function* blocksOf(channels: readonly TdmsChannel[], { start, end }: Bounds, cells: Cells): Generator<Block> {
  const most = channels.some(({ type }) => type === "string") ? BLOCK_STRINGS : Infinity;
  const rows = Math.min(Math.ceil(BLOCK_VALUES / channels.length), most);
  const last = Math.min(
    end,
    channels.reduce((longest, { length }) => Math.max(longest, length), 0),
  );
  for (let at = start; at < last; at += rows)
    yield channels.map((channel) => cells(channel, at, Math.min(at + rows, last)));
}

function columnOf({ channel, label }: Chosen, cells: Cells): Column {
  const none = cells(channel, 0, 0);
  return {
    name: label,
    unit: unitOf(channel),
    type: Array.isArray(none) ? undefined : (none.constructor as ArrayType),
    parts: isComplex(channel) ? [`${label}.re`, `${label}.im`] : undefined,
  };
}

/** There is one if all the channels that have values are waveforms, and agree. */
function axisOf(channels: readonly TdmsChannel[], start: number): Table["axis"] {
  const filled = channels.filter(({ length }) => length > 0);
  const spacing = new Set(filled.map(spacingKey)).size === 1 ? spacingOf(filled[0]) : undefined;
  if (!spacing) return undefined;
  const { name, offset, step } = spacing;
  // Where the rate is whole, dividing by it gives 0.3 and not 0.30000000000000004.
  const rate = Math.round(1 / step);
  return { name, at: (row) => offset + (1 / rate === step ? (start + row) / rate : (start + row) * step) };
}

export function tableOf(chosen: readonly Chosen[], bounds: Bounds, cells: Cells): Table {
  const channels = chosen.map(({ channel }) => channel);
  return {
    columns: chosen.map((each) => columnOf(each, cells)),
    axis: axisOf(channels, bounds.start),
    blocks: blocksOf(channels, bounds, cells),
  };
}
