import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { f32, join, string, u32 } from "../../scripts/samples/labview/layout.js";
import { parse } from "../../src/index.js";
import { parseLabview, streamLabview } from "../../src/labview/index.js";
import { parseType } from "../../src/labview/types/parse-type.js";
import { failureOf } from "../support/errors.js";
import { collect, inChunks } from "../support/sources.js";

const read = (bytes, type, options = {}) => parseLabview(join(bytes), { type, ...options });

it("reads the cluster from NI's example, as often as it was written", () => {
  const file = parse(join("00000003 414243 0004", "00000000 FFFF"), { type: "{string, i16}" });
  expect(file).toMatchObject({ format: "labview", version: undefined, recordCount: 2, warnings: [] });
  expect(file.records).toEqual([
    { field0: "ABC", field1: 4 },
    { field0: "", field1: -1 },
  ]);
});

it.each(["little", "le"])("reads sizes, complex numbers and timestamps in the byte order %s", (byteOrder) => {
  const bytes = "01000000 41  0000C03F 000000C0  0000000000000080 0200000000000000";
  expect(read(bytes, "{string, cf32, timestamp}", { byteOrder }).records).toMatchObject([
    { field0: "A", field1: { re: 1.5, im: -2 }, field2: { secondsSince1904: 2.5 } },
  ]);
});

it.each(["path", "variant", "waveform<f64>[]"])("does not guess at a little-endian %s", (type) => {
  expect(failureOf(() => read("00000000", type, { byteOrder: "le" })).code).toBe("unsupported");
});

describe("with no size prefix", () => {
  const bare = (bytes, type) => read(bytes, type, { sizePrefix: false });

  it("the file is one array, whose shape is lost", () => {
    const { type, records } = bare("010203040506", "i8[,]");
    expect([String(type), records]).toEqual(["i8[]", [Int8Array.of(1, 2, 3, 4, 5, 6)]]);
  });

  it("or one string", () => expect(bare("414243", "string").records).toEqual(["ABC"]));

  it("inner arrays and strings keep their sizes", () => {
    expect(bare([string("a"), string("bc")], "string[]").records).toEqual([["a", "bc"]]);
    expect(bare("00000001 07", "{u8[]}").records).toEqual([{ field0: Uint8Array.of(7) }]);
  });

  it("part of an element is left over", () => {
    expect(bare("0001 0002 03", "u16[]")).toMatchObject({
      records: [Uint16Array.of(1, 2)],
      warnings: [{ offset: 4, message: expect.stringContaining("1 byte is left over after 2 whole elements") }],
    });
    expect(failureOf(() => bare("03", "u16[]")).code).toBe("truncated");
  });
});

it("warns of a partial last value, and refuses a file with no whole one", () => {
  expect(read([u32(1), f32([1]), u32(2), "00"], "f32[]").warnings).toMatchObject([
    { code: "truncated", offset: 8, message: expect.stringContaining("5 bytes are left over after 1 whole record") },
  ]);
  expect(failureOf(() => read([u32(1), f32([1])], "f64[]"))).toMatchObject({
    code: "truncated",
    message: expect.stringContaining("the type or byte order is wrong"),
  });
});

describe("with no type", () => {
  const refusal = (bytes) => failureOf(() => parse(join(bytes), { name: "run.DAT" }));

  it.each([
    ["TDSm\x0e\0\0\0", "TDMS"],
    ["LabVIEW Measurement\t\r\nWriter_Version\t2\r\n", "LVM"],
    ["DIAEXTENDED  {@:ENGLISH\r\n", "DIAdem"],
  ])("or with one, %j is named as %s", (start, name) => {
    const bytes = Buffer.from(start);
    const errors = [refusal(bytes), failureOf(() => parseLabview(bytes)), failureOf(() => read(bytes, "u8"))];
    for (const { message } of errors) expect(message).toContain(name);
  });
});

