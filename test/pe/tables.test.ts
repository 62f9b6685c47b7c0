import { describe, expect, it } from "vitest";
import { parsePe } from "../../src/pe/index.js";
import { failureOf } from "../support/errors.js";
import {
  changed,
  CLR,
  DEBUG,
  DELAY,
  EXPORT,
  exportDirectory,
  image,
  IMPORT,
  IMPORT_PARTS,
  importDescriptor,
  IMPORTED,
  join,
  laidOut,
  padded,
  text,
  u16,
  u32,
} from "./build.js";

const warning = (code, words) => [{ code, message: expect.stringContaining(words) }];

describe("imports", () => {
  const bytesWith = (parts, size = 40) => image(laidOut({ ...IMPORT_PARTS, ...parts }), { [IMPORT]: [0x1000, size] });

  it("reads to the zero entry, whatever the directory's size, and keeps a repeated library", () => {
    const file = parsePe(bytesWith({ 0x1014: IMPORT_PARTS[0x1000] }, 0));
    expect([file.imports, file.warnings]).toEqual([[IMPORTED, IMPORTED], []]);
  });

  it("reads the address table where there is no lookup table", () => {
    const file = parsePe(bytesWith({ 0x1000: importDescriptor(0, 0x10a0, 0x1080) }));
    expect([file.imports, file.warnings]).toEqual([[IMPORTED], []]);
  });

  it("falls back on the address table where the lookup table is lost, and warns", () => {
    const file = parsePe(bytesWith({ 0x1000: importDescriptor(0x9000, 0x10a0, 0x1080) }));
    expect(file).toMatchObject({ imports: [IMPORTED], warnings: warning("malformed", "0x9000") });
  });

  it("finds a name inside the headers", () => {
    const bytes = changed(bytesWith({ 0x1000: importDescriptor(0x1080, 0x1f0) }), 0x1f0, text("b.dll"));
    expect(parsePe(bytes).imports[0].dll).toBe("b.dll");
  });

  it("ends a table in the zeros that the loader adds to a section, and only there", () => {
    const data = laidOut({ ...IMPORT_PARTS, 0x11ec: IMPORT_PARTS[0x1000] });
    const read = (virtualSize) => parsePe(image(data, { [IMPORT]: [0x11ec, 40] }, { section: { virtualSize } }));
    expect(read(0x1000)).toMatchObject({ imports: [IMPORTED], warnings: [] });
    expect(read(0x200)).toMatchObject({ imports: [IMPORTED], warnings: warning("malformed", "0x1200") });
  });

  it.each([
    ["a name outside the sections", importDescriptor(0x1080, 0x9000), "no section has data at RVA 0x9000"],
    ["no name", importDescriptor(0x1080, 0), "has no address"],
    ["a name with no end", importDescriptor(0x1080, 0x11fc), "runs past the end of its section"],
  ])("keeps the libraries before one with %s", (_, descriptor, words) => {
    const file = parsePe(bytesWith({ 0x1014: descriptor, 0x11fc: Buffer.from("name") }));
    expect(file).toMatchObject({ imports: [IMPORTED], warnings: warning("malformed", words) });
  });

  it("tells a cut file from a bad address", () => {
    const { warnings } = parsePe(bytesWith({}).subarray(0, 0x2b4));
    expect(warnings.slice(1)).toMatchObject(warning("truncated", "the file ends inside an imported name"));
  });

  it.each([
    ["RVAs", 1, 0],
    ["RVAs and attributes of 0", 0, 0],
    ["virtual addresses", 0, 0x400000],
  ])("reads delay imports with %s", (_, attributes, base) => {
    const descriptor = u32(attributes, base + 0x10a0, 0, 0, base + 0x1080, 0, 0, 0);
    const data = laidOut({ ...IMPORT_PARTS, 0x1000: descriptor, 0x1080: u32(base + 0x10b0, 0x80000009) });
    expect(parsePe(image(data, { [DELAY]: [0x1000, 32] }))).toMatchObject({ delayImports: [IMPORTED], warnings: [] });
  });
});

