// The table form of a type: scalars around one array or waveform, whose items have a table form in turn, or around
// several plain ones side by side.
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
  /** In place of `series`, if there are several. None has an array in its items. */
  readonly sides?: readonly Series[];
}

export function valueAt(value: LabviewValue, { keys }: Part): LabviewValue {
  for (const key of keys) value = (value as LabviewCluster)[key];
  return value;
}

const TOO_WIDE = "the type has too many fields for a table";

/** Whether one path leads to the other. */
function onPath(a: readonly string[], b: readonly string[]): boolean {
  return a.every((key, i) => i >= b.length || key === b[i]);
}

/** Listing the choices for --field asks for the same parts once for each. */
const knownParts = new WeakMap<LabviewType, Part[] | undefined>();

/** The bound is for shared branches. Members that are all spelled out, as in a wide text table, do no harm. */
function mostColumns(type: LabviewType): number {
  return Math.max(MOST_COLUMNS, type.kind === "cluster" ? type.members.length : 0);
}

/** The parts of a level, unless shared branches make them too many to list. */
function partsOf(root: LabviewType): Part[] | undefined {
  if (knownParts.has(root)) return knownParts.get(root);
  const parts: Part[] = [];
  let visits = 0;
  const add = (type: LabviewType, keys: readonly string[]): boolean => {
    if (++visits > 2 * mostColumns(root)) return false;
    if (type.kind === "cluster") return type.members.every((member, i) => add(member, [...keys, type.keys[i]]));
    return type.kind === "void" || parts.push({ keys, type }) <= mostColumns(root);
  };
  return knownParts.set(root, add(root, []) ? parts : undefined).get(root);
}

function isSeries(part: Part): part is Part<Series["type"]> {
  return part.type.kind === "array" || part.type.kind === "waveform";
}

/** The table form of the field at `chosen`, or why it has none. The scalars around a chosen array stay with it. */
export function tableOf(type: LabviewType, chosen: readonly string[], beside = false): Level | string {
  const parts = partsOf(type);
  if (!parts) return TOO_WIDE;
  const within = parts.filter(({ keys }) => onPath(keys, chosen));
  const all: Series[] = [];
  const found = within.filter(isSeries);
  const tooMany = `the type has no single table form, since it has ${found.length} arrays side by side`;
  if (found.length > 1 && (beside || !found.every(({ type: side }) => side.kind === "waveform" || side.rank <= 2)))
    return tooMany;
  let columns = 0;
  for (const series of found) {
    const { type: outer, keys } = series;
    const isSide = found.length > 1 && outer.kind === "array";
    const items = outer.kind === "array" ? outer.element : outer.samples;
    if (isSide && partsOf(items)?.some(isSeries)) return tooMany;
    const inner = tableOf(items, chosen.slice(keys.length), found.length > 1);
    if (typeof inner === "string") return inner;
    if ((columns += inner.scalars.length) > mostColumns(type)) return TOO_WIDE;
    all.push({ ...series, inner });
  }
  if (all.length === 0) return { scalars: within };
  const scalars = parts.filter((part) => !isSeries(part));
  return all.length === 1 ? { scalars, series: all[0] } : { scalars, sides: all };
}

/** The innermost level of a table. */
export function coreOf(table: Level): Level {
  return table.series ? coreOf(table.series.inner) : table;
}

/** The arrays and waveforms of a table, from the outside in. */
export function seriesOf({ series }: Level): Series[] {
  return series ? [series, ...seriesOf(series.inner)] : [];
}

/** Why --channels does not suit a table, if it does not. It needs an array of at most `rank` dimensions. */
export function channelsProblem(table: Level, rank: number): string | undefined {
  if (coreOf(table).sides) return "--channels needs one array, and the type has several side by side";
  const [last, outer] = seriesOf(table).reverse();
  if (last?.type.kind === "array" && last.type.rank <= rank && outer?.type.kind !== "waveform") return undefined;
  return "--channels needs a one-dimensional array of interleaved samples";
}
