import { describe, expect, it } from "vitest";
import {
  array,
  cluster,
  datalog,
  descriptor,
  f64,
  join,
  oldVariant,
  padded,
  pstr,
  string,
  table,
  text,
  u16,
  u32,
  variant,
} from "../../scripts/samples/labview/layout.js";
import { parseLabview } from "../../src/labview/index.js";
import { failureOf } from "../support/errors.js";

const inTable = (entries, value, options = {}) => parseLabview(datalog(table(entries), [value]), options);
const inline = (type, value) => parseLabview(datalog(type, [value], { version: "07008000" }));
const valueOf = (entries, value) => inTable(entries, value).records[0];
const U8 = descriptor(0x05);
const VOID = descriptor(0x00);
const VARIANT = descriptor(0x53);
const EPOCH = "00".repeat(16);
const ext = (start) => start.padEnd(32, "0");

const NUMBERS = [
  ["i8", 0x01, "FE", -2, Int8Array],
  ["i16", 0x02, "FED4", -300, Int16Array],
  ["i32", 0x03, "FFFEEE90", -70000, Int32Array],
  ["i64", 0x04, "8000000000000001", -(2n ** 63n) + 1n, BigInt64Array],
  ["u8", 0x05, "C8", 200, Uint8Array],
  ["u16", 0x06, "EA60", 60000, Uint16Array],
  ["u32", 0x07, "EE6B2800", 4e9, Uint32Array],
  ["u64", 0x08, "FFF0000000000001", 0xfff0000000000001n, BigUint64Array],
  ["f32", 0x09, "3FC00000", 1.5, Float32Array],
  ["f64", 0x0a, "C002000000000000", -2.25, Float64Array],
  ["ext", 0x0b, ext("C00934A4"), -1234.5625, Float64Array],
];
const NAMES = [u16(2), pstr("am"), pstr("fm stereo")];
const ITEMS = '("am", "fm stereo")';
const SPEED = "0002 0003 0001 0002 FFFF";

/** Notation, code, body of the descriptor, flattened value, and what that is read as. */
const NUMERIC = [
  ...NUMBERS.map(([kind, code, bytes, value]) => [kind, code, "", bytes, value]),
  ["cf32", 0x0c, "", "3FC00000 C0000000", { re: 1.5, im: -2 }],
  ["cf64", 0x0d, "", f64([50, 0.125]), { re: 50, im: 0.125 }],
  ["cext", 0x0e, "", [ext("3FFF"), ext("C000")], { re: 1, im: -2 }],
  [`enum<u8>${ITEMS}`, 0x15, padded(NAMES), "01", 1],
  [`enum<u16>${ITEMS}`, 0x16, padded(NAMES), "0001", 1],
  [`enum<u32>${ITEMS}`, 0x17, padded(NAMES), "00000001", 1],
  ["f32<m s^-1>", 0x19, SPEED, "3FC00000", 1.5],
  ["f64<m s^-1>", 0x1a, SPEED, f64([3]), 3],
  ["ext<kg>", 0x1b, "0001 0004 0001", ext("3FFF"), 1],
  ["cf32<A>", 0x1c, "0001 0005 0001", "3FC00000 00000000", { re: 1.5, im: 0 }],
  ["cf64<K^2>", 0x1d, "0001 0006 0002", f64([1, 2]), { re: 1, im: 2 }],
  ["cext<base9>", 0x1e, "0001 0009 0001", [ext("3FFF"), ext("")], { re: 1, im: 0 }],
];
const OTHERS = [
  ["void", 0x00, "", "", {}],
  ["bool", 0x21, "", "02", true],
  ["string", 0x30, "FFFFFFFF", string("ABC"), "ABC"],
  ["picture", 0x33, "FFFFFFFF", "00000002 01FF", "\x01\xff"],
  ["path", 0x32, "FFFFFFFF", "50544830 0000000B 0000 0002 0143 0446696C65", "C:\\File"],
];

