import { describe, expect, it } from "vitest";
import { failureOf } from "../support/errors.js";
import { readersFor } from "../support/readers.js";

const sizes = `
    seq:
      - { id: tag, type: u1 }
      - { id: len_name, type: u1, if: tag == 1 }
      - { id: name, size: len_name }
      - { id: shorter, size: len_name - 1 }
      - { id: doubled, size: twice }
      - { id: items, type: u1, repeat: expr, repeat-expr: len_name }
      - { id: tail, type: u1 }
    instances:
      twice: { value: len_name * 2 }`;

const read = await readersFor({
  sizes,
  tests: `
    seq:
      - { id: tag, type: u1 }
      - { id: count, type: u1, if: tag == 1 }
      - { id: wide, type: u8be, if: tag == 2 }
      - { id: part, type: part, if: tag == 3 }
    types:
      part:
        seq: [{ id: flags, type: u1 }]
    instances:
      many: { value: count > 3 }
      broken: { pos: 99, type: u1 }
      masked: { value: 1, if: count & 0x80 == 0 }
      negated: { value: 1, if: not (count > 3) }
      inside: { value: 1, if: part.flags == 0 }
      indirect: { value: 1, if: many }
      chosen: { value: 1, if: "(tag == 0 ? count : 5) > 3" }
      either: { value: 1, if: count > 3 or tag == 0 }
      neither: { value: 1, if: not (count > 3 and tag == 9) }
      unequal: { value: 1, if: count != 5 and wide != 5 }
      failing: { value: 1, if: "(tag == 0 ? broken : count) > 3" }`,
  early: `
    seq:
      - { id: tag, type: u1 }
      - { id: block, type: block }
      - { id: later, type: u8be }
    types:
      block:
        seq:
          - { id: len_body, type: u1 }
          - { id: body, size: _root.block.len_body, if: _root.tag == 1 }
          - { id: rest, size: len_rest, if: _root.tag == 2 }
        instances:
          len_rest: { value: _parent.later + 1 }`,
});
const lenient = await readersFor({ sizes }, { lenient: true });

describe("an `if` that needs an absent field", () => {
  it.each(["masked", "negated", "inside", "indirect", "chosen"])("is false: %s", (name) => {
    expect(read.tests("00")[name]).toBeUndefined();
  });

  it.each(["either", "neither", "unequal"])("may be decided without it: %s", (name) => {
    expect(read.tests("00")[name]).toBe(1);
  });

  it("is worked out as ever when the field is there", () => {
    expect(read.tests("01 04")).toMatchObject({ masked: 1, negated: undefined, indirect: 1, chosen: 1, failing: 1 });
    expect(read.tests("01 02")).toMatchObject({ negated: 1, indirect: undefined, either: undefined });
    expect(read.tests("03 00").inside).toBe(1);
  });

  it("hides no other fault, nor the absence from whoever asks for the value", () => {
    const tests = read.tests("00");
    expect(failureOf(() => tests.failing)).toMatchObject({ code: "truncated", field: "broken" });
    expect(tests.indirect).toBeUndefined();
    expect(failureOf(() => tests.many)).toMatchObject({ field: "many", reason: "count is needed, but absent" });
  });
});

describe("a size that needs an absent field", () => {
  it("is an error that names --lenient", () => {
    expect(failureOf(() => read.sizes("00 09"))).toMatchObject({
      field: "name",
      reason: expect.stringMatching(/len_name .*--lenient/),
    });
  });

  it("is zero under --lenient", () => {
    const { name, shorter, doubled, items, tail } = lenient.sizes("00 09");
    expect([name.length, shorter.length, doubled.length, items, tail]).toEqual([0, 0, 0, [], 9]);
    expect(lenient.sizes("01 01 aa bbbb cc 09")).toMatchObject({ items: [0xcc], tail: 9 });
  });
});

it("names a field that is needed while it is still being read", () => {
  expect(failureOf(() => read.early("01 01 aa"))).toMatchObject({
    field: "block.body",
    reason: "block is needed before it has been read to its end",
  });
  expect(failureOf(() => read.early("02 01 aa")).reason).toMatch(/^later is needed before/);
  expect(read.early("00 01 0000000000000007").block.lenRest).toBe(8n);
});
