import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseIhex } from "../../src/ihex/index.js";
import { failureOf } from "../support/errors.js";
import { contents, data, file, linearBase, record, segmentBase } from "./records.js";

const read = (...lines) => contents(parseIhex(file(...lines), { strict: true }));

describe("bases", () => {
  it("adds sixteen times a segment base", () => {
    expect(read(segmentBase(0x1234), data(0x10, 7))).toEqual([[0x12350, 7]]);
  });

  it("wraps a record within its segment", () => {
    expect(read(segmentBase(0x1000), data(0xfffe, 1, 2, 3))).toEqual([
      [0x10000, 3],
      [0x1fffe, 1, 2],
    ]);
  });

  it("runs on past 64 KiB under a linear base, or under none", () => {
    expect(read(linearBase(2), data(0xffff, 1, 2))).toEqual([[0x2ffff, 1, 2]]);
    expect(read(data(0xffff, 1, 2))).toEqual([[0xffff, 1, 2]]);
  });

  it("wraps a record at 4 GiB", () => {
    expect(read(linearBase(0xffff), data(0xffff, 1, 2))).toEqual([
      [0, 2],
      [0xffffffff, 1],
    ]);
  });

  it("lets a base of either kind replace one of the other", () => {
    expect(read(segmentBase(0x100), linearBase(1), data(0xffff, 1, 2))).toEqual([[0x1ffff, 1, 2]]);
    expect(read(linearBase(1), segmentBase(0x100), data(0, 1))).toEqual([[0x1000, 1]]);
  });

  it("warns of a base record whose address field is not zero", () => {
    const image = parseIhex(file(record(0x10, 4, [0, 1]), data(0, 9)));
    expect(contents(image)).toEqual([[0x10000, 9]]);
    expect(image.warnings).toMatchObject([{ message: expect.stringMatching(/^line 1: .* 0x0010 in its unused/) }]);
  });
});

describe("the start address", () => {
  const segment = record(0, 3, [0x12, 0x34, 0x00, 0x05]);
  const linear = record(0, 5, [0xf0, 0, 0, 1]);

  it.each([
    ["absent without a start record", file(), undefined],
    ["CS × 16 + IP for type 03", file(segment), 0x12345],
    ["unsigned for type 05", file(linear, linear), 0xf0000001],
    ["zero if a record says so", file(record(0, 5, [0, 0, 0, 0])), 0],
    ["not taken from the end record", record(0x102, 1), undefined],
    ["a start record's rather than the end record's", segment + record(0x102, 1), 0x12345],
  ])("is %s", (_, text, expected) => {
    expect(parseIhex(text, { strict: true }).startAddress).toBe(expected);
  });

  it("is type 05's, with a warning, if type 03 contradicts it", () => {
    for (const text of [file(segment, linear), file(linear, segment)]) {
      expect(parseIhex(text)).toMatchObject({ startAddress: 0xf0000001, warnings: [{ code: "malformed" }] });
    }
  });
});

describe("merging", () => {
  it("joins records that touch, and keeps a gap of one byte", () => {
    expect(read(data(2, 3), data(4, 5), data(0, 1, 2))).toEqual([
      [0, 1, 2, 3],
      [4, 5],
    ]);
  });

  it("makes no segment of an empty record", () => {
    expect(read(data(9))).toEqual([]);
  });

  it("reads every address of a segment in reverse order", () => {
    const lines = Array.from({ length: 2 ** 16 }, (_, i) => data(0xffff - i, (0xffff - i) % 251));
    const [segment, ...rest] = parseIhex(lines.join("\n") + file()).segments;
    expect([segment.address, segment.data.length, rest]).toEqual([0, 2 ** 16, []]);
    expect(segment.data.every((byte, i) => byte === i % 251)).toBe(true);
  });

  it("gives the address and both lines of a conflict", () => {
    const text = file(data(0x10, 1, 2), linearBase(0), data(0x12, 3, 4), "; patch", data(0x13, 4), data(0x11, 2, 3, 9));
    expect(failureOf(() => parseIhex(text))).toMatchObject({
      code: "malformed",
      reason: expect.stringMatching(
        /^line 6: address 0x13 is given the value 0x09, but line 3 gave it 0x04; .*--overlap/,
      ),
      offset: text.indexOf("020309") + 4,
      field: "items[5].record.data",
    });
  });

  it("holds what writing the records into a memory would, in any order and overlap", () => {
    const stretch = fc.tuple(fc.nat(60), fc.nat(12), fc.constantFrom(0, 0, 0, 0, 0, 0, 0, 1));
    const property = fc.property(fc.array(stretch), (stretches) => {
      const memory = [];
      let conflict = false;
      const lines = stretches.map(([address, length, change]) => {
        const bytes = Array.from({ length }, (_, i) => address + i + change);
        bytes.forEach((byte, i) => (conflict = (memory[address + i] ??= byte) !== byte || conflict));
        return data(address, ...bytes);
      });
      const expected = [];
      memory.forEach((byte, at) => (at - 1 in memory ? expected.at(-1).push(byte) : expected.push([at, byte])));
      if (conflict) expect(failureOf(() => read(...lines)).reason).toMatch(/is given the value/);
      // Records that chance to overlap evenly earn a warning of word addresses, unless the word size is stated.
      else expect(contents(parseIhex(file(...lines), { strict: true, wordSize: 1 }))).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
