// Expected values: NI's "TDMS File Format Internal Structure", and for extended floats Intel's manual, volume 1, 4.2.2.
import { expect, it } from "vitest";
import { raw, segment } from "../../scripts/samples/tdms/layout.js";
import { detect, parse } from "../../src/index.js";
import { parseTdms } from "../../src/tdms/index.js";
import { failureOf } from "../support/errors.js";
import { readSample } from "../support/samples.js";
import { sparseSource } from "../support/sources.js";

const path = "/'g'/'c'";
const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const channelsIn = (input, options) => parseTdms(input, options).groups[0].channels;
const valuesOf = (code, count, data, settings) =>
  channelsIn(segment([{ path, index: { code, count } }], { data, ...settings }))[0].values();

it("reads extended floats in both byte orders", () => {
  const numbers = ["3FFF 8000000000000000", "C000 A000000000000000", "7FFF 8000000000000000", "7FFF C000000000000000"];
  const expected = Float64Array.of(1, -2.5, Infinity, NaN);
  expect(valuesOf(11, 4, Buffer.concat(numbers.map(hex)), { bigEndian: true })).toEqual(expected);
  expect(valuesOf(11, 4, Buffer.concat(numbers.map((number) => hex(number).reverse())))).toEqual(expected);
});

it("gives a complex value as two numbers, and counts it once", () => {
  const [channel] = channelsIn(
    segment([{ path, index: { code: 0x10000d, count: 2 } }], { data: raw("f64", 1, 2, 3, 4) }),
  );
  expect([channel.type, channel.length, channel.values({ start: 1 })]).toEqual(["cf64", 2, Float64Array.of(3, 4)]);
  expect(valuesOf(0x8000c, 1, hex("3F800000 C0000000"), { bigEndian: true })).toEqual(Float32Array.of(1, -2));
});

it("gives any true boolean as 1", () => {
  expect(valuesOf(0x21, 3, hex("00 01 FF"))).toEqual(Uint8Array.of(0, 1, 1));
});

it.each([false, true])("reads properties of each kind, big-endian: %s", (bigEndian) => {
  const when = new Date("1899-12-31T12:00:00.100Z");
  const properties = { text: "Prüfstand", real: -0.5, on: true, when, large: ["u64", 2n ** 63n], small: ["i8", -8] };
  expect(parseTdms(segment([{ path: "/", properties }], { bigEndian })).properties).toEqual({
    ...properties,
    large: 2n ** 63n,
    small: -8,
  });
});

it("keeps the last value of a property, and takes __proto__ for a name", () => {
  const bytes = Buffer.concat([1, 2].map((value) => segment([{ path: "/", properties: { ["__proto__"]: value } }])));
  expect(Object.entries(parseTdms(bytes).properties)).toEqual([["__proto__", 2]]);
});

it("undoes the doubling of quotes in a path", () => {
  const [{ name, channels }] = parseTdms(segment([{ path: "/'Dr. T''s'/'a''/''b'" }])).groups;
  expect([name, channels[0].name, channels[0].length]).toEqual(["Dr. T's", "a'/'b", 0]);
});

it("reads names and strings in the encoding that is given", () => {
  const bytes = segment([{ path: "/'g'/'ABCD'", type: "string", values: ["ABCD"] }]);
  for (let at; (at = bytes.indexOf("ABCD")) >= 0;) hex("CEC2 B6C8").copy(bytes, at);
  const [channel] = channelsIn(bytes, { encoding: "gbk" });
  expect([channel.name, channel.values()]).toEqual(["温度", ["温度"]]);
});

it("is known by its lead-in, whatever its name", () => {
  const bytes = readSample("tdms", "rig.tdms");
  expect([detect(bytes), parse(bytes, { name: "a.dat" }).format]).toEqual(["tdms", "tdms"]);
  expect(detect(Buffer.from("TDSm is how these files begin.\n"))).toBeUndefined();
});

it("gives the generated reader as raw", () => {
  const { segments } = parseTdms(readSample("tdms", "incremental.tdms")).raw;
  expect(segments.map(({ body }) => body.rawData.length)).toEqual([12, 6, 12, 8, 12, 8]);
});

it("reads only the metadata and the values asked for, in a file of 12 GiB", () => {
  const count = 0.75 * 2 ** 30;
  const head = segment(
    ["a", "b"].map((name) => ({ path: `/'g'/'${name}'`, index: { code: 10, count } })),
    { data: Buffer.of(0) },
  ).subarray(0, -1);
  head.writeBigUInt64LE(BigInt(head.length - 28 + 16 * count), 12);
  const source = sparseSource(head.length + 16 * count, [
    [0, head],
    [head.length + 8 * (count + 7e8), raw("f64", 1.5)],
  ]);
  const [, b] = channelsIn(source);
  expect([b.length, ...b.values({ start: 7e8 - 1, end: 7e8 + 1 })]).toEqual([count, 0, 1.5]);
  expect(source.total).toBeLessThan(2 ** 15);
});

it("follows segments whose sizes vary", () => {
  const counts = Array.from({ length: 3000 }, (_, i) => 1 + ((i * i) % 7));
  let next = 0;
  const segments = counts.map((length) =>
    segment([{ path, type: "i32", values: Array.from({ length }, () => next++) }]),
  );
  const [channel] = channelsIn(Buffer.concat(segments));
  expect(channel.values()).toEqual(Int32Array.from({ length: next }, (_, i) => i));
  expect([...channel.values({ start: 5000, end: 5003 })]).toEqual([5000, 5001, 5002]);
});

it("refuses a range that is none, and more strings than the limit", () => {
  const [channel] = channelsIn(segment([{ path, type: "string", values: ["a", "b", "c"] }]), {
    limits: { tdmsValues: 2 },
  });
  expect(() => channel.values({ start: 2, end: 1 })).toThrow(RangeError);
  expect(failureOf(() => channel.values()).code).toBe("limit");
  expect(channel.values({ start: 1 })).toEqual(["b", "c"]);
});

it("counts a property that is written again only once against the limit", () => {
  const named = (name) => segment([{ path: "/", properties: { [name]: 1 } }]);
  const read = (...names) => parseTdms(Buffer.concat(names.map(named)), { limits: { tdmsObjects: 2 } });
  expect(read("a", "a", "a").properties).toEqual({ a: 1 });
  expect(failureOf(() => read("a", "b")).code).toBe("limit");
});
