// The operations of Kaitai's expression language that can fail, or that JavaScript spells differently.
import { ValueError } from "./parse-error.js";
import { quote } from "./text.js";

/** A value that must be there, such as the `_parent` of a reader that may have been made without one. */
export function present<T>(value: T | undefined, name: string): T {
  if (value === undefined) throw new ValueError(`${name} is needed, but absent`);
  return value;
}

/** A checked `.as<type>`. */
export function cast<T extends (abstract new (...args: never[]) => unknown)[]>(
  value: unknown,
  ...types: T
): InstanceType<T[number]> {
  if (!types.some((type) => value instanceof type)) throw wrongType(types.map((type) => type.name).join(" or "));
  return value as InstanceType<T[number]>;
}

interface Primitives {
  number: number;
  bigint: bigint;
  string: string;
  boolean: boolean;
}

/** A checked `.as<type>` to a primitive. Integers convert between `number` and `bigint` where that is exact. */
export function castTo<K extends keyof Primitives>(value: unknown, type: K): Primitives[K] {
  if (type === "number" && typeof value === "bigint") value = toNumber(value);
  if (type === "bigint" && typeof value === "number") value = toBigInt(value);
  if (typeof value !== type) throw wrongType(type);
  return value as Primitives[K];
}

/** A checked `.as<type[]>`. */
export function castArray<T>(value: unknown, castItem: (item: unknown) => T): T[] {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) throw wrongType("array");
  return Array.from(value as ArrayLike<unknown>, (item) => castItem(item));
}

function wrongType(expected: string): ValueError {
  return new ValueError(`a value is not of the expected type ${expected}`);
}

export function at<List extends ArrayLike<unknown>>(items: List, index: number): List[number] {
  if (!(index >= 0 && index < items.length)) throw new ValueError(`there is no item ${index} among ${items.length}`);
  return items[index];
}

export function last<List extends ArrayLike<unknown>>(items: List): List[number] {
  return at(items, items.length - 1);
}

export function min<List extends ArrayLike<unknown>>(items: List): List[number] {
  let least = at(items, 0);
  for (let i = 1; i < items.length; i++) if (at(items, i) < least) least = items[i];
  return least;
}

export function max<List extends ArrayLike<unknown>>(items: List): List[number] {
  let most = at(items, 0);
  for (let i = 1; i < items.length; i++) if (at(items, i) > most) most = items[i];
  return most;
}

/** A 64-bit value as a size, offset or count. */
export function toNumber(value: bigint): number {
  const rounded = Number(value);
  if (!Number.isSafeInteger(rounded)) throw new ValueError(`${value} is too large for a size, offset or count`);
  return rounded;
}

/** An argument for a parameter of at most 32 bits. */
export function toInt32(value: number | bigint): number {
  if (value < -(2 ** 31) || value >= 2 ** 32) throw new ValueError(`${value} does not fit 32 bits`);
  return Number(value);
}

/** A float's integer part. */
export function toBigInt(value: number): bigint {
  if (!Number.isFinite(value)) throw new ValueError(`${value} has no integer value`);
  return BigInt(Math.trunc(value));
}

/** The integer that all of `text` spells. */
export function parseInteger(text: string, radix: number): bigint {
  const digits = text.trim().replace(/^[-+]/, "");
  const values = Array.from(digits, (digit) => parseInt(digit, radix));
  if (values.length === 0 || values.length > 1024 || values.some(Number.isNaN)) {
    throw new ValueError(`${quote(text)} is not an integer in base ${radix}`);
  }
  const value = values.reduce((sum, digit) => sum * BigInt(radix) + BigInt(digit), 0n);
  return text.includes("-") ? -value : value;
}

function checkDivisor(divisor: number | bigint): void {
  if (!divisor) throw new ValueError("a value is divided by zero");
}

/** Division that rounds down. Adding 0 turns -0 into 0. */
export function divide(a: number, b: number): number {
  checkDivisor(b);
  return Math.floor(a / b) + 0;
}

/** The remainder with the sign of `b`. */
export function modulo(a: number, b: number): number {
  checkDivisor(b);
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest + 0;
}

export function divideBig(a: bigint, b: bigint): bigint {
  return (a - moduloBig(a, b)) / b;
}

export function moduloBig(a: bigint, b: bigint): bigint {
  checkDivisor(b);
  return ((a % b) + b) % b;
}

/** A shift count from the file, which could otherwise ask for an integer of gigabytes. */
export function shiftCount(count: number | bigint): bigint {
  if (count < 0 || count > 1024) throw new ValueError(`a shift by ${count} bits is out of range`);
  return BigInt(count);
}
