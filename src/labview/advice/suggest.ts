// Ranks the ways to read a headerless file: first by how its sizes fit, then by how plausible its values are.
import { Cursor, type Steps } from "../../reading/cursor.js";
import { runInHand } from "../../reading/in-hand.js";
import { Reading } from "../../reading/reading.js";
import { plural } from "../../reading/text.js";
import type { RealKind } from "../values/numbers.js";
import type { Whole } from "../../runtime/source.js";
import { HEAD_BYTES, isText, textHeaderOf } from "../text/extent.js";
import { NUMBER_BYTES } from "../types/type.js";
import { isStampAt, layoutsAt, STAMP_BYTES, stampPeriod } from "./layouts.js";
import { LEAST_PLAUSIBLE, numbersIn, plausibilityOf, type Run } from "./plausibility.js";
import { type Outcome, Trial } from "./trial.js";

/** A way to read a headerless file. */
export interface Suggestion {
  readonly options: {
    readonly type: string;
    readonly byteOrder: "big" | "little";
    readonly sizePrefix: boolean;
    readonly skip?: number;
  };
  /** What speaks for it, such as "its sizes fit exactly". */
  readonly fit: string;
  /** The first samples, to six digits. */
  readonly first: readonly number[];
}

/** A layout whose kind of element is yet to be chosen. */
interface Candidate {
  notation(kind: RealKind): string;
  readonly kinds: readonly RealKind[];
  readonly littleEndian: boolean;
  readonly sizePrefix: boolean;
  readonly start: number;
  readonly runs: readonly Run[];
  readonly fit: string;
  /** What the layout adds to the plausibility of its values. */
  readonly weight: number;
}

/** Sizes cannot tell the kinds of one width apart. Of those that do equally well, the earlier is chosen. */
const KINDS: readonly (readonly RealKind[])[] = [["f64", "i64"], ["f32", "i32", "u32"], ["i16", "u16"], ["u8"]];
const BARE_KINDS: readonly RealKind[] = ["f64", "f32", "i32", "i16", "u16", "u8"];

/** A fit this good is no accident, whatever the values. */
const PROOF = 4;
const WEIGHTS: Readonly<Record<Outcome, number>> = {
  exact: PROOF,
  waveform: PROOF,
  "with-empties": 1.5,
  cut: 1.5,
  "cut-in-first": 0.02,
};
/** What a suggestion loses for beginning at a less likely end of a text header. */
const DOUBTFUL_START = 0.8;
const MOST_SUGGESTIONS = 5;
const VALUES_SHOWN = 4;

/** Gives each trial the sizes that it asks for, and returns the length of the input. None of that is kept. */
function* follow(cursor: Cursor, trials: readonly Trial[]): Steps<number> {
  const base = cursor.offset;
  while (yield* cursor.has(4)) {
    const { io } = cursor;
    const origin = io.origin - base;
    for (const trial of trials) {
      while (trial.offset + 4 <= origin + io.size) {
        io.seek(trial.offset - origin);
        trial.take(trial.littleEndian ? io.readS4le() : io.readS4be());
      }
    }
    // The last three bytes may begin a size.
    io.seek(io.size - 3);
  }
  return cursor.offset + cursor.io.remaining - base;
}

function withSizes(trial: Trial, length: number): Candidate[] {
  const outcome = trial.outcome(length);
  if (!outcome) return [];
  const { layout, width, littleEndian, start, runs, empties } = trial;
  const kinds = KINDS.find(([kind]) => NUMBER_BYTES[kind] === width) ?? [];
  const common = { kinds, littleEndian, runs, weight: WEIGHTS[outcome] };
  if (outcome === "cut-in-first") {
    // With no whole record to read, the samples can be had only without their sizes.
    const fit = `what is left of one ${layout.notation(kinds[0])} that is cut short`;
    // A first sample of 32 bits would pass for a size.
    const others = kinds.filter((kind) => kind !== "i32" && kind !== "u32");
    return [
      { ...common, kinds: others, notation: (kind) => `${kind}[]`, sizePrefix: false, start: runs[0].start, fit },
    ];
  }
  const fit = {
    exact: "its sizes fit exactly",
    waveform: "it begins as one does",
    "with-empties": `its sizes fit if ${plural(empties, "of them is", "of them are")} 0`,
    cut: "its sizes fit until the last record, which is cut short",
  }[outcome];
  return [{ ...common, notation: layout.notation, sizePrefix: true, start, fit }];
}

