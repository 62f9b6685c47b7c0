import { deepStrictEqual, notDeepStrictEqual } from "node:assert";
import { describe, expect, it } from "vitest";
import { descriptor, f64, join, string, u32, variant } from "../../scripts/samples/labview/layout.js";
import { parseLabview } from "../../src/labview/index.js";
import { readSample, samplesOf } from "../support/samples.js";

/** Wraps every plain object and array that is reached, as Vue's `reactive` does. */
function reactive(value) {
  if (!/Object|t Array/.test(Object.prototype.toString.call(value))) return value;
  return new Proxy(value, { get: (target, key, receiver) => reactive(Reflect.get(target, key, receiver)) });
}

describe.each(samplesOf("labview"))("$file", ({ bytes, options }) => {
  it("keeps its facts when it is cloned", () => {
    const file = parseLabview(bytes, options);
    const { fields, warnings, records, type } = structuredClone(file);
    expect([fields, warnings, records, type]).toEqual([file.fields, file.warnings, file.records, file.type]);
    deepStrictEqual(file, parseLabview(bytes, options));
  });

  it("works through a deep Proxy", () => {
    const texts = (file) => [String(file.type), JSON.stringify(file), file.raw?.numRecords];
    expect(texts(reactive(parseLabview(bytes, options)))).toEqual(texts(parseLabview(bytes, options)));
  });
});

it("has timestamps and variants that work through a Proxy", () => {
  const [{ started, extra }] = reactive(parseLabview(readSample("labview", "settings.dat"))).records;
  expect([String(started), started.toDate(), String(extra.type)]).toEqual([
    "2021-03-04T05:06:07.5Z",
    new Date("2021-03-04T05:06:07.5Z"),
    "i32",
  ]);
});

it("takes a type that has been cloned or wrapped as the type option", () => {
  const { type } = parseLabview(readSample("labview", "sweeps.DAT"));
  for (const given of [structuredClone(type), reactive(type)]) {
    expect(parseLabview(join(string("a"), u32(0)), { type: given }).records[0].field0).toBe("a");
  }
});

it("keeps the error cluster of a waveform in a clone, and compares it", () => {
  const read = (code) => {
    const bytes = join("00".repeat(16), f64([1]), u32(0), "01", u32(code), string(""), variant([descriptor(0)], ""));
    return parseLabview(bytes, { type: "waveform<f64>" }).records[0];
  };
  expect(structuredClone(read(5)).error).toEqual({ status: true, code: 5, source: "" });
  notDeepStrictEqual(read(5), read(6));
});
