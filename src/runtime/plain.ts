// Readers as data, for JSON and for the console.
import type { Reader } from "./faults.js";
import { ParseError } from "./parse-error.js";

export function isReader(value: unknown): value is Reader {
  return typeof value === "object" && value !== null && "_io" in value;
}

/** The names of a reader's parameters, fields and instances. The last are getters of its class. */
function namesOf(reader: object): string[] {
  const names = Object.keys(reader);
  for (let type = reader; (type = Object.getPrototypeOf(type));)
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(type))) if (get) names.push(name);
  return names.filter((name) => /^([a-z]|_unnamed\d+$)/.test(name));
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

/** `done` holds each reader's data, and undefined for those around `value`, which are not finished. */
function plainOf(value: unknown, done: Map<unknown, unknown>, depth: number): unknown {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object") return value;
  if (!isReader(value)) {
    const list = Array.isArray(value) || ArrayBuffer.isView(value);
    return list ? Array.from(value as ArrayLike<unknown>, (item) => plainOf(item, done, depth + 1)) : undefined;
  }
  if (done.has(value)) return done.get(value);
  if (depth > DEEPEST) throw new ParseError("limit", "structures are nested too deeply", { offset: value._io.offset });
  done.set(value, undefined);
  const members = namesOf(value).map((name) => [name, plainOf(Reflect.get(value, name), done, depth + 1)]);
  const plain = Object.fromEntries(members.filter(([, member]) => member !== undefined));
  done.set(value, plain);
  return plain;
}

/**
 * A reader's fields and instances as plain data that `JSON.stringify` takes. Bytes and typed arrays become arrays of
 * numbers, and a bigint its decimal digits. Absent fields, streams and references to a structure around are left out.
 *
 * @throws {ParseError} If an instance cannot be read.
 */
export function toPlain<T extends Reader | readonly Reader[]>(reader: T): Plain<T> {
  return plainOf(reader, new Map(), 0) as Plain<T>;
}

/** The name that a generated enum has for `value`, if it has one. */
export function enumName<Name extends string>(
  names: Readonly<Record<Name, number | bigint>>,
  value: number | bigint | undefined,
): Name | undefined {
  // A number is to equal the bigint of the same value.
  return (Object.keys(names) as Name[]).find((name) => String(names[name]) === String(value));
}

/** Node finds circles by identity, so a reader is always shown by the same object. */
const views = /* @__PURE__ */ new WeakMap<object, Record<string, unknown>>();

function inspect(this: object, depth: number): object {
  const { name } = this.constructor;
  // eslint-disable-next-line @typescript-eslint/no-extraneous-class -- it only gives Node the name to show
  const view = views.get(this) ?? (new { [name]: class {} }[name]() as Record<string, unknown>);
  views.set(this, view);
  for (const member of namesOf(this)) {
    try {
      // Past the depth that is shown, no instance is read.
      view[member] = depth < 0 ? view[member] : Reflect.get(this, member);
    } catch (error) {
      view[member] = `<${error}>`;
    }
  }
  return view;
}

/** Has `console.log` show these classes' instances, and hide `_io`, `_parent` and `_root`. */
export function printable(...types: { prototype: object }[]): void {
  for (const { prototype } of types)
    Object.defineProperty(prototype, Symbol.for("nodejs.util.inspect.custom"), { value: inspect, writable: true });
}
