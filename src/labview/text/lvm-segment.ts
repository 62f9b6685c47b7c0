// What the tags and headings of an LVM segment mean.
import { uniqueKeys } from "../types/keys.js";
import { numberOf, widthOf } from "./cells.js";
import type { Column } from "./columns.js";
import type { LabviewChannel, LabviewSegment, LabviewText } from "./description.js";

/** The cells of each line of a header, by its first. A channel's value stands in the column of its samples. */
export type Tags = ReadonlyMap<string, readonly string[]>;

export const X_HEADING = "X_Value";
const COMMENT_HEADING = "Comment";
const CHANNEL_TAGS = [
  "Channels",
  "Samples",
  "Date",
  "Time",
  "Y_Unit_Label",
  "X_Unit_Label",
  "X_Dimension",
  "X0",
  "Delta_X",
];

export function propertiesOf(tags: Tags, separator: string): Record<string, string> {
  return Object.fromEntries([...tags].map(([tag, cells]) => [tag, cells.slice(1, widthOf(cells)).join(separator)]));
}

/** From 2013/02/19 and 09:51:40,727. A form that is not the specification's is kept as it is. */
function startOf(date: string | undefined, time: string | undefined): string | undefined {
  if (date === undefined || time === undefined) return date ?? time;
  if (!/^\d{4}[-/]\d\d[-/]\d\d$/.test(date) || !/^\d\d:\d\d:\d\d([.,]\d+)?$/.test(time)) return `${date} ${time}`;
  return `${date.replaceAll("/", "-")}T${time.replace(",", ".")}`;
}

function channelOf({ key, position }: Column, xKey: string | undefined, tags: Tags): LabviewChannel {
  const text = (tag: string): string | undefined => tags.get(tag)?.[position] || undefined;
  const number = (tag: string): number | undefined => numberOf(text(tag) ?? "", undefined);
  const channel = {
    key,
    unit: text("Y_Unit_Label"),
    start: startOf(text("Date"), text("Time")),
    x0: number("X0"),
    step: number("Delta_X"),
    xKey,
    xDimension: text("X_Dimension"),
    xUnit: text("X_Unit_Label") ?? (text("X_Dimension") === "Time" ? "s" : undefined),
    samples: number("Samples"),
  };
  return { key, ...Object.fromEntries(Object.entries(channel).filter(([, value]) => value !== undefined)) };
}

/** @param hasX False if the first column is left blank. */
export function describeSegment(
  headings: readonly string[],
  tags: Tags,
  { separator }: LabviewText,
  hasX: boolean,
): [Column[], Omit<LabviewSegment, "notes">] {
  const labels = headings.slice(0, widthOf(headings) || undefined).map((heading) => heading || undefined);
  // The comments follow the channels, whatever they are called.
  const xColumns = Math.max(1, labels.filter((label) => label === X_HEADING).length);
  const lastChannel = xColumns - 1 + (numberOf(tags.get("Channels")?.[1] ?? "", ".") ?? Infinity);
  const columns = uniqueKeys(labels)
    .map((key, position) => {
      const label = labels[position];
      return {
        key,
        label,
        position,
        isUnnamed: label === undefined || label === X_HEADING,
        isText: position === labels.length - 1 && (label === COMMENT_HEADING || position > lastChannel),
      };
    })
    .slice(hasX ? 0 : 1);
  const channels: LabviewChannel[] = [];
  let xKey: string | undefined;
  for (const column of columns) {
    if (column.position === 0 || column.label === X_HEADING) xKey = column.key;
    else if (!column.isText) channels.push(channelOf(column, xKey, tags));
  }
  const others = new Map([...tags].filter(([tag]) => !CHANNEL_TAGS.includes(tag)));
  return [columns, { properties: propertiesOf(others, separator), channels }];
}

/** The headings and tags for rows that have `count` more numbers before their comment. When those began is not stated. */
export function widened(headings: readonly string[], tags: Tags, count: number, inPairs: boolean): [string[], Tags] {
  const added = Array.from({ length: count }, (_, i) => (inPairs && i % 2 === 0 ? X_HEADING : ""));
  const commentAt = widthOf(headings) - 1;
  const names = headings.slice(0, commentAt).concat(added, headings[commentAt]);
  const channels = names.slice(1, -1).filter((name) => name !== X_HEADING).length;
  const lasting = [...tags].filter(([tag]) => /_Label$|^X_Dimension$/.test(tag));
  return [names, new Map([...lasting, ["Channels", ["Channels", String(channels)]]])];
}
