// What a file holds, field by field. It is gathered a record at a time, so that a stream can give it too.
import { type Json, toJson } from "../reading/json.js";
import type { Warning } from "../reading/reading.js";
import { packedKind } from "./values/arrays.js";
import { pathTo } from "./types/keys.js";
import type { LabviewSegment, LabviewText } from "./text/description.js";
import type { LabviewType } from "./types/type.js";
import type { LabviewCluster, LabviewNumbers, LabviewValue, LabviewWaveform } from "./values/value.js";

/** A part of the record type that has no members, with what the records hold there. */
export interface LabviewField {
  /** Keys from the record down, joined with dots; empty if the record has no members. */
  readonly path: string;
  /** Its kind, and brackets for each array around it, such as `f32[]`. */
  readonly type: string;
  /** How many values, in all the records. */
  readonly count: number;
  /** The sizes of the innermost array around it, if they are always the same. */
  readonly shape?: readonly number[];
  /** The least and greatest of real numbers, leaving out NaN. */
  readonly min?: number | bigint;
  readonly max?: number | bigint;
  /** The start of the first value of a text, enum, timestamp or boolean, as text. */
  readonly first?: string;
}

/** What `toJSON` and the command's summary show. */
export interface LabviewSummary {
  readonly format: "labview";
  readonly version: string | undefined;
  readonly type: LabviewType;
  readonly recordCount: number;
  readonly fields: readonly LabviewField[];
  readonly header: LabviewValue | undefined;
  readonly text: LabviewText | undefined;
  readonly segments: readonly LabviewSegment[] | undefined;
  readonly warnings: readonly Warning[];
}

/** Shared branches can give a type any number of fields, so only this many of its parts are looked at. */
const MOST_PARTS = 256;
const LONGEST_TEXT = 80;
/** A logger may begin a segment for every sample, so a summary tells only of the first. */
export const MOST_SEGMENTS = 100;

type Visit = (value: LabviewValue) => void;
type Tally = { -readonly [K in keyof LabviewField]: LabviewField[K] };

/** The sizes that an array has had; `null` once they have differed. */
interface Sizes {
  seen?: number[] | null;
}

/** The size of each dimension of an array. Those within an empty one are 0. */
export function sizesOf(array: LabviewValue, rank: number): number[] {
  const sizes: number[] = [];
  for (let rows = array as readonly LabviewValue[] | undefined; sizes.length < rank; rows = rows?.[0] as typeof rows) {
    sizes.push(rows?.length ?? 0);
  }
  return sizes;
}

function addNumbers(tally: Tally, numbers: ArrayLike<number | bigint>): void {
  let { min = Infinity, max = -Infinity } = tally;
  for (let i = 0; i < numbers.length; i++) {
    const value = numbers[i];
    if (value < min) min = value;
    if (value > max) max = value;
  }
  tally.count += numbers.length;
  if (min > max) return;
  tally.min = min;
  tally.max = max;
}

function textOf(type: LabviewType, value: LabviewValue): string | undefined {
  if (type.kind === "enum") return type.items[value as number] ?? String(value);
  if (typeof value === "object" && type.kind !== "timestamp") return undefined;
  const text = String(value);
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

export class Overview {
  readonly add: Visit;
  private readonly tallies: { tally: Tally; sizes: Sizes }[] = [];
  private parts = 0;

  constructor(type: LabviewType) {
    this.add = this.visitor(type, "", "", {});
  }

  fields(): LabviewField[] {
    return this.tallies.map(({ tally, sizes: { seen } }) => (seen ? { ...tally, shape: seen } : tally));
  }

  private visitor(type: LabviewType, path: string, brackets: string, sizes: Sizes): Visit {
    this.parts++;
    if (type.kind === "array") return this.arrayVisitor(type.element, type.rank, path, brackets);
    if (type.kind === "waveform") {
      const visit = this.visitor(type.samples, path, ` waveform${brackets}`, sizes);
      return (value) => visit((value as LabviewWaveform).samples);
    }
    if (type.kind === "cluster") {
      const { members, keys } = type;
      const visits: Visit[] = [];
      for (let i = 0; i < members.length && this.parts < MOST_PARTS; i++) {
        visits.push(this.visitor(members[i], pathTo(path, keys[i]), brackets, sizes));
      }
      return (value) => visits.forEach((visit, i) => visit((value as LabviewCluster)[keys[i]]));
    }
    const tally = this.tally(type, path, brackets, sizes);
    if (type.kind !== "enum" && packedKind(type)) return (value) => addNumbers(tally, [value as number]);
    return (value) => {
      const first = tally.count++ === 0 ? textOf(type, value) : undefined;
      if (first !== undefined) tally.first = first;
    };
  }

  private arrayVisitor(element: LabviewType, rank: number, path: string, outer: string): Visit {
    const brackets = `[${",".repeat(rank - 1)}]${outer}`;
    const sizes: Sizes = {};
    const numeric = element.kind !== "enum" && packedKind(element);
    const tally = numeric && this.tally(element, path, brackets, sizes);
    let visit: Visit = tally
      ? (row) => addNumbers(tally, row as LabviewNumbers)
      : this.visitor(element, path, brackets, sizes);
    for (let level = tally ? 1 : 0; level < rank; level++) {
      const inner = visit;
      visit = (items) => (items as readonly LabviewValue[]).forEach((item) => inner(item));
    }
    return (value) => {
      if (sizes.seen !== null) {
        const now = sizesOf(value, rank);
        sizes.seen = !sizes.seen || sizes.seen.every((size, axis) => size === now[axis]) ? now : null;
      }
      visit(value);
    };
  }

  private tally(type: LabviewType, path: string, brackets: string, sizes: Sizes): Tally {
    const tally = { path, type: `${type.kind}${brackets}`, count: 0 };
    this.tallies.push({ tally, sizes });
    return tally;
  }
}

export function overviewJson(summary: LabviewSummary): Json {
  const { format, version, type, recordCount, header, text, segments, fields, warnings } = summary;
  return toJson({
    format,
    version,
    type,
    recordCount,
    header,
    text,
    segments: segments?.slice(0, MOST_SEGMENTS),
    fields,
    warnings,
  });
}
