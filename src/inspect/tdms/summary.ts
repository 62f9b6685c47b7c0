import type { TdmsChannel, TdmsFile, TdmsProperties, TdmsProperty } from "../../index.js";
import { toJson } from "../../reading/json.js";
import { plural } from "../../reading/text.js";
import { scalingOf } from "../../tdms/internal.js";
import { type Block, facts, type Summary, type Table, table } from "../summary/summary.js";
import type { Cell } from "../text.js";
import { spacingOf, unitOf } from "./properties.js";

const HEADINGS = ["Channel", "Type", "Length", "Unit", "Step", "Start"];
const SCALED = { none: "", known: ", scaled", unknown: ", unknown scale" };

function textOf(value: TdmsProperty | undefined): Cell {
  if (typeof value !== "object") return typeof value === "boolean" ? String(value) : value;
  if (value === null) return undefined;
  return "re" in value ? `${value.re}${value.im < 0 ? "" : "+"}${value.im}i` : String(toJson(value));
}

function factsOf(properties: TdmsProperties): Table {
  return facts(Object.entries(properties).map(([name, value]) => [name, textOf(value)]));
}

function rowOf(channel: TdmsChannel): Cell[] {
  const { name, type, length } = channel;
  const spacing = spacingOf(channel);
  const step = spacing && `${Number(spacing.step.toPrecision(9))} ${spacing.unit ?? ""}`.trim();
  return [
    name,
    type && type + SCALED[scalingOf(channel)],
    length,
    unitOf(channel),
    step,
    spacing?.since?.toISOString(),
  ];
}

/** Without the columns that are empty throughout. */
function channelTable(channels: readonly TdmsChannel[]): Table {
  const rows = channels.map(rowOf);
  const isUsed = HEADINGS.map((_, column) => rows.some((row) => row[column] !== undefined));
  const used = <T>(cells: readonly T[]): T[] => cells.filter((_, column) => isUsed[column]);
  return table(used(HEADINGS), rows.map(used), used([..."llr"]).join(""));
}

function* blocks({ properties, groups }: TdmsFile): Generator<Block> {
  const count = groups.reduce((sum, { channels }) => sum + channels.length, 0);
  yield `TDMS file, ${plural(groups.length, "group")}, ${plural(count, "channel")}`;
  yield factsOf(properties);
  for (const group of groups) {
    yield* ["", { rows: [["Group", group.name], ...factsOf(group.properties).rows] }];
    if (group.channels.length > 0) yield* ["", channelTable(group.channels)];
  }
}

export const summary: Summary<TdmsFile> = { blocks };