describe("a labelled member", () => {
  function check(notation, code, body, bytes, value) {
    const member = descriptor(code, body, "it");
    const flat = join(bytes, "07");
    const type = `{"it": ${notation}, u8}`;
    const files = [inTable([member, U8, cluster([0, 1])], flat), inline(cluster([member, U8]), flat)];
    for (const file of [...files, parseLabview(flat, { type })]) {
      expect([String(file.type), file.records, file.warnings]).toEqual([type, [{ it: value, field1: 7 }], []]);
    }
  }

  it.each([...NUMERIC, ...OTHERS])("of type %s is read from a table, inline and by its notation", check);
  it.each(NUMERIC)("of type %s is read with the extra byte of later versions", (notation, code, body, ...rest) =>
    check(notation, code, [body, "00"], ...rest),
  );
});

describe("arrays", () => {
  it.each(NUMBERS)(
    "of %s are typed arrays, at any length and in either byte order",
    (kind, code, bytes, value, Type) => {
      const zero = "00".repeat(bytes.length / 2);
      for (const length of [0, 3, 67, 9001]) {
        const items = Array.from({ length }, (_, i) => (i % 3 ? zero : bytes));
        const expected = new Type(length).map((nothing, i) => (i % 3 ? nothing : value));
        expect(valueOf([descriptor(code), array(0)], [u32(length), items])).toStrictEqual(expected);
        const reversed = join([u32(length), ...items].map((item) => join(item).reverse()));
        expect(parseLabview(reversed, { type: `${kind}[]`, byteOrder: "le" }).records).toStrictEqual([expected]);
      }
    },
  );

  it("nest in plain arrays, slowest dimension first", () => {
    expect(valueOf([descriptor(0x01), array(0, 2)], "00000002 00000003 010203040506")).toEqual([
      Int8Array.of(1, 2, 3),
      Int8Array.of(4, 5, 6),
    ]);
    expect(valueOf([text(), array(0, 3)], [u32(2, 1, 1), string("a"), string("b")])).toEqual([[["a"]], [["b"]]]);
    expect(valueOf([U8, array(0, 2)], u32(2, 0))).toEqual([new Uint8Array(0), new Uint8Array(0)]);
  });

  it("of enums hold indexes, and of booleans hold booleans", () => {
    expect(valueOf([descriptor(0x16, padded(NAMES)), array(0)], "00000001 0001")).toEqual(Uint16Array.of(1));
    expect(valueOf([descriptor(0x21), array(0)], "00000002 0100")).toEqual([true, false]);
  });
});

it.each([
  [ext("8000"), -0],
  [ext("7FFF"), Infinity],
  [ext("7FFF8"), NaN],
  [ext("7FFE"), Infinity],
  [ext("0001"), 0],
  ["4000921FB54442D18469898CC51701B8", Math.PI],
  ["3FFB999999999999999999999999999A", 0.1],
])("rounds the extended float %s to %d", (bytes, value) => {
  expect(valueOf([descriptor(0x0b)], bytes)).toBe(value);
});

it.each([
  ["PTH0", "", ""],
  ["PTH0", [u16(0, 0)], ""],
  ["PTH0", [u16(0, 2), pstr("var"), pstr("log")], "/var/log"],
  ["PTH0", [u16(1, 2), pstr(""), pstr("a.dat")], "../a.dat"],
  ["PTH0", [u16(3, 2), pstr("lab"), pstr("share")], "\\\\lab\\share"],
  ["PTH0", [u16(2, 0)], "<Not A Path>"],
  ["PTH1", [Buffer.from("abs "), "0001 44 0002 6162"], "D:\\ab"],
  ["PTH2", [Buffer.from("rel "), "0001 61 0001 62"], "a/b"],
])("spells a %s path (%#)", (tag, body, path) => {
  expect(valueOf([descriptor(0x32, "FFFFFFFF")], [Buffer.from(tag), u32(join(body).length), body])).toBe(path);
});

