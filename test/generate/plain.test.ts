import { inspect } from "node:util";
import { expect, it } from "vitest";
import { enumName, toPlain } from "../../src/runtime/index.js";
import { failureOf } from "../support/errors.js";
import { bytesOf, readersFor } from "../support/readers.js";

const read = await readersFor({
  toy: `
    meta:
      endian: be
    seq:
      - { id: kind, type: u1, enum: kind }
      - { id: stamp, type: u8 }
      - { id: tag, size: 2, -lazy: true }
      - { id: gone, type: u1, if: kind == kind::pong }
      - { id: parts, type: part, repeat: expr, repeat-expr: 1 }
      - { id: levels, type: s1, repeat: eos, -typed-array: true }
    instances:
      next: { value: kind.to_i + 1 }
    types:
      part:
        seq: [{ id: level, type: u1 }]
        instances:
          owner: { value: _parent }
          stream: { value: _io }
      scaled:
        params: [{ id: bytes, type: u1 }]
        seq: [{ id: body, size: bytes }]
    enums:
      kind: { 1: ping, 2: pong }`,
  far: "instances: { lost: { pos: 9, type: u1 } }",
  endless: "instances: { again: { type: endless } }",
  outer: "meta:\n  imports: far\nseq: [{ id: inner, type: far }]",
});
const { Toy, ToyKind, ToyScaled } = read.toy.exports;
const HEX = "01 ffffffffffffffff 4142 07 ff";
const PLAIN = {
  kind: 1,
  stamp: "18446744073709551615",
  tag: [0x41, 0x42],
  parts: [{ level: 7 }],
  levels: [-1],
  next: 2,
};

it("parses any bytes in one call, with a type's arguments after them", () => {
  expect(Toy.parse(bytesOf(HEX).buffer).stamp).toBe(2n ** 64n - 1n);
  expect([...ToyScaled.parse(Buffer.from([5, 6, 7]), 2).body]).toEqual([5, 6]);
});

it("explains a constructor that is given bytes", () => {
  for (const given of [bytesOf(HEX), Buffer.from(bytesOf(HEX)), undefined])
    expect(() => new Toy(given)).toThrow(
      new TypeError("new Toy() takes a Stream: call Toy.parse(bytes), or new Toy(new Stream(bytes))"),
    );
  expect(() => new read.far.exports.Far(bytesOf("00"))).toThrow(/Far\.parse\(bytes\)/);
});

it("gives fields and instances as data that survives JSON", () => {
  expect(toPlain(read.toy(HEX))).toStrictEqual(PLAIN);
  expect(toPlain(read.toy(HEX).parts)).toMatchObject([{ level: 7, owner: { kind: 1 } }]);
});

it("does not pass over an instance that fails, or that never ends", () => {
  expect(failureOf(() => toPlain(read.outer("00")))).toMatchObject({ code: "truncated", field: "lost" });
  expect(failureOf(() => toPlain(read.endless("00"))).code).toBe("limit");
});

it("works through a deep Proxy", () => {
  const proxies = new WeakMap();
  const deep = (value) => {
    if (typeof value !== "object" || ArrayBuffer.isView(value)) return value;
    if (!proxies.has(value)) proxies.set(value, new Proxy(value, { get: (...args) => deep(Reflect.get(...args)) }));
    const proxy = proxies.get(value);
    proxies.set(proxy, proxy);
    return proxy;
  };
  expect(toPlain(deep(read.toy(HEX)))).toStrictEqual(PLAIN);
  expect(inspect(deep(read.toy(HEX)))).toContain("next: 2");
});

it("names an enum's value", () => {
  expect([1, 2n, 3, undefined].map((value) => enumName(ToyKind, value))).toEqual([
    "PING",
    "PONG",
    undefined,
    undefined,
  ]);
});

it("shows instances in the console, and no stream or parent", () => {
  const shown = inspect(read.toy(HEX), { depth: null });
  expect(shown).toMatch(/Toy \{\n {2}kind: 1,[^]*ToyPart \{\s+level: 7,\s+owner: \[Circular[^]*next: 2/);
  expect(shown).not.toMatch(/_io|_parent|_root|_tagStart|\$/);
  expect(inspect(read.far("00"))).toMatch(/lost: '<ParseError: the input ends too early/);
  expect(inspect(read.endless("00"), { depth: 1 })).toBe("Endless { again: Endless { again: [Endless] } }");
});
