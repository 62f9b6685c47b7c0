// Kaitai's `process` routines. Each returns new bytes.
import { ValueError } from "./parse-error.js";

export function xor(bytes: Uint8Array, key: number | Uint8Array): Uint8Array {
  if (typeof key === "number") return bytes.map((byte) => byte ^ key);
  if (key.length === 0) throw new ValueError("the XOR key is empty");
  return bytes.map((byte, i) => byte ^ key[i % key.length]);
}

/** Rotates each byte; a negative amount rotates it right. */
export function rotateLeft(bytes: Uint8Array, amount: number): Uint8Array {
  const left = amount & 7;
  return bytes.map((byte) => (byte << left) | (byte >> (8 - left)));
}
