import { describe, expect, it } from "vitest";
import { parseIhex } from "../../src/ihex/index.js";
import { failureOf } from "../support/errors.js";
import { readSample } from "../support/samples.js";
import { data, file, linearBase } from "./records.js";

const image = parseIhex(file(data(0x10, 1, 2, 3), data(0x15, 4, 5)));

describe("read", () => {
  it("gives a copy of the bytes", () => {
    image.read(0x11, 2).fill(0);
    expect([...image.read(0x11, 2)]).toEqual([2, 3]);
    expect([...image.read(0x15, 2)]).toEqual([4, 5]);
    expect(image.read(0x13, 0)).toHaveLength(0);
  });

  it.each([
    [0x0f, 2, "0xF: the data above it begins at 0x10"],
    [0x11, 5, "0x13: the data below it ends at 0x12, and the data above it begins at 0x15"],
    [0x14, 1, "0x14: the data below it ends at 0x12, and the data above it begins at 0x15"],
    [0x15, 2 ** 50, "0x17: the data below it ends at 0x16"],
  ])("gives the first missing address for %i and %i", (address, length, place) => {
    const error = failureOf(() => image.read(address, length));
    expect(error).toMatchObject({ format: "ihex", message: `there is no data at address ${place}` });
  });
});

describe("values", () => {
  const bytes = Array.from({ length: 18 }, (_, i) => 0xc1 + i * 3);
  const numbers = parseIhex(file(data(0x100, ...bytes)));
  const view = new DataView(Uint8Array.from(bytes).buffer, 1);
  const KINDS = Object.entries({
    u8: "Uint8",
    i8: "Int8",
    u16: "Uint16",
    i16: "Int16",
    u32: "Uint32",
    i32: "Int32",
    u64: "BigUint64",
    i64: "BigInt64",
    f32: "Float32",
    f64: "Float64",
  });

  it.each(KINDS)("reads %s in either order, at an odd address, as DataView does", (kind, name) => {
    const type = globalThis[`${name}Array`];
    const width = type.BYTES_PER_ELEMENT;
    for (const order of width === 1 ? ["", "le", "be"] : ["le", "be"]) {
      const expected = type.from({ length: 17 / width }, (_, i) => view[`get${name}`](i * width, order === "le"));
      expect(numbers.values(kind + order, 0x101)).toStrictEqual(expected);
      expect(numbers.values(kind + order, 0x101, 1)).toStrictEqual(expected.slice(0, 1));
    }
  });

  it("reads the doubles that NumPy wrote", () => {
    const values = parseIhex(readSample("ihex", "doubles.hex")).values("f64le", 0x20000100);
    expect([...values]).toEqual(Array.from({ length: 24 }, (_, i) => 21.5 + i / 10));
  });

  it("stops at the end of the segment, and refuses a count or an address that reaches a gap", () => {
    expect([...image.values("u16be", 0x10)]).toEqual([0x0102]);
    expect(image.values("u32le", 0x10)).toHaveLength(0);
    expect(failureOf(() => image.values("u16be", 0x10, 2)).message).toMatch(/address 0x13:/);
    expect(failureOf(() => image.values("u8", 0x14)).message).toMatch(/address 0x14:/);
  });
});

describe("toBinary", () => {
  it("begins at the first address and fills the gaps", () => {
    expect([...image.toBinary()]).toEqual([1, 2, 3, 0xff, 0xff, 4, 5]);
    expect([...image.toBinary({ fill: 0 })]).toEqual([1, 2, 3, 0, 0, 4, 5]);
    expect(parseIhex(file()).toBinary()).toHaveLength(0);
  });

  it("refuses a span over the limit", () => {
    const wide = parseIhex(file(data(0, 1), linearBase(0x9000), data(0, 2)));
    expect(failureOf(() => wide.toBinary())).toMatchObject({ code: "limit", format: "ihex" });
    const limited = (ihexSpanBytes) => parseIhex(file(data(8, 1), data(11, 2)), { limits: { ihexSpanBytes } });
    expect(limited(4).toBinary()).toHaveLength(4);
    expect(failureOf(() => limited(3).toBinary()).message).toMatch(/4 bytes, from 0x8 to 0xB.*ihexSpanBytes/);
  });
});

it("tells a wrong argument from a fault of the file", () => {
  for (const type of ["f64", "f16le", "constructor"]) expect(() => image.values(type, 0x10)).toThrow(TypeError);
  expect(() => image.read("16", 1)).toThrow(TypeError);
  expect(() => image.toBinary(0)).toThrow(TypeError);
  expect(() => image.read(-1, 1)).toThrow(RangeError);
  expect(() => image.values("u8", 0x10, 1.5)).toThrow(RangeError);
  expect(() => image.toBinary({ fill: 256 })).toThrow(RangeError);
});

it("has the memory map as its JSON", () => {
  expect(JSON.parse(JSON.stringify(image))).toEqual({
    format: "ihex",
    recordCount: 3,
    segments: [
      { address: 0x10, length: 3 },
      { address: 0x15, length: 2 },
    ],
    warnings: [],
  });
});

it("works through a Proxy, and keeps its facts when cloned", () => {
  const image = new Proxy(parseIhex(data(4, 1, 2)), {});
  expect([[...image.read(5, 1)], [...image.values("u16be", 4)], [...image.toBinary()]]).toEqual([[2], [258], [1, 2]]);
  expect(image.raw.items).toHaveLength(1);
  expect(structuredClone({ ...image })).toMatchObject({
    segments: [{ address: 4 }],
    warnings: [{ code: "truncated" }],
  });
});
