export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/**
 * A value as JSON can hold it, with nothing lost: a bigint, NaN and the infinities become their text, and a typed
 * array becomes an array. Members that are undefined or functions are left out.
 */
export function toJson(value: unknown): Json {
  if (typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value))) return String(value);
  if (typeof value !== "object" || value === null) return (value ?? null) as Json;
  if ("toJSON" in value && typeof value.toJSON === "function") return toJson(value.toJSON());
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value as ArrayLike<unknown>, toJson);
  const members = Object.entries(value).filter(([, member]) => member !== undefined && typeof member !== "function");
  // fromEntries defines its keys, so `__proto__` is a key like any other.
  return Object.fromEntries(members.map(([key, member]) => [key, toJson(member)]));
}