describe("timestamps", () => {
  const stamp = (bytes) => valueOf([descriptor(0x54, "0006")], bytes);

  it("keep all their bits, and round to a date", () => {
    const time = stamp("000000007C25B080 1999999999999999");
    expect(time).toEqual({ secondsSince1904: 2082844800.1, seconds: 2082844800n, fraction: 0x1999999999999999n });
    expect([time.toDate().getTime(), String(time)]).toEqual([100, "1970-01-01T00:00:00.1Z"]);
  });

  it("may lie before 1904, or beyond any date", () => {
    expect(String(stamp("FFFFFFFFFFFFFFFF 4000000000000000"))).toBe("1903-12-31T23:59:59.25Z");
    expect(String(stamp("0010000000000000 0000000000000000"))).toBe(String(2 ** 52));
  });
});

describe("waveforms", () => {
  const flat = (samples, error = "00".repeat(9)) => [EPOCH, f64([0.5]), samples, error, variant([VOID], "")];
  const flavors = { i8: 14, i16: 2, i32: 15, i64: 19, u8: 11, u16: 12, u32: 13, u64: 20, f32: 5, f64: 3, ext: 10 };

  it.each(Object.entries({ ...flavors, cf32: 16, cf64: 17, cext: 18 }))("of %s have flavor %d", (kind, flavor) => {
    const [, , , bytes, value] = NUMERIC.find(([name]) => name === kind);
    const { type, records } = inTable([descriptor(0x54, u16(flavor))], flat([u32(1), bytes]));
    expect(String(type)).toBe(`waveform<${kind}>`);
    expect(Object.keys(records[0])).toEqual(["t0", "dt", "samples", "attributes"]);
    expect([records[0].dt, ...records[0].samples]).toEqual([0.5, value]);
  });

  it("keep an error cluster that is not blank", () => {
    const waveform = valueOf([descriptor(0x54, "0003")], flat(u32(0), ["01", u32(5), string("DAQ")]));
    expect(waveform.error).toEqual({ status: true, code: 5, source: "DAQ" });
  });

  it("may be digital, or dynamic data", () => {
    const digital = [u32(1, 9), u32(1, 2), "0100"];
    const expected = { transitions: Uint32Array.of(9), data: [Uint8Array.of(1, 0)] };
    expect(valueOf([descriptor(0x54, "0007")], digital)).toEqual(expected);
    const { type, records } = inTable([descriptor(0x54, "0008")], flat(digital));
    expect(records[0].samples).toEqual(expected);
    expect(parseLabview(join(flat(digital)), { type }).records).toEqual(records);
    expect(String(inTable([descriptor(0x54, "0009")], u32(0)).type)).toBe("waveform<f64>[]");
  });

  it("of the oldest flavor are what their inline cluster says", () => {
    const parts = cluster([descriptor(0x0a, "", "t0"), array(U8, 1, "Y")]);
    expect(inline(descriptor(0x54, ["0001", parts]), [f64([2]), u32(1), "03"]).records).toEqual([
      { t0: 2, Y: Uint8Array.of(3) },
    ]);
  });
});

describe("variants", () => {
  it.each([
    "16008000 00000001 0004 0000 0001 0000 00000000",
    "16008000 00000000 0000 00000000",
    "0000000C 0004 0000 00000000",
  ])("are empty as %s", (bytes) => expect(valueOf([VARIANT], bytes)).toEqual({ value: {}, attributes: {} }));

  it("have their type, and attributes in the order of the file", () => {
    const one = oldVariant(U8, "01");
    const names = ["__proto__", "7", "a", "a"].map((name) => [name, one]);
    const value = valueOf(
      [VARIANT],
      variant([text()], string("x"), [...names, ["deep", oldVariant(U8, "02", [["b", one]])]]),
    );
    expect([value.value, String(value.type)]).toEqual(["x", "string"]);
    expect(JSON.stringify(value.attributes)).toBe(
      '{"__proto__":1,"_7":1,"a":1,"a_2":1,"deep":{"value":2,"attributes":{"b":1}}}',
    );
  });

  it("must be as long as they say", () => {
    expect(failureOf(() => valueOf([VARIANT], "0000000D 0004 0000 00000000 00")).message).toMatch(/states 13 bytes/);
  });
});

