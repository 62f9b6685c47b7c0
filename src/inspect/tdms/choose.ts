// The channels and the range that --field, --start and --end choose.
import type { TdmsChannel, TdmsFile, TdmsGroup } from "../../index.js";
import type { Bounds, Range } from "../../reading/range.js";
import { quote } from "../../runtime/text.js";
import { pathOf, scalingOf } from "../../tdms/internal.js";
import { UsageError } from "../errors.js";
import { boundsOf } from "../flags/range.js";
import type { InputFile } from "../input.js";

export interface TdmsSelection extends Range {
  readonly field?: string | undefined;
}

export interface Chosen {
  readonly channel: TdmsChannel;
  readonly group: string;
  /** Its heading, which tells it from the others that are chosen. */
  readonly label: string;
}

export interface Choice {
  readonly file: TdmsFile;
  /** Each with only the channels that are chosen. */
  readonly groups: readonly TdmsGroup[];
  readonly channels: readonly Chosen[];
  readonly bounds: Bounds;
}

const MOST_NAMED = 12;

function listOf(names: readonly string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
  return names.slice(0, MOST_NAMED).map(quote).join(", ") + more;
}

/** Every group and channel, as `--field` takes them. */
export function fieldsIn({ groups }: TdmsFile): string[] {
  return groups.flatMap(({ name, channels }) => [name, ...channels.map((channel) => `${name}/${channel.name}`)]);
}

/** The ways to name a group or a channel, the most exact first. Names may hold any character, so only a path is sure. */
const SPELLINGS: readonly ((names: string[]) => string | undefined)[] = [
  (names) => pathOf(...names),
  ([group, channel]) => (channel === undefined ? group : undefined),
  (names) => names.join("/"),
  (names) => names.join("."),
  ([, channel]) => channel,
];

function groupFor(file: TdmsFile, field: string): TdmsGroup {
  const candidates = file.groups.flatMap((group) => [
    { names: [group.name], group },
    ...group.channels.map((channel) => ({
      names: [group.name, channel.name],
      group: { ...group, channels: [channel] },
    })),
  ]);
  for (const spell of SPELLINGS) {
    const found = candidates.filter(({ names }) => spell(names) === field);
    if (found.length === 1) return found[0].group;
    const paths = found.map(({ names }) => pathOf(...names));
    if (found.length > 1) throw new UsageError(`--field ${quote(field)} fits several; give one of ${listOf(paths)}`);
  }
  throw new UsageError(
    `there is no group or channel ${quote(field)}; the file has ${listOf(fieldsIn(file)) || "none"}`,
  );
}

function labelled(groups: readonly TdmsGroup[]): Chosen[] {
  const areSeveral = groups.filter(({ channels }) => channels.length > 0).length > 1;
  return groups.flatMap((group) =>
    group.channels.map((channel) => {
      const name = areSeveral ? `${group.name}/${channel.name}` : channel.name;
      return { channel, group: group.name, label: scalingOf(channel) === "unknown" ? `${name} (raw)` : name };
    }),
  );
}

export async function choose(input: InputFile, { field, ...range }: TdmsSelection): Promise<Choice> {
  const file = await input.parse("tdms");
  const groups = field === undefined ? file.groups : [groupFor(file, field)];
  const channels = labelled(groups);
  const longest = channels.reduce((most, { channel }) => Math.max(most, channel.length), 0);
  const bounds = boundsOf(range, longest, channels.length === 1 ? "the channel" : "the longest channel", "value");
  return { file, groups, channels, bounds };
}
