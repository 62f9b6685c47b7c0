// The table form of a type: scalars around at most one array or waveform, whose items have a table form in turn.
import type { LabviewCluster, LabviewType, LabviewValue } from "../../../index.js";
import type { TypeOf } from "../../../labview/internal.js";
import { MOST_COLUMNS } from "./records.js";

/** Something that lies within the clusters of one level. */
export interface Part<Type = LabviewType> {
  /** The keys that lead to it from the value of its level. */
  readonly keys: readonly string[];
  readonly type: Type;
}

export interface Series extends Part<TypeOf<"array" | "waveform">> {
  /** The form of an element, or of a waveform's samples. */
  readonly inner: Level;
}

export interface Level {
  readonly scalars: readonly Part[];
  readonly series?: Series;
}

export function valueAt(value: LabviewValue, { keys }: Part): LabviewValue {
  for (const key of keys) value = (value as LabviewCluster)[key];
  return value;
}

/** Whether one path leads to the other. */
function onPath(a: readonly string[], b: readonly string[]): boolean {
  return a.every((key, i) => i >= b.length || key === b[i]);
}

/** Listing the choices for --field asks for the same parts once for each. */
const knownParts = new WeakMap<LabviewType, Part[] | undefined>();

/** The parts of a level, unless shared branches make them too many to list. */
function partsOf(root: LabviewType): Part[] | undefined {
  if (knownParts.has(root)) return knownParts.get(root);
  const parts: Part[] = [];
  let visits = 0;
  const add = (type: LabviewType, keys: readonly string[]): boolean => {
    if (++visits > 2 * MOST_COLUMNS) return false;
    if (type.kind === "cluster") return type.members.every((member, i) => add(member, [...keys, type.keys[i]]));
    return type.kind === "void" || parts.push({ keys, type }) <= MOST_COLUMNS;
  };
  return knownParts.set(root, add(root, []) ? parts : undefined).get(root);
}

function isSeries(part: Part): part is Part<Series["type"]> {
  return part.type.kind === "array" || part.type.kind === "waveform";
}

/** The table form of the field at `chosen`, or why it has none. The scalars around a chosen array stay with it. */
export function tableOf(type: LabviewType, chosen: readonly string[]): Level | string {
  const parts = partsOf(type);
  if (!parts) return "the type has too many fields for a table";
  const within = parts.filter(({ keys }) => onPath(keys, chosen));
  const [series, ...others] = within.filter(isSeries);
  if (!series) return { scalars: within };
  if (others.length > 0)
    return `the type has no single table form, since it has ${others.length + 1} arrays side by side`;
  const { type: outer, keys } = series;
  const inner = tableOf(outer.kind === "array" ? outer.element : outer.samples, chosen.slice(keys.length));
  if (typeof inner === "string") return inner;
  return { scalars: parts.filter((part) => !isSeries(part)), series: { ...series, inner } };
}

/** The arrays and waveforms of a table, from the outside in. */
export function seriesOf({ series }: Level): Series[] {
  return series ? [series, ...seriesOf(series.inner)] : [];
}

/** Why --channels does not suit a table, if it does not. It needs an array of at most `rank` dimensions. */
export function channelsProblem(table: Level, rank: number): string | undefined {
  const [last, outer] = seriesOf(table).reverse();
  if (last?.type.kind === "array" && last.type.rank <= rank && outer?.type.kind !== "waveform") return undefined;
  return "--channels needs a one-dimensional array of interleaved samples";
}
