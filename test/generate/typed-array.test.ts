import { expect, it } from "vitest";
import { failureOf } from "../support/errors.js";
import { bytesOf, readersFor } from "../support/readers.js";

const KINDS = {
  u2: "Uint16",
  s2: "Int16",
  u4: "Uint32",
  s4: "Int32",
  u8: "BigUint64",
  s8: "BigInt64",
  f4: "Float32",
  f8: "Float64",
};
const TYPES = Object.keys(KINDS).flatMap((kind) => [`${kind}le`, `${kind}be`]);

const read = await readersFor({
  all: `
    instances:
${["u1", "s1", ...TYPES].map((type) => `      ${type}: { pos: 1, type: ${type}, repeat: eos, -typed-array: true }`).join("\n")}`,
  samples: `
    meta:
      endian: { switch-on: 1, cases: { 1: be } }
    seq:
      - { id: kind, type: u1 }
      - { id: count, type: s1 }
      - id: values
        type: { switch-on: kind, cases: { 1: s2, 2: f4, 3: u8 } }
        repeat: expr
        repeat-expr: count
        -typed-array: true
      - { id: rest, type: u2, repeat: eos, -typed-array: true }
      - { id: user, type: user(rest) }
    instances:
      total: { value: "rest.first + rest.max + rest[1] + rest.size" }
      head: { value: values.first }
    types:
      user:
        params: [{ id: list, type: "u2[]" }]`,
});

const HEX = "00 81 02 83 04 05 06 07 f8 3f 0a 0b 0c 0d 0e 0f 40";

it.each(TYPES)("reads %s from an odd offset as DataView does", (type) => {
  const [kind, width] = [KINDS[type.slice(0, 2)], Number(type[1])];
  const view = new DataView(bytesOf(HEX).buffer, 1);
  const numbers = Array.from({ length: 16 / width }, (_, i) => view[`get${kind}`](i * width, type.endsWith("le")));
  expect(read.all(HEX)[type]).toEqual(globalThis[`${kind}Array`].from(numbers));
});

it("reads single bytes into memory of their own", () => {
  const { u1, s1 } = read.all("00 ff 01");
  expect([u1, s1, u1.buffer.byteLength]).toEqual([Uint8Array.of(255, 1), Int8Array.of(-1, 1), 2]);
});

it("chooses the array by a switch, and works in expressions", () => {
  expect(read.samples("01 02 fffe 0003 0001 0005")).toMatchObject({
    values: Int16Array.of(-2, 3),
    user: { list: [1, 5] },
    total: 13,
    head: -2,
  });
  expect(read.samples("02 01 3fc00000").values).toEqual(Float32Array.of(1.5));
  expect(read.samples("03 ff").values).toEqual(new BigUint64Array(0));
  expect(read.samples("04 01").values).toBeUndefined();
});

it("refuses a count past the end, and a last number that is cut", () => {
  expect(failureOf(() => read.samples("02 7f 00000000"))).toMatchObject({
    code: "truncated",
    field: "values",
    offset: 2,
  });
  expect(failureOf(() => read.samples("01 00 0001 02"))).toMatchObject({ code: "truncated", field: "rest" });
});
