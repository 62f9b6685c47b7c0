import { deflateSync } from "node:zlib";
import { expect, it } from "vitest";
import { failureOf } from "../support/errors.js";
import { bytesOf, readersFor } from "../support/readers.js";

const read = await readersFor({
  numbers: `
    meta:
      endian: le
    seq:
      - { id: a, type: s1 }
      - { id: b, type: u2be }
      - { id: c, type: u4 }
      - { id: d, type: u8be }
      - { id: e, type: s8 }
      - { id: f, type: f4be }
      - { type: f8be }`,
  bits: `
    seq:
      - { id: flag, type: b1 }
      - { id: wide, type: b64 }
      - { id: rest, type: b3 }
      - { id: byte, type: u1 }
      - { id: low, type: b4le }
      - { id: high, type: b36le }`,
  texts: `
    meta:
      encoding: UTF-8
    seq:
      - { id: zero, type: strz }
      - { id: padded, type: str, size: 4, pad-right: 0x20 }
      - { id: cut, type: strz, size: 4, pad-right: 0x20 }
      - { id: kept, terminator: 0x2c, include: true }
      - { id: left, terminator: 0x2c, consume: false }
      - { id: comma, type: u1 }
      - { id: wide, type: strz, encoding: UTF-16LE }
      - { id: dos, type: str, size: 2, encoding: IBM437 }
      - { id: latin, type: str, size: 1, encoding: ISO-8859-1 }
      - { id: windows, type: str, size: 1, encoding: windows-1252 }
      - { id: japanese, type: str, size: 2, encoding: Shift_JIS }
      - { id: full, type: strz, encoding: UTF-32BE }
      - { id: open, type: strz, eos-error: false }`,
  repeats: `
    seq:
      - { id: sizes, type: u1, repeat: expr, repeat-expr: 2 }
      - { id: parts, size: 'sizes[_index]', repeat: expr, repeat-expr: sizes.size }
      - { id: rising, type: u1, repeat: until, repeat-until: _ == 0 or _index == 9 }
      - { id: nibbles, type: b4, repeat: eos }`,
  endless: `
    seq:
      - { id: count, type: u4be }
      - { id: items, size: 0, repeat: expr, repeat-expr: count }`,
  choices: `
    seq:
      - { id: kind, type: u1, enum: kind }
      - id: body
        size: 2
        type: { switch-on: kind, cases: { 'kind::pair': pair } }
      - id: number
        type: { switch-on: kind, cases: { 'kind::pair': u1, 'kind::long': u8be } }
      - { id: extra, type: u1, if: kind == kind::long }
    instances:
      second: { value: body.as<pair>.b }
      doubled: { value: extra * 2 }
    types:
      pair:
        seq: [{ id: a, type: u1 }, { id: b, type: u1 }]
    enums:
      kind: { 1: pair, 2: { id: long, doc: Eight bytes follow. } }`,
  tagged: `
    seq:
      - { id: tag, size: 2 }
      - id: by_bytes
        type: { switch-on: tag, cases: { '[0x41, 0x42]': u1, _: u2be } }
      - id: by_text
        type: { switch-on: 'tag.to_s("ASCII")', cases: { '"AB"': u2le, _: u1 } }`,
  ordered: `
    meta:
      endian: { switch-on: mark, cases: { 0x49: le, 0x4d: be } }
    seq:
      - { type: u1 }
      - { id: inner, type: inner }
    instances:
      mark: { pos: 0, type: u1 }
    types:
      inner:
        seq: [{ id: value, type: u2 }]`,
  checked: `
    seq:
      - { id: magic, contents: [MZ, 0] }
      - { id: one, type: u1, valid: 1 }
      - { id: range, type: u2be, valid: { min: 2, max: 4 } }
      - { id: listed, type: u1, valid: { any-of: [5, 6] } }
      - { id: even, type: u1, repeat: expr, repeat-expr: 2, valid: { expr: _ % 2 == 0 } }
      - { id: named, type: u1, enum: name, valid: { in-enum: true } }
    instances:
      again: { pos: 0, type: u1, valid: 0 }
    enums:
      name: { 7: seven }`,
  processed: `
    seq:
      - { id: key, type: u1 }
      - { id: one, size: 2, process: xor(key) }
      - { id: many, size: 3, process: 'xor([1, 2])' }
      - { id: left, size: 1, process: rol(1) }
      - { id: right, size: 1, process: ror(key) }
      - { id: packed, size-eos: true, process: zlib, type: inner }
    types:
      inner:
        seq: [{ id: text, type: str, size-eos: true, encoding: ASCII }]`,
  lazy: `
    seq:
      - { id: size, type: u1 }
      - { id: name, type: strz, size: 4, encoding: ASCII, -lazy: true }
      - { id: body, size: size, -lazy: true }`,
});

it("reads each width, sign and byte order, with 64 bits exact", () => {
  expect(read.numbers("ff 0102 feffffff 8000000000000001 ffffffffffffdfff 3fc00000 c004000000000000")).toMatchObject({
    a: -1,
    b: 0x0102,
    c: 0xfffffffe,
    d: 2n ** 63n + 1n,
    e: -(2n ** 53n) - 1n,
    f: 1.5,
    _unnamed6: -2.5,
  });
});

it("reads bit fields up to 64 bits in either order, and aligns before a byte", () => {
  expect(read.bits("c0 00 00 00 00 00 00 00 df 07 21 43 65 87 a9")).toMatchObject({
    flag: true,
    wide: 2n ** 63n + 1n,
    rest: 5,
    byte: 7,
    low: 1,
    high: 0xa98765432n,
  });
});

