import type { Json } from "../reading/json.js";
import { base16 } from "./zone-text.js";

/**
 * A message or a part of one as JSON can hold it. Bytes become hexadecimal digits, which is how people know keys,
 * digests and cookies. No key comes from the input, and no number is beyond JSON.
 */
export function hexJson(value: unknown): Json {
  if (typeof value !== "object" || value === null) return value as Json;
  if (value instanceof Uint8Array) return base16(value);
  if (Array.isArray(value)) return value.map(hexJson);
  if ("toJSON" in value && typeof value.toJSON === "function") return value.toJSON() as Json;
  const json: Record<string, Json> = {};
  for (const key of Object.keys(value)) {
    const member: unknown = Reflect.get(value, key);
    if (member !== undefined) json[key] = hexJson(member);
  }
  return json;
}
