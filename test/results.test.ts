// Results are data: see "Results" in docs/library.md.
import { deepStrictEqual } from "node:assert";
import { describe, expect, it } from "vitest";
import { outcome } from "../scripts/fuzz/exhaust.js";
import { parse } from "../src/index.js";
import { allSamples } from "./support/samples.js";

/** As Vue's `reactive` does: every plain object, array and instance that is reached is behind a Proxy too. */
function reactive(value, made = new WeakMap()) {
  if (!/Object|Array\]/.test(Object.prototype.toString.call(value)) || ArrayBuffer.isView(value)) return value;
  if (!Object.isExtensible(value)) return value;
  const get = (target, key, receiver) => reactive(Reflect.get(target, key, receiver), made);
  if (!made.has(value)) made.set(value, new Proxy(value, { get }));
  return made.get(value);
}

/** The getters of the classes of all that a result holds, which a copy does not have. */
function gettersIn(value, found = new Set()) {
  if (
    typeof value !== "object" ||
    value === null ||
    ArrayBuffer.isView(value) ||
    value instanceof Date ||
    value instanceof Map
  )
    return found;
  for (let type = Object.getPrototypeOf(value); type && type !== Object.prototype; type = Object.getPrototypeOf(type)) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(type))) if (get) found.add(name);
  }
  for (const member of Object.values(value)) gettersIn(member, found);
  return found;
}

describe.each(allSamples())("$format/$file", ({ format, file, bytes, options }) => {
  const read = () => parse(bytes, { ...options, format, name: file });

  it("keeps its facts in a clone", () => {
    expect(structuredClone(read())).toEqual({ ...read() });
    expect([...gettersIn(read())].filter((name) => name !== "raw" && name !== "text")).toEqual([]);
  });

  it("equals another reading", () => deepStrictEqual(read(), read()));

  it("works through a Proxy", () => {
    deepStrictEqual(
      outcome(() => reactive(read())),
      outcome(read),
    );
    expect(JSON.stringify(reactive(read()))).toBe(JSON.stringify(read()));
    expect(reactive(read()).raw?._io.size).toBe(read().raw?._io.size);
  });
});
