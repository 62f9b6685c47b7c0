// Fields that an expression needs, and that may have no value.
import { inInstance, type Reader } from "./faults.js";
import { ValueError } from "./parse-error.js";

class AbsentError extends ValueError {}

/** How many calls of `ifPresent` are under way. */
let attempts = 0;

/** The value of a field that the description uses although its `if` may have left it out. */
export function needed<T>(value: T | undefined, name: string): T {
  if (value !== undefined) return value;
  throw new AbsentError(`${name} is needed, but absent`);
}

/** In place of a size or count that needs an absent field. */
export function absentSize(expression: string): never {
  throw new ValueError(`the size ${expression} needs an absent field; with --lenient, such a size is zero`);
}

/** What `compute` gives, or undefined if it needs an absent field, itself or through value instances. */
export function ifPresent<T>(compute: () => T): T | undefined {
  attempts++;
  try {
    return compute();
  } catch (error) {
    if (error instanceof AbsentError) return undefined;
    throw error;
  } finally {
    attempts--;
  }
}

/** As `inInstance`, for a value instance, which lets an absence through to `ifPresent`. */
export function inValue(thrown: unknown, reader: Reader, field: string): unknown {
  return attempts > 0 && thrown instanceof AbsentError ? thrown : inInstance(thrown, reader, field);
}

/** The value of a field in a structure that may still be being read. */
export function ready<T>(value: T, name: string): T {
  if (value === undefined) throw new ValueError(`${name} is needed before it has been read to its end`);
  return value;
}
