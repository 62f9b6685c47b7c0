// Readers as data, for JSON.
import type { Reader } from "./faults.js";
import { isError } from "./input.js";
import { forgetInstance, keptInstance, type Members, membersOf } from "./members.js";
import { ParseError } from "./parse-error.js";
import { isPartial } from "./partial.js";
import { identityOf, isReference } from "./pointers.js";

export function isReader(value: unknown): value is Reader {
  return typeof value === "object" && value !== null && "_io" in value;
}

/** What `toPlain` makes of a value of type `T`. */
export type Plain<T> = T extends bigint
  ? string
  : T extends string | number | boolean | undefined
    ? T
    : T extends Reader
      ? { -readonly [K in keyof T as K extends `_${string}` | "toString" ? never : K]: Plain<T[K]> }
      : T extends ArrayLike<infer Item>
        ? Plain<Item>[]
        : unknown;

/** Real files nest far less deeply than this, and `JSON.stringify` has stack enough for it. */
const DEEPEST = 1000;

type Data = Record<string, unknown>;

/** One call of `toPlain`. */
class Conversion {
  /** Whether the reader failed halfway, so that an instance may need what was never read. */
  private readonly isPartial: boolean;
  private readonly types = new Map<unknown, Members>();
  /** The names and indexes that lead to the value in hand. */
  private readonly steps: (string | number)[] = [];
  /** The readers around the value in hand. */
  private readonly around: Reader[] = [];
  /** The first copy of each structure that pointers lead to, by its identity, and where it is given. */
  private readonly shown = new Map<string, { readonly copy: unknown; readonly path: string }>();
  /** Readers that may be met again, with a path if they name others in turn. None is kept until one can be. */
  private done: Map<Reader, { readonly data: Data; readonly path: string | undefined }> | undefined;
  /** How often a reader has been named outside its parent. */
  private aliases = 0;

  constructor(root: object) {
    this.isPartial = isPartial(root);
  }

  of(value: unknown): unknown {
    if (typeof value !== "object") return typeof value === "bigint" ? String(value) : value;
    if (Array.isArray(value)) return this.ofList(value);
    if (ArrayBuffer.isView(value)) return ofNumbers(value as unknown as ArrayLike<number | bigint>);
    return isReader(value) ? this.ofReader(value) : undefined;
  }

  private below(step: string | number, value: unknown): unknown {
    if (typeof value !== "object") return this.of(value);
    this.steps.push(step);
    const data = this.of(value);
    this.steps.pop();
    return data;
  }

  private ofList(list: readonly unknown[]): unknown[] {
    const items = new Array<unknown>(list.length);
    for (let i = 0; i < list.length; i++) items[i] = this.below(i, list[i]);
    return items;
  }

  private ofReader(reader: Reader): Data | undefined {
    const { around, steps } = this;
    const isAlias = around.length > 0 && reader._parent !== around[around.length - 1];
    if (isAlias) this.done ??= new Map();
    if (this.done && (around.includes(reader) || (isAlias && this.liesInRepeat(reader)))) return undefined;
    if (isAlias) this.aliases++;
    const known = this.done?.get(reader);
    if (known) return isAlias && reader._parent && known.path !== undefined ? { $ref: known.path } : known.data;
    if (steps.length > DEEPEST)
      throw new ParseError("limit", "structures are nested too deeply", { offset: reader._io.offset });

    const { aliases } = this;
    around.push(reader);
    const data = this.ofMembers(reader);
    around.pop();
    this.done?.set(reader, { data, path: this.aliases > aliases ? pathOf(steps) : undefined });
    return data;
  }

  private ofMembers(reader: Reader): Data {
    const { fields, instances } = this.membersOf(reader);
    const data: Data = {};
    for (const name of fields) {
      const value = (reader as unknown as Data)[name];
      const member = typeof value === "number" ? value : this.below(name, value);
      if (member !== undefined) data[name] = member;
    }
    if (instances.length === 0) return data;
    // Its pointers all claim their structures before any is followed.
    const claims = instances.map((name) => this.claim(reader, name));
    for (let i = 0; i < instances.length; i++) {
      const member = isReference(claims[i]) ? claims[i] : this.below(instances[i], claims[i]);
      if (member !== undefined) data[instances[i]] = member;
    }
    return data;
  }

  private membersOf(reader: Reader): Members {
    // One that failed has fewer fields than the others of its class.
    if (this.isPartial && isPartial(reader)) return membersOf(reader);
    let members = this.types.get(reader.constructor);
    if (!members) this.types.set(reader.constructor, (members = membersOf(reader)));
    return members;
  }

  /** The value of an instance, or a reference if another pointer has led to the same. */
  private claim(reader: Reader, name: string): unknown {
    const wasKept = this.shown.size === 0 || keptInstance(reader, name) !== undefined;
    const value = this.isPartial ? ifKnown(reader, name) : (reader as unknown as Data)[name];
    if (typeof value !== "object" || ArrayBuffer.isView(value)) return value;
    this.done ??= new Map();
    const identity = identityOf(value);
    if (identity === undefined) return value;
    const first = this.shown.get(identity);
    if (!first) this.shown.set(identity, { copy: value, path: pathOf([...this.steps, name]) });
    if (!first || first.copy === value) return value;
    // Each of a folder's thousand folders may point back at it.
    if (!wasKept) forgetInstance(reader, name);
    return { $ref: first.path };
  }

  /** Whether an instance has led into a structure of which another copy is given. */
  private liesInRepeat({ _parent: parent }: Reader): boolean {
    for (let outer = parent; outer && this.shown.size > 0 && !this.around.includes(outer); outer = outer._parent) {
      const first = this.shown.get(identityOf(outer) ?? "");
      if (first && first.copy !== outer) return true;
    }
    return false;
  }
}

function pathOf(steps: readonly (string | number)[]): string {
  return steps.map((step, i) => (typeof step === "number" ? `[${step}]` : i > 0 ? `.${step}` : step)).join("");
}

function ofNumbers(numbers: ArrayLike<number | bigint>): unknown[] {
  if (typeof numbers[0] === "bigint") return Array.from(numbers, String);
  const items = new Array<unknown>(numbers.length);
  for (let i = 0; i < numbers.length; i++) items[i] = numbers[i];
  return items;
}

/** An instance, unless it fails or is made of fields that are not there. */
function ifKnown(reader: Reader, name: string): unknown {
  try {
    const value: unknown = Reflect.get(reader, name);
    return Number.isNaN(value) ? undefined : value;
  } catch (error) {
    if (error instanceof ParseError || isError(error, "TypeError")) return undefined;
    throw error;
  }
}

/**
 * A reader's fields and instances as plain data that `JSON.stringify` takes. Bytes and typed arrays become arrays of
 * numbers, and a bigint its decimal digits. Absent fields, streams and references to a structure around are left out.
 * A structure that leads on to others, and that several lead to, is given once, and after that as `{ $ref: itsPath }`.
 *
 * @throws {ParseError} If an instance cannot be read.
 */
export function toPlain<T extends Reader | readonly Reader[]>(reader: T): Plain<T> {
  return new Conversion(reader).of(reader) as Plain<T>;
}

/** The name that a generated enum has for `value`, if it has one. */
export function enumName<Name extends string>(
  names: Readonly<Record<Name, number | bigint>>,
  value: number | bigint | undefined,
): Name | undefined {
  // A number is to equal the bigint of the same value.
  return (Object.keys(names) as Name[]).find((name) => String(names[name]) === String(value));
}
