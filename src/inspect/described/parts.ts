// The members of a description's reader, as data to take out of it.
import type { Reader } from "../../runtime/faults.js";
import { ParseError } from "../../runtime/parse-error.js";
import { isPartial } from "../../runtime/partial.js";
import { isReader } from "../../runtime/plain.js";
import type { MemberFacts } from "../../runtime/trace.js";
import { UsageError } from "../errors.js";

export interface Part extends MemberFacts {
  readonly name: string;
}

const DEEPEST = 200;
/** An item is put together as one text. */
const LONGEST_VALUE = 2 ** 22;

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

/** A typed array of `u1` is of the same class. */
export const isBytes = (value: unknown, { typed }: MemberFacts): value is Uint8Array =>
  ArrayBuffer.isView(value) && !typed;

const known = new WeakMap<object, readonly Part[]>();

/** Its fields and instances, as the description states them. */
export function partsOf(reader: Reader): readonly Part[] {
  let parts = known.get(reader.constructor);
  if (!parts) {
    const stated = (reader.constructor as { _members?: Record<string, MemberFacts> })._members ?? {};
    parts = Object.entries(stated).map(([name, facts]) => ({ name, ...facts }));
    known.set(reader.constructor, parts);
  }
  return parts;
}

function fitting(value: unknown, { name }: Part): unknown {
  if (!(isList(value) || typeof value === "string") || value.length <= LONGEST_VALUE) return value;
  throw new UsageError(
    `${name} is ${value.length} long, too much for one row; choose a part of the items with --field`,
  );
}

/** Takes the values out of items, and notes what it cannot give. */
export class Taker {
  /** The first fault in each instance that could not be read. */
  readonly faults = new Map<Part, ParseError>();
  /** Pointers that were not followed, since they lead to further pointers. */
  readonly leftOut = new Set<string>();

  /** @param depth How far `reader` lies within its item. */
  take(reader: Reader, part: Part, depth: number): unknown {
    if (depth > DEEPEST)
      throw new ParseError("limit", "structures are nested too deeply", { offset: reader._io.offset });
    if (part.pointsOn) this.leftOut.add(part.name);
    if (part.pointsOn || part.alias) return undefined;
    try {
      return fitting(Reflect.get(reader, part.name), part);
    } catch (error) {
      // It needs a field that a failed root never got to.
      if (error instanceof TypeError && isPartial(reader._root ?? reader)) return undefined;
      if (!(error instanceof ParseError) || error.code === "limit") throw error;
      if (!this.faults.has(part)) this.faults.set(part, error);
      return undefined;
    }
  }

  /** Asks for every value, to learn of the faults. */
  readAll(value: unknown, depth = 0): void {
    if (Array.isArray(value)) for (const item of value) this.readAll(item, depth + 1);
    else if (isReader(value)) for (const part of partsOf(value)) this.readAll(this.take(value, part, depth), depth + 1);
  }
}
