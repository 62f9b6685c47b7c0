// Kaitai's `process` routines. Each returns new bytes.
import { type Input, isInput, toBytes } from "./input.js";
import { ParseError, ValueError } from "./parse-error.js";

export function xor(bytes: Uint8Array, key: number | Uint8Array): Uint8Array<ArrayBuffer> {
  if (typeof key === "number") return bytes.map((byte) => byte ^ key);
  if (key.length === 0) throw new ValueError("the XOR key is empty");
  return bytes.map((byte, i) => byte ^ key[i % key.length]);
}

/** Rotates each byte; a negative amount rotates it right. */
export function rotateLeft(bytes: Uint8Array, amount: number): Uint8Array<ArrayBuffer> {
  const left = amount & 7;
  return bytes.map((byte) => (byte << left) | (byte >> (8 - left)));
}

/** Calls the user's own routine. It gets a copy, so that it may work in place, and it refuses bytes by throwing. */
export function processWith<Args extends unknown[]>(
  name: string,
  routine: (bytes: Uint8Array<ArrayBuffer>, ...args: Args) => Input,
  bytes: Uint8Array,
  ...args: Args
): Uint8Array<ArrayBuffer> {
  if (typeof routine !== "function")
    throw new ValueError(`the routine's file exports no function ${name}`, "unsupported");
  let result: unknown;
  try {
    result = routine(bytes.slice(), ...args);
  } catch (error) {
    if (error instanceof ParseError) throw new ValueError(error.reason, error.code);
    throw new ValueError(`${name} failed: ${(error as Error | undefined)?.message ?? String(error)}`);
  }
  if (!isInput(result)) throw new ValueError(`${name} must return bytes, such as a Uint8Array`, "unsupported");
  return toBytes(result) as Uint8Array<ArrayBuffer>;
}