describe("type definitions", () => {
  it("are their inner type in a table, whose size field is too large", () => {
    const inner = descriptor(0x0a, "00", "gain");
    const body = [u32(0, 2), pstr("Lab.lvlib"), pstr("Gain.ctl"), u16(inner.length + 3), inner.subarray(2)];
    const { type, records } = inTable([descriptor(0xf1, body)], f64([2]));
    expect([{ ...type }, records]).toEqual([{ kind: "f64", label: "gain", typedef: "Lab.lvlib:Gain.ctl" }, [2]]);
  });

  it("are their inner type inline, with the label after it", () => {
    const { type } = inline(descriptor(0xf1, [u32(0), padded(pstr("Gain.ctl")), U8], "gain"), "02");
    expect({ ...type }).toEqual({ kind: "u8", label: "gain", typedef: "Gain.ctl" });
  });
});

describe("labels", () => {
  it("become keys that are unique and keep their order", () => {
    const labels = ["a", undefined, "a", "2", "a_2", "__proto__", "", "field1"];
    const type = cluster(labels.map((label) => descriptor(0x05, "", label)));
    const [record] = inline(type, "0001020304050607").records;
    expect(Object.keys(record)).toEqual(["a", "field1_2", "a_3", "_2", "a_2", "__proto__", "field6", "field1"]);
    expect(Object.values(record)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    expect(Object.getPrototypeOf(record)).toBe(Object.prototype);
  });

  it("and strings are UTF-8 where valid, else Latin-1, unless an encoding is given", () => {
    const read = (bytes, encoding) => {
      const { records, warnings } = inTable([text(join(bytes)), cluster([0])], string(join(bytes)), { encoding });
      return [records[0], warnings.length];
    };
    expect(read("C2B5")).toEqual([{ µ: "µ" }, 0]);
    expect(read("B580")).toEqual([{ "µ\x80": "µ\x80" }, 0]);
    expect(read("89B7", "shift_jis")).toEqual([{ 温: "温" }, 0]);
    expect(read("80", "windows-1252")).toEqual([{ "€": "€" }, 0]);
    expect(read("CE", "gbk")).toEqual([{ Î: "Î" }, 1]);
  });
});

// Values are as in NI's "Flattened Data", and descriptors as pylabview reads them.
describe("refnums and I/O names", () => {
  const NOTHING = variant([VOID], "");
  const beside = (entry, bytes) => valueOf([entry, U8, cluster([0, 1])], [bytes, "07"]);

  it.each([
    ["a file", descriptor(0x70, "0002", "log file"), u32(0x1a300001), { "log file": 0x1a300001 }],
    ["a queue", descriptor(0x70, "0012 0001 0000", "q"), u32(5), { q: 5 }],
    [
      "a VISA resource",
      descriptor(0x70, ["000E", pstr("Instr"), "0000", NOTHING], "port"),
      string("COM3"),
      { port: "COM3" },
    ],
    ["an IVI name", descriptor(0x70, "000F 0000"), string(""), { field0: "" }],
    ["a DAQmx task", descriptor(0x70, ["0015", pstr("NIDAQ"), NOTHING], "task in"), string("t"), { "task in": "t" }],
    [
      "an I/O name",
      descriptor(0x37, ["FFFFFFFF 000A", NOTHING], "channel"),
      string("Dev1/ai0"),
      { channel: "Dev1/ai0" },
    ],
    [
      "a tag with details",
      descriptor(0x70, "001D", "io"),
      [string("Mod1"), string("a"), string(""), u32(9), string("b")],
      { io: { name: "Mod1", field1: "a", field2: "", field3: 9, field4: "b" } },
    ],
  ])("are read, with what follows them: %s", (_, entry, bytes, value) => {
    expect(beside(entry, bytes)).toEqual({ ...value, field1: 7 });
  });

  it.each([1, 2, 9, 32, 65, 255])("have a label of %d bytes", (length) => {
    const label = "A".repeat(length);
    expect(Object.keys(beside(descriptor(0x70, "0008 0002 0400", label), u32(0)))[0]).toBe(label);
  });
});

describe("fixed-point numbers", () => {
  const fixed = (flags, word, integer, code = 0x5f) =>
    descriptor(code, [u16(flags, word), u32(integer), "00".repeat(48)], "x");

  it.each([
    [fixed(0x0351, 20, 5), "FFFFFFFF FFFF4000", "fxp<i20, 5>", -1.5],
    [fixed(0x0311, 8, 4), "00000000 000000FF", "fxp<u8, 4>", 15.9375],
    [fixed(0x0311, 64, 64), "80000000 00000000", "fxp<u64, 64>", 2 ** 63],
    [fixed(0x0351, 8, -2), "00000000 00000001", "fxp<i8, -2>", 2 ** -10],
    [
      fixed(0x0b51, 8, 8),
      "00000000 0000007F 01",
      '{"value": fxp<i8, 8>, "overflow": bool}',
      { value: 127, overflow: true },
    ],
    [fixed(0x0351, 8, 7, 0x5e), u32(0, 1, 0, 4), '{"re": fxp<i8, 7>, "im": fxp<i8, 7>}', { re: 0.5, im: 2 }],
  ])("are scaled, also when their type is given (%#)", (entry, bytes, notation, value) => {
    const { type, records } = inTable([entry], bytes);
    expect([String(type), type.label, records]).toEqual([notation, "x", [value]]);
    expect(parseLabview(join(bytes), { type: notation }).records).toEqual([value]);
  });

  it("make a Float64Array, with or without its size", () => {
    expect(valueOf([fixed(0x0351, 8, 7), array(0)], u32(2, 0, 1, 0, 3))).toEqual(Float64Array.of(0.5, 1.5));
    const bare = parseLabview(u32(0, 1, 0, 3), { type: "fxp<i8, 7>[]", sizePrefix: false });
    expect(bare.records).toEqual([Float64Array.of(0.5, 1.5)]);
  });

  it("must fit their word", () => {
    expect(failureOf(() => inTable([fixed(0x0351, 8, 4)], u32(0, 256))).message).toContain("of 8 bits cannot be 256");
  });
});

describe("a type that is not worked out", () => {
  it.each([
    [descriptor(0x70, "001E 0000", "motor"), 'a class object (code 0x70) labelled "motor"'],
    [descriptor(0x5f), "a fixed-point number (code 0x5F)"],
    [descriptor(0x73), "a set (code 0x73)"],
    [descriptor(0x99), "a value of an unknown kind (code 0x99)"],
    [descriptor(0x54, "0004"), "a waveform of flavor 4"],
    [descriptor(0x40, "0001 80000010 0000"), "an array of fixed or bounded size"],
  ])("is unsupported by name (%#)", (entry, name) => {
    const error = failureOf(() => inTable([U8, entry], ""));
    expect(error).toMatchObject({ code: "unsupported", field: "typeTable.entries[1]", offset: 26 });
    expect(error.message).toContain(name);
  });

  it("does no harm in an entry that the record type does not use", () => {
    expect(valueOf([descriptor(0x70), U8], "05")).toBe(5);
  });
});

it("refuses a member that is not an earlier entry, and a descriptor that overruns its size", () => {
  for (const entries of [[cluster([0])], [array(9)], [descriptor(0x50, "0002 0000")]]) {
    expect(failureOf(() => inTable(entries, "00")).code).toBe("malformed");
  }
});

it("reads table positions of 32 bits", () => {
  expect(valueOf([...new Array(0x8000).fill(VOID), U8, array(0x8000)], "00000001 09")).toEqual(Uint8Array.of(9));
});