function withNoSizes(head: Uint8Array, start: number, littleEndian: boolean): Candidate[] {
  const common = { littleEndian, start, sizePrefix: false, fit: "judged by its values alone", weight: 0 };
  const runs = [{ start, end: head.length }];
  const bare = BARE_KINDS.map((kind) => ({ ...common, notation: () => `${kind}[]`, kinds: [kind], runs }));
  const period = stampPeriod(head, start, littleEndian);
  if (period === undefined) return bare;
  const length = period - STAMP_BYTES;
  const stamped: Candidate = {
    ...common,
    notation: (kind) => `{timestamp${`, ${kind}`.repeat(length / NUMBER_BYTES[kind])}}`,
    kinds: BARE_KINDS.filter((kind) => length % NUMBER_BYTES[kind] === 0),
    sizePrefix: true,
    runs: Array.from({ length: Math.floor((head.length - start) / period) }, (_, i) => {
      const end = start + (i + 1) * period;
      return { start: end - length, end };
    }),
    fit: `a timestamp comes every ${period} bytes`,
    weight: 0.5,
  };
  return [stamped, ...bare];
}

interface Ranked {
  readonly suggestion: Suggestion;
  readonly score: number;
}

/** The candidate with its most plausible kind of element, unless that is garbage. `base` is the offset of `head`. */
function judge(candidate: Candidate, head: Uint8Array, base: number, trust: number): Ranked[] {
  const { kinds, littleEndian, sizePrefix, runs, fit, weight } = candidate;
  const scores = kinds.map((kind) => plausibilityOf(head, runs, kind, littleEndian));
  const best = Math.max(...scores);
  if (best < LEAST_PLAUSIBLE && weight < PROOF) return [];
  const kind = kinds[scores.indexOf(best)];
  const notation = candidate.notation(kind);
  const isString = notation === "u8[]" && sizePrefix && isText(head.subarray(runs[0].start, runs[0].end));
  const skip = base + candidate.start;
  const byteOrder = littleEndian && (sizePrefix || kind !== "u8") ? "little" : "big";
  const options = { type: isString ? "string" : notation, byteOrder, sizePrefix, ...(skip > 0 && { skip }) } as const;
  const first = numbersIn(head, runs, kind, littleEndian, VALUES_SHOWN).map((value) =>
    kind.startsWith("f") ? Number(value.toPrecision(6)) : value,
  );
  return [{ suggestion: { options, fit, first }, score: weight + best * trust }];
}

/** The best of each type and byte order, leaving out those that are far behind. */
function shortlist(ranked: Ranked[]): Suggestion[] {
  ranked.sort((a, b) => b.score - a.score);
  const least = ranked[0]?.score >= PROOF ? PROOF : ranked[0]?.score / 2;
  const chosen = new Map<string, Suggestion>();
  for (const { suggestion, score } of ranked) {
    const { type, byteOrder, sizePrefix } = suggestion.options;
    const key = [type, byteOrder, sizePrefix, suggestion.fit].join();
    if (score >= least && !chosen.has(key)) chosen.set(key, suggestion);
  }
  return [...chosen.values()].slice(0, MOST_SUGGESTIONS);
}

/** The likeliest ways to read the input from the cursor on, the best first. It reads the input to its end. */
export function* rankTypes(cursor: Cursor): Steps<Suggestion[]> {
  const base = cursor.offset;
  const head = yield* cursor.keep(HEAD_BYTES);
  const text = textHeaderOf(head);
  const likeliest = text?.hasLines ? text.ends[0] : 0;
  const trials: Trial[] = [];
  const unsized: Candidate[] = [];
  for (const littleEndian of [false, true]) {
    const afterStamp = isStampAt(head, 0, littleEndian) ? [STAMP_BYTES] : [];
    for (const start of new Set([0, ...afterStamp, ...(text?.ends ?? [])])) {
      if (start > 0 || !text?.hasLines) unsized.push(...withNoSizes(head, start, littleEndian));
      for (const layout of layoutsAt(head, start, littleEndian)) {
        trials.push(...KINDS.map(([kind]) => new Trial(layout, NUMBER_BYTES[kind], littleEndian, start)));
      }
    }
  }
  const length = yield* follow(cursor, trials);
  const trustIn = (start: number): number => (start === likeliest ? 1 : DOUBTFUL_START);
  return shortlist([
    ...trials.flatMap((trial) => withSizes(trial, length).flatMap((it) => judge(it, head, base, trustIn(trial.start)))),
    ...unsized.flatMap((candidate) => judge(candidate, head, base, trustIn(candidate.start))),
  ]);
}

/** The likeliest ways to read a headerless file, the best first. */
export function suggestTypes(bytes: Whole): Suggestion[] {
  const cursor = new Cursor(new Reading("labview", undefined), bytes);
  return runInHand(cursor, rankTypes(cursor));
}
