// Structures that point at each other. Each pointer gives a new reader, so only its place tells that one was seen before.
import { storedIn } from "./members.js";
import type { Stream } from "./stream.js";

const places = /* @__PURE__ */ new WeakMap<object, string>();

/** Notes the place of a positioned instance that may point on. It was read from `pos` up to the position of `io`. */
export function pointed<T>(value: T, io: Stream, pos: number): T {
  if (typeof value === "object" && value) places.set(value, `${io.origin} ${io.start} ${io.end} ${pos} ${io.pos}`);
  return value;
}

/** The same for two such structures, or lists of them, that are of one type, at one place, with the same arguments. */
export function identityOf(value: unknown): string | undefined {
  const place = places.get(value as object);
  if (place === undefined) return undefined;
  const first: unknown = Array.isArray(value) ? value[0] : value;
  if (typeof first !== "object" || !first || !("_io" in first)) return undefined;
  return `${place} ${Array.isArray(value) && value.length} ${first.constructor.name} ${scalarsOf(first)}`;
}

/** Two readers of one type at one place differ in their arguments, which are among these members. */
export function scalarsOf(reader: object): string {
  return storedIn(reader)
    .filter(([name, value]) => /^[a-z]/.test(name) && typeof value !== "object")
    .join();
}

/** What stands for a structure that is shown in another place. */
export function isReference(value: unknown): boolean {
  return typeof (value as { $ref?: unknown } | undefined)?.$ref === "string";
}
