// Reads a file by a description for the sake of one list. A long closing list is streamed, and not held.
import type { Reader } from "../../runtime/faults.js";
import { storedIn } from "../../runtime/members.js";
import { ParseError } from "../../runtime/parse-error.js";
import { isPartial } from "../../runtime/partial.js";
import { isReader } from "../../runtime/plain.js";
import { isSource, type RandomSource } from "../../runtime/source.js";
import { Stream } from "../../runtime/stream.js";
import { type Recorder, recording } from "../../runtime/trace.js";
import { Halt, Tally } from "../fields/halt.js";
import { guardUnread } from "../fields/readers.js";
import { type DescribedList, listAt, listsOf, onlyList, PathFinder, type Run, stepsOf } from "./lists.js";
import { partsOf, Taker } from "./parts.js";

/** A description's stream function, and the list that this gives. */
interface Closing {
  readonly list: string;
  open(source: RandomSource): Promise<Reader>;
}

export interface DescribedClass {
  new (io: Stream): Reader;
  readonly _closing?: Closing;
}

export interface ReadList extends DescribedList {
  /** What stopped the reading. The list has the whole items before it. */
  fault?: ParseError | undefined;
}

/** With more objects than this, a file is streamed if it can be. */
const HELD_OBJECTS = 500_000;
const ITEMS_A_RUN = 4096;

/** Keeps no fields, and halts once there are more objects than `most`. */
function counter(most: number): Recorder {
  const tally = new Tally(most);
  const ignore = (): void => undefined;
  let offset = 0;
  const openItem = (io: Stream): void => void (offset = io.offset);
  return { reader: ignore, open: ignore, fail: ignore, openItem, close: (value) => tally.addValue(value, offset) };
}

/** Has the readers that `fault` ended refuse the fields that they never got to. Gives the root. */
function partialOf(fault: ParseError): Reader {
  const root = fault.partial as Reader;
  for (let reader: unknown = root; isReader(reader);) {
    guardUnread(reader);
    reader = storedIn(reader).find(([name, value]) => /^[a-z]/.test(name) && isReader(value) && isPartial(value))?.[1];
  }
  return root;
}

/** What `find` makes of the root, as far as that can be read. It halts at more than `most` objects. */
function fromRoot<T>(
  Root: DescribedClass,
  input: Uint8Array | RandomSource,
  most: number,
  find: (root: Reader, fault?: ParseError) => T,
): T {
  return recording(counter(most), () => {
    let root: Reader;
    try {
      root = new Root(new Stream(input));
    } catch (fault) {
      if (!(fault instanceof ParseError) || fault.code === "limit") throw fault;
      try {
        return find(partialOf(fault), fault);
      } catch (error) {
        // What is sought may lie beyond the fault.
        throw error instanceof Halt ? error : fault;
      }
    }
    return find(root);
  });
}

/** The list, or the limit that keeps it from being held. */
function held(
  Root: DescribedClass,
  input: Uint8Array | RandomSource,
  path: string | undefined,
  most: number,
): ReadList | ParseError {
  try {
    return fromRoot(Root, input, most, (root, fault) => ({
      ...listAt(root, path ?? onlyList(listsOf(root).map((list) => list.path))),
      fault,
    }));
  } catch (error) {
    const fault = error instanceof Halt ? error.fault : error;
    if (fault instanceof ParseError && fault.code === "limit") return fault;
    throw error;
  }
}

/** Nothing, unless the path leads through each item of the closing list, and those can be read by themselves. */
async function streamed(
  { list: name, open }: Closing,
  input: Uint8Array | RandomSource,
  given: string | undefined,
): Promise<ReadList | undefined> {
  const source = isSource(input)
    ? input
    : { size: input.length, read: (at: number, length: number) => input.subarray(at, at + length) };
  const root = (await open(source))._root as Reader;
  const path = given ?? onlyList([...listsOf(root).map((list) => list.path), name]);
  const [[first, ...steps], finder] = [stepsOf(path), new PathFinder(path)];
  if (first !== name || typeof steps[0] === "number") return undefined;
  const facts = partsOf(root).find((part) => part.name === name) ?? {};

  async function* runs(): AsyncGenerator<Run> {
    let value: unknown[] = [];
    try {
      for await (const item of Reflect.get(await open(source), name) as AsyncIterable<unknown>) {
        if (value.push(item) < ITEMS_A_RUN) continue;
        yield* finder.runsFrom({ value, facts }, steps);
        value = [];
      }
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      list.fault = error;
    }
    yield* finder.runsFrom({ value, facts }, steps);
    finder.check(steps);
  }

  const list: ReadList = { path, runs };
  // Whether a stream will do must be known before anything is written.
  const taker = new Taker();
  for await (const { items } of runs()) taker.readAll(items);
  const isBeyondStream = [list.fault, ...taker.faults.values()].some(
    (fault) => fault?.code === "unsupported" || fault?.code === "limit",
  );
  return isBeyondStream ? undefined : list;
}

/**
 * @param path Undefined for the only list.
 * @param objects Roughly how many there is memory for.
 */
export async function readList(
  Root: DescribedClass,
  input: Uint8Array | RandomSource,
  path: string | undefined,
  objects: number,
): Promise<ReadList> {
  const prefersStream = isSource(input) && Root._closing !== undefined;
  let outcome = held(Root, input, path, prefersStream ? Math.min(HELD_OBJECTS, objects) : objects);
  if (outcome instanceof ParseError && Root._closing)
    outcome =
      (await streamed(Root._closing, input, path)) ?? (prefersStream ? held(Root, input, path, objects) : outcome);
  if (outcome instanceof ParseError) throw outcome;
  return outcome;
}

/**
 * The lists that can be read within `objects`, the outermost first, to choose from.
 *
 * @param itemsSearched How many items of each list are searched for further lists.
 */
export function readLists(
  Root: DescribedClass,
  input: Uint8Array | RandomSource,
  objects: number,
  itemsSearched = 0,
): ReturnType<typeof listsOf> {
  try {
    return fromRoot(Root, input, objects, (root) => listsOf(root, itemsSearched));
  } catch (error) {
    if (error instanceof Halt || error instanceof ParseError) return [];
    throw error;
  }
}
