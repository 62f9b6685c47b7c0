import { describe, expect, it } from "vitest";
import { parsePe } from "../../src/pe/index.js";
import { failureOf } from "../support/errors.js";
import { readSample } from "../support/samples.js";
import { CERTIFICATE, changed, COFF, image, join, object, OPTIONAL, SECTIONS, u16, u32 } from "./build.js";

const withHeader = (header) => image(undefined, {}, { header });

describe("headers", () => {
  it("finds the sections after an optional header of any size", () => {
    for (const header of [{ numDirectories: 6 }, { numDirectories: 0 }, { numDirectories: 2, room: 20 }]) {
      const { optionalHeader, sections, imports, warnings } = parsePe(withHeader(header));
      expect(optionalHeader.dataDirectories).toHaveLength(header.numDirectories);
      expect([sections[0].name, imports, warnings]).toEqual([".data", [], []]);
    }
  });

  it("heeds no more than 16 directories", () => {
    const file = parsePe(withHeader({ numDirectories: 0xffffffff, room: 16 }));
    expect([file.optionalHeader.dataDirectories.length, file.warnings]).toEqual([16, []]);
  });

  it("does not take section headers for directories", () => {
    const file = parsePe(withHeader({ room: 3 }));
    expect(file.optionalHeader.dataDirectories).toHaveLength(3);
    expect(file.warnings).toMatchObject([{ message: expect.stringContaining("room for 3 of its 16") }]);
  });

  it("keeps an image base above 2^63 exact", () => {
    const bytes = readSample("pe", "arm64-boot.efi");
    bytes.writeBigUInt64LE(0xfffff800_00000001n, bytes.readUInt32LE(0x3c) + 48);
    expect(parsePe(bytes).optionalHeader.imageBase).toBe(0xfffff800_00000001n);
  });

  it("gives a machine or flag that has no name as its number", () => {
    const file = parsePe(changed(changed(image(), COFF, u16(0x1234)), COFF + 18, u16(0x2040)));
    expect(file).toMatchObject({ machine: 0x1234, machineName: undefined, characteristicNames: ["0x40", "DLL"] });
  });

  it("refuses an optional header of another kind", () => {
    expect(failureOf(() => parsePe(changed(image(), OPTIONAL, u16(0x107))))).toMatchObject({
      code: "malformed",
      field: "optionalHeader.magic",
      offset: OPTIONAL,
    });
  });

  it("reports a cut anywhere in the headers as truncated", () => {
    const whole = [
      [image(), SECTIONS + 40],
      [readSample("pe", "x64-app.exe"), 0x200],
      [readSample("pe", "x64-bigobj.o"), 56 + 160],
      [object(), 60],
    ];
    for (const [bytes, end] of whole) {
      for (let length = 4; length < end; length++) {
        expect(failureOf(() => parsePe(bytes.subarray(0, length))).code, `${length} bytes`).toBe("truncated");
      }
    }
  });

  it("names the section header in which the file ends", () => {
    expect(failureOf(() => parsePe(image(undefined, {}, { more: [{}] }).subarray(0, SECTIONS + 50)))).toMatchObject({
      reason: "the file is cut short: it holds 1 of its 2 section headers",
      field: "sections[1]",
      offset: SECTIONS + 40,
    });
  });

  it("warns of a cut section, or fails when strict", () => {
    const bytes = image().subarray(0, 0x3f0);
    const message = 'the file is cut short: it lacks 16 bytes for section ".data"';
    expect(parsePe(bytes).warnings).toEqual([{ code: "truncated", message, offset: 0x3f0 }]);
    expect(failureOf(() => parsePe(bytes, { strict: true }))).toMatchObject({ code: "truncated", format: "pe" });
  });
});

describe("rvaToOffset", () => {
  it("maps the headers and the sections, and nothing that the file lacks", () => {
    const file = parsePe(image(undefined, {}, { section: { virtualSize: 0x800 } }));
    const offsets = [0, 0x1ff, 0x200, 0x1000, 0x11ff, 0x1200, 2 ** 40].map((rva) => file.rvaToOffset(rva));
    expect(offsets).toEqual([0, 0x1ff, undefined, 0x200, 0x3ff, undefined, undefined]);
    expect(parsePe(image().subarray(0, 0x300)).rvaToOffset(0x1100)).toBeUndefined();
    expect(parsePe(object()).rvaToOffset(0)).toBeUndefined();
  });

  it("copes with sections that are out of order, overlap, are empty or have no virtual size", () => {
    const more = [{ rva: 0x1100, size: 0x10, offset: 0x400 }, { rva: 0x800, size: 8, offset: 0x400 }, { rva: 0x1010 }];
    const file = parsePe(image(Buffer.alloc(0x400), {}, { more }));
    expect([0x801, 0x1020, 0x1101].map((rva) => file.rvaToOffset(rva))).toEqual([0x401, 0x220, 0x401]);
  });

  it("starts a section at a whole sector for Windows, but not for EFI", () => {
    const section = { offset: 0x210, size: 0x100 };
    expect(parsePe(image(undefined, {}, { section })).rvaToOffset(0x1000)).toBe(0x200);
    expect(parsePe(image(undefined, {}, { section, header: { subsystem: 10 } })).rvaToOffset(0x1000)).toBe(0x210);
  });

  it("refuses what is no RVA", () => {
    const file = parsePe(image());
    expect(() => file.rvaToOffset(1n)).toThrow(TypeError);
    expect(() => file.rvaToOffset(-1)).toThrow(RangeError);
  });
});

describe("overlay and certificates", () => {
  const signed = (offset, ...rest) => parsePe(join(image(undefined, { [CERTIFICATE]: [offset, 16] }), ...rest));
  const [certificate, payload] = [join(u32(16), u16(0x200, 2), u32(1, 2)), Buffer.alloc(24, 1)];

  it("takes appended bytes for no damage", () => {
    expect(parsePe(join(image(), payload))).toMatchObject({ overlay: { offset: 0x400, size: 24 }, warnings: [] });
  });

  it("leaves the certificate table out of the overlay, whichever comes first", () => {
    expect(signed(0x418, payload, certificate)).toMatchObject({
      overlay: { offset: 0x400, size: 24 },
      certificateTable: { offset: 0x418, size: 16 },
    });
    expect(signed(0x400, certificate, payload).overlay).toEqual({ offset: 0x410, size: 24 });
    expect(signed(0x404, u32(0), certificate).overlay).toBeUndefined();
  });

  it("starts the overlay after the symbols", () => {
    const bytes = readSample("pe", "x64-gnu.exe");
    expect(parsePe(join(bytes, payload)).overlay).toEqual({ offset: bytes.length, size: 24 });
  });

  it("gives only as much of the certificate table as there is, and warns", () => {
    expect(signed(0x400, u32(16))).toMatchObject({ certificateTable: { size: 4 }, warnings: [{ code: "truncated" }] });
    expect(signed(0x400)).toMatchObject({ certificateTable: undefined, warnings: [{ code: "truncated" }] });
  });
});
