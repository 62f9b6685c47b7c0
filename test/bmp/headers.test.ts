import { describe, expect, it } from "vitest";
import { parseBmp } from "../../src/bmp/index.js";
import { detect } from "../../src/index.js";
import { failureOf } from "../support/errors.js";
import { allSamples } from "../support/samples.js";
import { BITFIELDS, build, JPEG, messages, PNG, ramp, read, reds, rgba, RLE4, RLE8, sound, words } from "./build.js";

describe("the bitmap header", () => {
  it.each(Object.entries({ core: 12, info: 40, v2: 52, v3: 56, "os2-v2": 64, v4: 108, v5: 124 }))(
    "is %s at %i bytes",
    (version, length) => {
      const image = sound({ length, data: [1, 2, 3, 0] });
      expect([image.version, rgba(image)]).toEqual([version, [3, 2, 1, 255]]);
    },
  );

  it("may have any length from 16 to 64", () => {
    for (let length = 16; length <= 64; length++) {
      const image = sound({ length, width: 2, bits: 1, palette: ramp(2), colorsUsed: 0, data: [0x80, 0, 0, 0] });
      expect(reds(image)).toEqual([[2, 1]]);
      expect(image.raw._io.pos).toBe(14 + length);
    }
  });

  it("warns when it ends inside a field that is not zero", () => {
    expect(messages(read({ length: 26, fields: { 24: 2835 } }))).toEqual([expect.stringContaining("inside a field")]);
  });

  it("has OS/2's fields, not masks, after the first 40 of 64 bytes", () => {
    const image = sound({ length: 64, bits: 32, fields: { 44: 2 << 16, 52: 0xff000000, 60: 7 } });
    expect(image.raw.header.os2).toMatchObject({ halftoning: 2, identifier: 7 });
    expect(image.masks.alpha).toBe(0);
  });

  it("has an unsigned width in its core form", () => {
    expect(sound({ length: 12, width: 40000, data: Buffer.alloc(120000) }).width).toBe(40000);
  });

  it("gives the resolution, if there is one", () => {
    expect(sound({ fields: { 24: 2835, 28: 1417 } }).resolution).toEqual({ x: 2835, y: 1417 });
    expect(sound({}).resolution).toBeUndefined();
  });

  it("warns of a plane count other than 1", () => {
    expect(messages(read({ planes: 3 }))).toEqual(["the header counts 3 planes, and 1 is read"]);
  });

  it.each([
    [{ length: 66 }, "malformed", "lenHeader", 14, "108 or 124 bytes, not 66"],
    [{ width: -5 }, "malformed", "width", 18, "1 pixel wide, not -5"],
    [{ width: 0, length: 12 }, "malformed", "width", 18, "1 pixel wide, not 0"],
    [{ height: 0 }, "malformed", "height", 22, "1 pixel high, not 0"],
    [{ bits: 7 }, "malformed", "bitsPerPixel", 28, "64 bits, not 7"],
    [{ compression: 99 }, "unsupported", "compression", 30, "compression 99 is not known"],
    [{ compression: 11 }, "unsupported", "compression", 14, "CMYK"],
    [{ bits: 0 }, "malformed", "compression", 14, "cannot have 0 bits"],
    [{ compression: RLE4, bits: 8 }, "malformed", "compression", 14, '"rle4" cannot have 8 bits'],
    [{ compression: RLE8, bits: 24 }, "malformed", "compression", 14, '"rle8" cannot have 24 bits'],
    [{ compression: BITFIELDS, bits: 16, length: 64 }, "malformed", "compression", 14, "cannot have bit masks"],
  ])("is refused with %j", (parts, code, field, offset, reason) => {
    const error = failureOf(() => read(parts));
    expect(error).toMatchObject({ code, format: "bmp", field: `header.${field}`, offset });
    expect(error.message).toContain(reason);
  });
});

describe("the palette and the pixel offset", () => {
  const indexed = { bits: 8, palette: ramp(3), data: [2, 0, 0, 0] };

  it("gives colours as red, green and blue", () => {
    expect(sound({ ...indexed, length: 12 }).palette).toEqual(ramp(3));
  });

  it("steps over a gap before the pixels", () => {
    const image = sound({ ...indexed, gap: 9 });
    expect([image.palette, reds(image)]).toEqual([ramp(3), [[3]]]);
  });

  it("ends a palette of unstated length at the pixels", () => {
    expect(sound({ ...indexed, colorsUsed: 0 }).palette).toEqual(ramp(3));
  });

  it("warns when the stated length runs into the pixels", () => {
    const image = read({ ...indexed, colorsUsed: 2 ** 32 - 1 });
    expect([reds(image), messages(image)]).toEqual([[[3]], [expect.stringContaining("palette ends after 3")]]);
  });

  it("keeps a palette that direct colour does not need, and ignores a count with no palette", () => {
    expect(sound({ palette: ramp(200) }).palette).toEqual(ramp(200));
    expect(rgba(sound({ colorsUsed: 256, data: [1, 2, 3, 0] }))).toEqual([3, 2, 1, 255]);
  });

  it("reads no more than 65536 colours", () => {
    const image = read({ colorsUsed: 70000, gap: 280000 });
    expect([image.palette.length, image.warnings.length]).toEqual([65536, 1]);
  });

  it.each([
    ["the palette", { ...indexed, offset: 54 }, 3],
    ["the masks", { bits: 16, compression: BITFIELDS, masks: [0xff, 0, 0], data: [9, 0, 0, 0], offset: 54 }, 9],
    ["the header", { data: [0, 0, 7, 0], offset: 0 }, 7],
  ])("starts after %s when the offset leaves no room for it", (_, parts, red) => {
    const image = read(parts);
    expect([reds(image), messages(image)]).toEqual([[[red]], [expect.stringContaining("leaves no room")]]);
  });

  it.each([
    ["masks", { bits: 16, compression: BITFIELDS }],
    ["palette", { bits: 8 }],
  ])("does not call a file cut whose writer left out the %s", (field, parts) => {
    const error = failureOf(() => read({ ...parts, height: 4, data: Buffer.alloc(16) }));
    expect(error).toMatchObject({ code: "malformed", field, offset: 54 });
  });

  it("says where a palette is cut", () => {
    const error = failureOf(() => parseBmp(build(indexed).subarray(0, 60)));
    expect(error).toMatchObject({ code: "truncated", field: "palette[1]", offset: 58 });
  });

  it("finds an offset past the end truncated", () => {
    expect(failureOf(() => read({ offset: 2 ** 32 - 1 }))).toMatchObject({ code: "truncated", field: "pixels" });
  });
});