describe("a header", () => {
  const values = [u32(2), f32([1.5, -2])];
  const samples = [Float32Array.of(1.5, -2)];

  it.each([
    ["gain=10\r\nEND\r\n", 14],
    ["gain=10\r\nEND\r\n", "END\r\n"],
    ["21 °C", "°C"],
    [Buffer.from("21 °C", "latin1"), "°C"],
    [Buffer.of(1, 0xff, 0), "\xff\0"],
    ["LabVIEW Measurement\t\n***End_of_Header***\n", "Header***\n"],
  ])("%j is skipped by %j", (head, skip) => {
    expect(read([Buffer.from(head), values], "f32[]", { skip })).toMatchObject({ records: samples, warnings: [] });
  });

  it("is skipped past its end, wherever that lies among the blocks that are searched", async () => {
    for (let length = 2 ** 14 - 4; length < 2 ** 14 + 12; length++) {
      const bytes = join(Buffer.from(`${"x".repeat(length)}END`), values);
      const { records } = await streamLabview(inChunks(bytes, 1000), { type: "f32[]", skip: "END" });
      expect(await collect(records)).toEqual(samples);
    }
  });

  it("must end, and before the file does", () => {
    expect(failureOf(() => read(values, "f32[]", { skip: "END" })).message).toContain('"END", is not in the input');
    expect(failureOf(() => read(values, "f32[]", { skip: 99 }))).toMatchObject({ code: "truncated", offset: 12 });
  });

  it("is read once by its type, in the byte order of the file, after what is skipped", () => {
    const options = { skip: 1, header: "{name: string, rate: u16}", byteOrder: "le", sizePrefix: false };
    const file = read("FF 01000000 41 E803  0100 0200 03", "u16[]", options);
    expect(file).toMatchObject({ header: { name: "A", rate: 1000 }, records: [Uint16Array.of(1, 2)] });
    expect(file.warnings).toMatchObject([{ offset: 12, message: expect.stringContaining("after 2 whole elements") }]);
    expect(file.toJSON().header).toEqual({ name: "A", rate: 1000 });
  });

  it("is named in an error within it", () => {
    expect(failureOf(() => read("00000009 41", "u8", { header: "{name: string}" })).field).toBe("header.name");
  });
});

describe("the notation", () => {
  it("takes bare labels, any spacing and LabVIEW's own names", () => {
    expect(String(parseType(" { t :DBL,温度: sgl [ , ], ok: Boolean, e: enum<u8>(on, off) } "))).toBe(
      '{"t": f64, "温度": f32[,], "ok": bool, "e": enum<u8>("on", "off")}',
    );
  });

  it("parses back to itself", () => {
    const label = fc.string({ minLength: 1, unit: "binary" }).map((name) => JSON.stringify(name));
    const { type } = fc.letrec((tie) => ({
      type: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom("void", "u64", "cext", "f64<kg m^2 s^-3>", "path", "variant", "timestamp", "waveform<i16>"),
        fc.array(label).map((items) => `enum<u32>(${items.join(", ")})`),
        fc.tuple(tie("type"), fc.constantFrom("[]", "[,]", "[,,]")).map((parts) => parts.join("")),
        fc.array(fc.oneof(tie("type"), tie("member")), { maxLength: 4 }).map((members) => `{${members.join(", ")}}`),
      ),
      member: fc.tuple(label, tie("type")).map((parts) => parts.join(": ")),
    }));
    fc.assert(
      fc.property(type, (notation) => String(parseType(notation)) === notation),
      { seed: 1 },
    );
  });
});

it.each([
  [{ type: "{string, f33[]}" }, 'at character 10, "f33[]}": expected a type (i8, i16'],
  [{ type: "{string, f32[]" }, 'at its end: expected "," or "}"'],
  [{ type: "f32[100]" }, 'expected "]", since the file gives each size'],
  [{ type: "f32 f32" }, "expected the end"],
  [{ type: '{"volts" f32}' }, 'expected ":" and a type'],
  [{ type: "waveform<string>" }, "expected a type of number"],
  [{ type: "{#1}" }, "#1 has no meaning yet"],
  [{ type: "" }, "expected a type"],
  [{ type: "{}" }, "takes no bytes"],
  [{ type: "void[]", sizePrefix: false }, "takes no bytes"],
  [{ type: "u8", byteOrder: "native" }, "must be big, little, be or le"],
  [{ type: "fxp<i65, 1>" }, "a word of 1 to 64 bits"],
  [{ skip: -1 }, "skip must be a whole number"],
  [{ skip: "" }, "skip must be a whole number"],
  [{ header: "f33" }, "expected a type"],
  [{ separator: "tab" }, "must be one character"],
  [{ decimal: ";" }, 'must be "." or ","'],
  [{ type: "u8", encoding: "klingon" }, 'there is no encoding "klingon"'],
])("refuses the options %j as a wrong call", (options, message) => {
  expect(() => parseLabview(Uint8Array.of(1), options)).toThrow(
    expect.objectContaining({
      name: "TypeError",
      code: "ERR_INVALID_ARG_VALUE",
      message: expect.stringContaining(message),
    }),
  );
});
