import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseIhex } from "../../src/ihex/index.js";
import { failureOf } from "../support/errors.js";
import { contents, data, file, linearBase, record, segmentBase } from "./records.js";

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

describe("word addresses", () => {
  const c2000 = file(linearBase(0x3f), ...times(3, (i) => data(0x2000 + i * 2, ...times(4, (j) => i * 4 + j))));
  const blank = file(...times(8, (i) => data(i, 0, 0, 0)));

  it("counts bytes in the result, for bases and start addresses too", () => {
    expect(contents(parseIhex(c2000, { wordSize: 2, strict: true }))).toEqual([[0x7e4000, ...times(12, (i) => i)]]);
    const image = parseIhex(record(0, 5, [0xc0, 0, 0, 1]) + record(3, 1), { wordSize: 4 });
    expect([image.startAddress, image.endRecordAddress]).toEqual([0x3_0000_0004, 12]);
  });

  it("wraps a segment after 65,536 words", () => {
    expect(contents(parseIhex(file(segmentBase(1), data(0xffff, 1, 2, 3, 4)), { wordSize: 2 }))).toEqual([
      [0x20, 3, 4],
      [0x2001e, 1, 2],
    ]);
  });

  it("names them as the cause of a conflict", () => {
    expect(failureOf(() => parseIhex(c2000)).reason).toMatch(/words of 2 bytes.*--word-size 2\)$/);
  });

  it.each([
    ["the records agree", blank, {}, 3],
    ["the last record wins", c2000, { overlap: "last" }, 2],
    ["the records descend", file(...times(4, (i) => data(9 - i, 7, 7))), {}, 2],
  ])("warns of them when %s", (_, text, options, size) => {
    expect(parseIhex(text, options).warnings).toMatchObject([
      { code: "ambiguous", message: expect.stringContaining(`--word-size ${size}`) },
    ]);
  });

  it("does not suspect them in a patch, in repeats, or against the caller's word", () => {
    const rows = times(8, (i) => data(i * 2, 0, 0));
    expect(parseIhex(file(data(0, 1, 2, 3, 4), data(2, 9)), { overlap: "last" }).warnings).toEqual([]);
    expect(parseIhex(file(...rows, ...rows, data(8, 0, 0), data(9, 0, 0))).warnings).toEqual([]);
    expect(parseIhex(blank, { wordSize: 1 }).warnings).toEqual([]);
  });

  it("warns once of records that end inside a word", () => {
    const { warnings } = parseIhex(file(data(0, 1, 2, 3), data(2, 4)), { wordSize: 2 });
    expect(warnings).toMatchObject([{ message: expect.stringMatching(/^line 1: .* 2-byte words/) }]);
  });
});

it("holds what a memory would after each record in turn, if the last is to win", () => {
  const stretch = fc.tuple(fc.nat(60), fc.array(fc.nat(255), { maxLength: 12 }));
  const property = fc.property(fc.array(stretch), (stretches) => {
    const [memory, expected] = [[], []];
    for (const [address, bytes] of stretches) bytes.forEach((byte, i) => (memory[address + i] = byte));
    memory.forEach((byte, at) => (at - 1 in memory ? expected.at(-1).push(byte) : expected.push([at, byte])));
    const text = file(...stretches.map(([address, bytes]) => data(address, ...bytes)));
    expect(contents(parseIhex(text, { overlap: "last" }))).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it.each([{ wordSize: 0 }, { wordSize: 1.5 }, { wordSize: "2" }, { overlap: "first" }])("refuses %o", (options) => {
  expect(() => parseIhex(file(), options)).toThrow(TypeError);
});

describe("a range as binary", () => {
  const image = parseIhex(file(data(4, 1, 2, 3), data(9, 4), linearBase(0x9000), data(0, 5, 6)));

  it.each([
    [{ address: 3, length: 5 }, [255, 1, 2, 3, 255]],
    [{ address: 5, length: 5, fill: 0 }, [2, 3, 0, 0, 4]],
    [{ length: 2 }, [1, 2]],
    [{ address: 0x9000_0001 }, [6]],
    [{ address: 0x20, length: 2 }, [255, 255]],
    [{ address: 0xa000_0000 }, []],
  ])("gives %o", (options, expected) => {
    expect([...image.toBinary(options)]).toEqual(expected);
  });

  it("holds the range to the limit, and names the way out", () => {
    expect(failureOf(() => image.toBinary())).toMatchObject({ code: "limit", reason: expect.stringContaining("--at") });
    expect(() => image.toBinary({ length: -1 })).toThrow(RangeError);
  });
});