describe("exports", () => {
  const directory = { base: 5, numAddresses: 3, numNames: 2, addresses: 0x1040, names: 0x1050, slots: 0x1060 };
  const parts = { 0x1040: u32(0x1100, 0, 0x1080), 0x1050: u32(0x1070, 0x1078), 0x1060: u16(0, 0) };
  const texts = { 0x1070: text("one"), 0x1078: text("uno"), 0x1080: text("b.#2") };
  const read = (fields = {}, changes = {}) => {
    const data = laidOut({ 0x1000: exportDirectory({ ...directory, ...fields }), ...parts, ...texts, ...changes });
    return parsePe(image(data, { [EXPORT]: [0x1000, 0x100] }));
  };
  const forwarder = { ordinal: 7, forwarder: "b.#2" };

  it("lists an ordinal once for each name, and leaves unused slots out", () => {
    expect(read().exports).toStrictEqual([
      { ordinal: 5, name: "one", rva: 0x1100 },
      { ordinal: 5, name: "uno", rva: 0x1100 },
      forwarder,
    ]);
  });

  it("reads an empty table with no lists", () => {
    const empty = { numAddresses: 0, numNames: 0, addresses: 0, names: 0, slots: 0 };
    expect(read(empty)).toMatchObject({ exports: [], warnings: [] });
  });

  it("keeps the ordinals when the names are lost", () => {
    const { exports, warnings } = read({ names: 0x9000 });
    expect(exports).toEqual([{ ordinal: 5, rva: 0x1100 }, forwarder]);
    expect(warnings).toMatchObject(warning("malformed", "export names"));
  });

  it("warns of a name for a slot that there is not", () => {
    expect(read({}, { 0x1060: u16(3, 0) })).toMatchObject({
      exports: [{ name: "uno" }, forwarder],
      warnings: warning("malformed", '"one" is for slot 3'),
    });
  });

  it("takes a count beyond the section for damage, not for a limit", () => {
    expect(read({ numAddresses: 0xffffffff })).toMatchObject({
      exports: [],
      warnings: warning("malformed", "runs past"),
    });
  });
});

describe("debug directory", () => {
  const rsds = join(Buffer.from("RSDS"), Buffer.from("00112233445566778899aabbccddeeff", "hex"), u32(3), text("a.pdb"));
  const read = (record, { size = record.length, rva = 0, offset = 0x300, directorySize = 28 } = {}) => {
    const data = laidOut({ 0x1000: u32(0, 0, 0, 2, size, rva, offset), 0x1100: record });
    return parsePe(image(data, { [DEBUG]: [0x1000, directorySize] }));
  };

  it("writes the GUID as Windows does", () => {
    expect(read(rsds)).toMatchObject({ pdbPath: "a.pdb", pdbGuid: "33221100-5544-7766-8899-AABBCCDDEEFF", pdbAge: 3 });
  });

  it("reads the NB10 record of older linkers", () => {
    const file = read(join(Buffer.from("NB10"), u32(0, 99, 2), text("old.pdb")));
    expect(file).toMatchObject({ pdbPath: "old.pdb", pdbGuid: undefined, pdbAge: 2 });
  });

  it("finds a record by its RVA alone, with no terminator, or in a directory of size 1", () => {
    for (const fields of [{ offset: 0, rva: 0x1100 }, { size: rsds.length - 1 }, { directorySize: 1 }]) {
      expect(read(rsds, fields)).toMatchObject({ pdbPath: "a.pdb", warnings: [] });
    }
  });

  it("has no path for symbols that lie in the file itself", () => {
    const debugEntries = [{ typeName: "CODEVIEW", offset: 0x300, size: 8 }];
    expect(read(padded("NB09", 8))).toMatchObject({ pdbPath: undefined, debugEntries, warnings: [] });
  });

  it.each([
    [{ size: 10 }, "malformed", "too short"],
    [{ offset: 0 }, "malformed", "no place"],
    [{ offset: 0x3ff }, "truncated", "the file ends"],
  ])("warns of a record with %o", (fields, code, words) => {
    expect(read(rsds, fields)).toMatchObject({ pdbPath: undefined, warnings: warning(code, words) });
  });
});

describe(".NET", () => {
  const read = (magic) => {
    const metadata = join(Buffer.from(magic), u16(1, 1), u32(0, 12), padded("v4.0.30319", 12));
    const data = laidOut({ 0x1000: join(u32(72), u16(2, 5), u32(0x1100, 28, 9, 0)), 0x1100: metadata });
    return parsePe(image(data, { [CLR]: [0x1000, 72] }));
  };

  it("gives the runtime and the flags", () => {
    const flagNames = ["IL_ONLY", "STRONG_NAME_SIGNED"];
    expect(read("BSJB").clr).toEqual({ runtimeVersion: "v4.0.30319", flags: 9, flagNames });
  });

  it("keeps the flags when the metadata is damaged", () => {
    expect(read("????")).toMatchObject({ clr: { runtimeVersion: undefined, flags: 9 }, warnings: [{ offset: 0x300 }] });
  });
});

describe("a bad directory", () => {
  const bytes = image(laidOut(IMPORT_PARTS), { [IMPORT]: [0x1000, 40], [EXPORT]: [0x9000, 40], [DEBUG]: [0x8000, 28] });

  it("costs only itself", () => {
    expect(parsePe(bytes)).toMatchObject({ imports: [IMPORTED], exports: [], debugEntries: [] });
  });

  it("is among the warnings once, in the same order, whatever was asked for before", () => {
    const [untouched, touched] = [parsePe(bytes), parsePe(bytes)];
    expect([touched.pdbPath, touched.exports, touched.exports]).toEqual([undefined, [], []]);
    expect(untouched.warnings).toMatchObject([...warning("malformed", "export"), ...warning("malformed", "debug")]);
    expect(touched.warnings).toEqual(untouched.warnings);
  });

  it("fails the call itself when strict", () => {
    expect(failureOf(() => parsePe(bytes, { strict: true }))).toMatchObject({ format: "pe", field: "exports" });
  });
});
