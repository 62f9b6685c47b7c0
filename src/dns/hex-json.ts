import { type Json, toJson } from "../reading/json.js";
import { base16 } from "./zone-text.js";

function withHex(value: unknown): unknown {
  if (value instanceof Uint8Array) return base16(value);
  if (Array.isArray(value)) return value.map(withHex);
  if (typeof value !== "object" || value === null || "toJSON" in value) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withHex(member)]));
}

/** As `toJson`, but bytes become hexadecimal digits, which is how people know keys, digests and cookies. */
export function hexJson(value: object): Json {
  return toJson(withHex(value));
}
