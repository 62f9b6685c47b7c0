// The lists that a description reads.
import type { Reader } from "../../runtime/faults.js";
import { isDeferred } from "../../runtime/members.js";
import { ParseError, ValueError } from "../../runtime/parse-error.js";
import { isReader } from "../../runtime/plain.js";
import { identityOf } from "../../runtime/pointers.js";
import type { MemberFacts } from "../../runtime/trace.js";
import { UsageError } from "../errors.js";
import { isBytes, isList, type Part, partsOf } from "./parts.js";

/** Items of a list, with what the description states of them. */
export interface Run {
  readonly items: ArrayLike<unknown>;
  readonly facts: MemberFacts;
}

export interface DescribedList {
  /** As `--field` takes it. */
  readonly path: string;
  /** Its items, from the first, each time that it is called. */
  runs(): Iterable<Run> | AsyncIterable<Run>;
}

/** Structures may lead on without end. */
const MOST_SEARCHED = 4096;

/** A member, unless it cannot be read. A reader that failed, or that is streamed, lacks some fields. */
function memberIfReadable(reader: Reader, name: string): unknown {
  try {
    return Reflect.get(reader, name);
  } catch (error) {
    if (error instanceof ParseError || error instanceof ValueError || error instanceof TypeError) return undefined;
    throw error;
  }
}

/**
 * The lists below `root`, the outermost first. Bytes do not count.
 *
 * @param itemsSearched How many items of each list are searched for further lists.
 */
export function listsOf(root: Reader, itemsSearched = 0): (DescribedList & { readonly length: number })[] {
  const lists = [];
  const places = [{ reader: root, prefix: "" }];
  const seen = new Set<string>();
  const search = (value: unknown, path: string): void => {
    if (isReader(value) && places.length < MOST_SEARCHED) places.push({ reader: value, prefix: `${path}.` });
  };
  for (const { reader, prefix } of places) {
    for (const part of partsOf(reader).filter(({ alias }) => !alias)) {
      const path = prefix + part.name;
      // What was put off is a long run of bytes or text.
      const value = isDeferred(reader, part.name) ? undefined : memberIfReadable(reader, part.name);
      const identity = identityOf(value);
      if (identity !== undefined && seen.size === seen.add(identity).size) continue;
      search(value, path);
      if (!isList(value) || isBytes(value, part)) continue;
      lists.push({ path, length: value.length, runs: () => [{ items: value, facts: part }] });
      for (let i = 0; i < Math.min(value.length, itemsSearched) && Array.isArray(value); i++)
        if (!isDeferred(value, i)) search(value[i], `${path}[${i}]`);
    }
  }
  return lists;
}

export function someOf(names: readonly string[]): string {
  return (names.length > 20 ? [...names.slice(0, 20), "…"] : names).join(", ");
}

/** The path of the only list. */
export function onlyList(paths: readonly string[]): string {
  if (paths.length === 1) return paths[0];
  if (paths.length === 0) throw new UsageError("the description reads no list here; --json and dump give its fields");
  throw new UsageError(`say which list to export, with --field and one of ${someOf(paths)}`);
}

export type Step = string | number;

/** `chunks[2].body.num_samples` as its names, in camel case, and its indexes. */
export function stepsOf(path: string): Step[] {
  if (!/^\w+(\.\w+|\[\d*\])*$/.test(path))
    throw new UsageError(`--field ${path} is not a path, such as frames or chunks[2].body.samples`);
  const camelCase = (name: string): string => name.replace(/(?!^)_+(.?)/g, (_, next: string) => next.toUpperCase());
  return (path.match(/\w+\]?/g) ?? []).map((step) => (step.endsWith("]") ? parseInt(step) : camelCase(step)));
}

interface Found {
  readonly value: unknown;
  readonly facts: MemberFacts;
}

/** Follows a path, and notes how far it could be followed. A name after a list is that of a member of each item. */
export class PathFinder {
  private readonly path: string;
  /** The first step that nothing has had so far, and what there was in its place. */
  private reached = 0;
  private readonly others = new Set<string>();
  private crossed = false;

  constructor(path: string) {
    this.path = path;
  }

  /** The items at the end of the path. Those of several lists follow each other. */
  runsFrom(start: Found, steps: readonly Step[]): Run[] {
    const found = steps.reduce<Found[]>((at, step, i) => at.flatMap((one) => this.follow(one, step, i)), [start]);
    if (!this.crossed && found.some(({ value }) => !isList(value)))
      throw new UsageError(`${this.path} is not a list; --json and dump give single values`);
    const runs: Run[] = [];
    let singles: unknown[] | undefined;
    for (const { value, facts } of found) {
      // Bytes are one value of an item, but can be asked for as a list.
      if (isList(value) && !(this.crossed && isBytes(value, facts))) {
        runs.push({ items: value, facts: isBytes(value, facts) ? { arrays: [Uint8Array], typed: true } : facts });
        singles = undefined;
      } else if (singles && runs.at(-1)?.facts === facts) singles.push(value);
      else runs.push({ items: (singles = [value]), facts });
    }
    return runs;
  }

  /** Throws if there were structures on the way, and none had the next step. */
  check(steps: readonly Step[]): void {
    if (this.reached === steps.length || (this.crossed && this.others.size === 0)) return;
    const step = steps[this.reached];
    const missing = typeof step === "number" ? `item ${step}` : step;
    const others = this.others.size > 0 ? `; there is ${[...this.others].join(", ")}` : "";
    throw new UsageError(`--field ${this.path}: no ${missing} is read there${others}`);
  }

  private follow({ value, facts }: Found, step: Step, depth: number): Found[] {
    if (typeof step === "string" && Array.isArray(value)) {
      this.crossed = true;
      return value.flatMap((item: unknown) => this.follow({ value: item, facts }, step, depth));
    }
    const parts: readonly Part[] = isReader(value) ? partsOf(value) : [];
    const part = parts.find(({ name }) => name === step);
    const next: unknown = part || (typeof step === "number" && isList(value)) ? Object(value)[step] : undefined;
    if (next !== undefined && depth === this.reached) {
      this.reached++;
      this.others.clear();
    } else if (depth === this.reached) {
      for (const { name } of parts) if (name !== step) this.others.add(name);
      if (parts.length === 0) this.others.add(isList(value) ? `a list of ${value.length}` : "a single value");
    }
    return next === undefined ? [] : [{ value: next, facts: part ?? facts }];
  }
}

/** @throws {UsageError} If the path leads to no list. */
export function listAt(root: Reader, path: string): DescribedList {
  const [finder, steps] = [new PathFinder(path), stepsOf(path)];
  const runs = finder.runsFrom({ value: root, facts: {} }, steps);
  finder.check(steps);
  return { path, runs: () => runs };
}