describe("a colour profile", () => {
  const [LINK, MBED] = [0x4c494e4b, 0x4d424544];
  const withProfile = (type, bytes, offset = 128, size = bytes.length) => ({
    length: 124,
    fields: { 56: type, 112: offset, 116: size },
    data: [0, 0, 0, 0, ...bytes],
  });

  it("is given as bytes", () => {
    expect(sound(withProfile(MBED, [1, 2, 3]))).toMatchObject({
      colorSpace: "embedded-profile",
      profile: Uint8Array.of(1, 2, 3),
    });
  });

  it("is named in windows-1252 when it is linked", () => {
    const image = sound(withProfile(LINK, Buffer.from("C:\\\x80\xe9.icc\0", "latin1")));
    expect(image).toMatchObject({ colorSpace: "linked-profile", profile: undefined, profilePath: "C:\\€é.icc" });
  });

  it.each([
    ["truncated", 128, 2 ** 32 - 1],
    ["malformed", 0, 3],
  ])("costs only itself when it is %s", (code, offset, size) => {
    const image = read(withProfile(MBED, [1, 2, 3], offset, size));
    expect(image).toMatchObject({ profile: undefined, warnings: [{ code }] });
    expect(rgba(image)).toEqual([0, 0, 0, 255]);
  });
});

describe("an embedded image", () => {
  const jpeg = [0xff, 0xd8, 0xff, 0xe0, 0xff, 0xd9];

  it("is not decoded", () => {
    const error = failureOf(() => sound({ bits: 0, compression: JPEG, data: jpeg }).toRgba());
    expect(error).toMatchObject({ code: "unsupported", format: "bmp", message: expect.stringContaining("JPEG") });
  });

  it("is JPEG, not RLE24, at 24 bits under a header that OS/2 lacks", () => {
    expect(sound({ length: 124, compression: JPEG, data: jpeg }).compression).toBe("jpeg");
  });

  it("ends at its end marker if no size is stated", () => {
    expect([...sound({ bits: 0, compression: JPEG, data: [...jpeg, 0, 0] }).embedded]).toEqual(jpeg);
    expect(failureOf(() => read({ bits: 0, compression: JPEG, data: jpeg.slice(0, -1) })).code).toBe("truncated");
  });

  it("warns if it is not what the header says", () => {
    const image = read({ bits: 0, compression: PNG, data: jpeg, fields: { 20: jpeg.length } });
    expect(messages(image)).toEqual(["the embedded PNG lacks its signature"]);
  });
});

describe("telling a BMP", () => {
  const text = Buffer.from("BMW makes cars and motorcycles.\n");

  it("claims a cut or damaged one without its name", () => {
    const inputs = [build().subarray(0, 10), build().subarray(0, 30), build({ length: 66 }), build({ planes: 0 })];
    expect(inputs.map((bytes) => detect(bytes))).toEqual(["bmp", "bmp", "bmp", "bmp"]);
  });

  it("claims no text, and no sample of another format", () => {
    const others = allSamples().filter(({ format }) => format !== "bmp");
    for (const bytes of [text, ...others.map(({ bytes }) => bytes)]) expect(detect(bytes)).not.toBe("bmp");
  });

  it.each([
    ["truncated", "empty", Buffer.alloc(0)],
    ["malformed", "seems to be plain text", text],
    ["malformed", "seems to be a PNG image", Buffer.from("\x89PNG\r\n\x1a\n", "latin1")],
    ["unsupported", "OS/2 bitmap array", Buffer.concat([Buffer.from("BA"), words(40, 0, 0), build()])],
    ["unsupported", "OS/2 colour icon", build({ length: 12 }).fill("CI", 0, 2)],
  ])("is %s and says %j", (code, reason, bytes) => {
    expect(failureOf(() => parseBmp(bytes))).toMatchObject({ code, message: expect.stringContaining(reason) });
  });
});
