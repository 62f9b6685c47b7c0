// Readers as data.
import type { Reader } from "./faults.js";

export function isReader(value: unknown): value is Reader {
  return typeof value === "object" && value !== null && "_io" in value;
}

/** The name that a generated enum has for `value`, if it has one. */
export function enumName<Name extends string>(
  names: Readonly<Record<Name, number | bigint>>,
  value: number | bigint | undefined,
): Name | undefined {
  // A number is to equal the bigint of the same value.
  return (Object.keys(names) as Name[]).find((name) => String(names[name]) === String(value));
}
