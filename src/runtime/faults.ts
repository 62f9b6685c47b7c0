// How generated readers report faults. Nothing here runs until one occurs, but for LoopGuard.
import { isBytes, isOverflow } from "./input.js";
import { indexIn, storedAt } from "./members.js";
import { amend, ParseError, ValueError } from "./parse-error.js";
import type { Stream } from "./stream.js";
import { hexBytes, quote } from "./text.js";

/** What every generated class has. */
export interface Reader {
  readonly _io: Stream;
  readonly _parent: Reader | undefined;
  readonly _root?: Reader | undefined;
}

/** The reader that an error's `field` is relative to. */
const bases = /* @__PURE__ */ new WeakMap<ParseError, Reader>();
/** Past this length a path helps no one, and a runaway recursion would spend its time lengthening it. */
const LONGEST_PATH = 1000;

function prefixed(error: ParseError, base: Reader, step: string): ParseError {
  const longer = amend(error, { field: error.field ? `${step}.${error.field}` : step });
  bases.set(longer, base);
  return longer;
}

function asParseError(error: unknown, offset: number): unknown {
  if (error instanceof ValueError) return new ParseError(error.code, error.message, { offset });
  return isOverflow(error) ? new ParseError("limit", "structures are nested too deeply", { offset }) : error;
}

/** Adds `field` of `reader` to the path of an error on its way out. `index` is the item of a repeated field. */
export function inField(thrown: unknown, reader: Reader, field: string, index = -1): unknown {
  const error = asParseError(thrown, reader._io?.offset);
  if (!(error instanceof ParseError) || error.field.length > LONGEST_PATH) return error;
  // The fault lay in an instance of this reader or of one around it, which has named it already.
  const base = bases.get(error);
  if (base) for (let outer: Reader | undefined = reader; outer; outer = outer._parent) if (outer === base) return error;
  return prefixed(error, reader, index < 0 ? field : `${field}[${index}]`);
}

/** As `inField`, for an instance. Its callers need not be its parents, so the rest of the path is looked up. */
export function inInstance(thrown: unknown, reader: Reader, field: string, index = -1): unknown {
  let error = inField(thrown, reader, field, index);
  while (error instanceof ParseError && error.field.length <= LONGEST_PATH) {
    const child = bases.get(error);
    const step = child?._parent && memberHolding(child._parent, child);
    if (!child?._parent || !step) break;
    error = prefixed(error, child._parent, step);
  }
  return error;
}

function memberHolding(parent: Reader, child: Reader): string | undefined {
  for (const key of Object.keys(parent)) {
    if (key === "_root" || key === "_parent") continue;
    // An instance is kept under its name with "$" before it.
    const name = key.replaceAll("$", "");
    const value = storedAt(parent, key);
    if (value === child) return name;
    const index = Array.isArray(value) ? indexIn(value, child) : -1;
    if (index >= 0) return `${name}[${index}]`;
  }
  return undefined;
}

function shown(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (isBytes(value)) return hexBytes(value.subarray(0, 32)) || "no bytes";
  return typeof value === "object" ? "a value" : String(value);
}

/** The error for a field that fails its `valid` or `contents`. */
export function invalid(value: unknown, expected: string, offset: number): ParseError {
  return new ParseError("malformed", `found ${shown(value)}, expected ${expected}`, { offset });
}

/** The error for a type whose `endian` switch matches no case. */
export function noByteOrder(io: Stream): ParseError {
  return new ParseError("malformed", "the byte order cannot be told", { offset: io.offset });
}

const MAX_EMPTY_ITEMS = 2 ** 20;

/** Bounds a repeat whose items may take no bytes, which the end of the input would therefore never stop. */
export class LoopGuard {
  private readonly io: Stream;
  private furthest: number;
  private empty = 0;

  constructor(io: Stream) {
    this.io = io;
    this.furthest = io.mark;
  }

  /** Call after each item. */
  step(): void {
    const { mark, offset } = this.io;
    if (mark > this.furthest) this.furthest = mark;
    else if (++this.empty > MAX_EMPTY_ITEMS) {
      throw new ParseError("limit", `more than ${MAX_EMPTY_ITEMS} repeated items take no bytes`, { offset });
    }
  }
}