it("reads terminators, padding and encodings", () => {
  expect(
    read.texts("c3a900 61202020 61200062 612c 62 2c 000141000000 e1db 80 80 82a0 0001f60000000000 7a"),
  ).toMatchObject({
    zero: "é",
    padded: "a",
    cut: "a ",
    kept: bytesOf("612c"),
    left: bytesOf("62"),
    comma: 0x2c,
    wide: "ĀA",
    dos: "ß█",
    latin: "\x80",
    windows: "€",
    japanese: "あ",
    full: "😀",
    open: "z",
  });
});

it("refuses invalid text and a missing terminator", () => {
  expect(failureOf(() => read.texts("ff00"))).toMatchObject({ code: "malformed", field: "zero" });
  expect(failureOf(() => read.texts("6162"))).toMatchObject({ code: "truncated", field: "zero", offset: 0 });
});

it("repeats by count, until a condition and to the end", () => {
  expect(read.repeats("0102 aa bbcc 050600 12")).toMatchObject({
    parts: [bytesOf("aa"), bytesOf("bbcc")],
    rising: [5, 6, 0],
    nibbles: [1, 2],
  });
  expect(failureOf(() => read.repeats("0102 aa bb"))).toMatchObject({
    code: "truncated",
    field: "parts[1]",
    offset: 3,
  });
});

it("stops a repeat of items that take no bytes", () => {
  expect(read.endless("00000003").items).toHaveLength(3);
  expect(failureOf(() => read.endless("ffffffff")).code).toBe("limit");
});

it("types a switch as a union and an `if` as optional", () => {
  expect(read.choices("01 0a0b 0c")).toMatchObject({ body: { a: 10, b: 11 }, number: 12n, extra: undefined });
  expect(read.choices("02 0a0b 0000000000000001 09")).toMatchObject({ body: bytesOf("0a0b"), number: 1n, extra: 9 });
  expect(read.choices("03 0a0b")).toMatchObject({ kind: 3, number: undefined });
  expect(read.choices.text).toContain("readonly body: ChoicesPair | Uint8Array<ArrayBuffer>;");
  expect(read.choices.text).toContain("readonly extra: number | undefined;");
  expect(read.choices.text).toContain("/** Eight bytes follow. */");
  expect(read.choices.exports.ChoicesKind).toEqual({ PAIR: 1, LONG: 2 });
});

it("checks a cast, and the use of an absent field", () => {
  expect(read.choices("01 0a0b 0c").second).toBe(11);
  expect(failureOf(() => read.choices("03 0a0b").second)).toMatchObject({ code: "malformed", field: "second" });
  expect(failureOf(() => read.choices("03 0a0b").doubled).reason).toBe("extra is needed, but absent");
});

it("switches on bytes and on text", () => {
  expect(read.tagged("4142 01 0203")).toMatchObject({ byBytes: 1, byText: 0x0302 });
  expect(read.tagged("4143 0102 03")).toMatchObject({ byBytes: 0x0102, byText: 3 });
});

it("switches the byte order, for nested types too", () => {
  expect([read.ordered("49 0102").inner.value, read.ordered("4d 0102").inner.value]).toEqual([0x0201, 0x0102]);
  expect(failureOf(() => read.ordered("00 0102")).reason).toBe("the byte order cannot be told");
});

it.each([
  ["4d5b00 01 0003 05 0204 07", "magic", 0, "found 4D 5B 00, expected 4D 5A 00"],
  ["4d5a00 02 0003 05 0204 07", "one", 3, "found 2, expected 1"],
  ["4d5a00 01 0001 05 0204 07", "range", 4, "found 1, expected at least 2"],
  ["4d5a00 01 0005 05 0204 07", "range", 4, "found 5, expected at most 4"],
  ["4d5a00 01 0003 07 0204 07", "listed", 6, "found 7, expected 5 or 6"],
  ["4d5a00 01 0003 05 0203 07", "even[1]", 8, "found 3, expected that _ % 2 == 0"],
  ["4d5a00 01 0003 05 0204 08", "named", 9, "found 8, expected a member of name"],
])("enforces valid: %s fails at %s", (hex, field, offset, reason) => {
  expect(failureOf(() => read.checked(hex))).toMatchObject({ code: "malformed", field, offset, reason });
});

it("fails an invalid instance each time it is asked for", () => {
  const file = read.checked("4d5a00 01 0003 05 0204 07");
  expect([failureOf(() => file.again).field, failureOf(() => file.again).field]).toEqual(["again", "again"]);
});

it("applies xor, rol, ror and zlib", () => {
  const packed = deflateSync("hello").toString("hex");
  expect(read.processed(`03 0102 101010 81 01 ${packed}`)).toMatchObject({
    one: bytesOf("0201"),
    many: bytesOf("111211"),
    left: bytesOf("03"),
    right: bytesOf("20"),
    packed: { text: "hello" },
  });
  for (const damaged of [packed.slice(0, -4), `${packed.slice(0, -2)}00`, ""]) {
    expect(failureOf(() => read.processed(`03 0102 101010 81 01 ${damaged}`))).toMatchObject({
      code: "malformed",
      field: "packed",
    });
  }
});

it("bounds a lazy field at once, and makes its value when asked", () => {
  const file = read.lazy("02 61620063 0102");
  expect([file.name, file.body, file._bodyStart, file._bodyEnd]).toEqual(["ab", bytesOf("0102"), 5, 7]);
  expect(failureOf(() => read.lazy("02 61620063 01"))).toMatchObject({ code: "truncated", field: "body", offset: 5 });
});
