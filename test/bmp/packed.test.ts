// Bitmaps with no file header, and rows with no padding.
import { describe, expect, it } from "vitest";
import { parseBmp } from "../../src/bmp/index.js";
import { detect, parse } from "../../src/index.js";
import { failureOf } from "../support/errors.js";
import { samplesOf, sha256 } from "../support/samples.js";
import { BITFIELDS, build, messages, ramp, read, reds, words } from "./build.js";

const packed = (parts) => build(parts).subarray(14);

describe("a bitmap with no file header", () => {
  const whole = samplesOf("bmp").filter(({ file, expect: { rgba } }) => file.endsWith(".bmp") && rgba);

  it.each(whole)("has the pixels of $file", ({ bytes, expect: expected }) => {
    expect(sha256(parse(bytes.subarray(14), { name: "a.dib", strict: true }).toRgba())).toBe(expected.rgba);
  });

  it("is known without its name, and has the file header that it implies", () => {
    const image = parse(packed({ bits: 8, palette: ramp(3), data: [2, 0, 0, 0] }));
    expect([reds(image), image.raw.hasFileHeader, image.raw.fileHeader.ofsPixels]).toEqual([[[3]], false, 52]);
  });

  it("steps over a palette that direct colour does not need", () => {
    expect(reds(parseBmp(packed({ palette: ramp(2), data: [0, 0, 9, 0] })))).toEqual([[9]]);
  });

  it("steps over masks repeated after a V5 header, but not over pixels that look like them", () => {
    const masks = [0xff0000, 0xff00, 0xff];
    const parts = { length: 124, width: 3, bits: 32, compression: BITFIELDS, masks };
    expect(reds(parseBmp(packed({ ...parts, data: words(...masks, 1 << 16, 2 << 16, 3 << 16) })))).toEqual([[1, 2, 3]]);
    expect(reds(parseBmp(packed({ ...parts, data: words(...masks) })))).toEqual([[255, 0, 0]]);
  });

  it("steps over a profile before the pixels", () => {
    const image = parseBmp(
      packed({ length: 124, fields: { 56: 0x4d424544, 112: 124, 116: 2 }, data: [5, 6, 0, 0, 9, 0] }),
    );
    expect([reds(image), [...image.profile]]).toEqual([[[9]], [5, 6]]);
  });

  it("is truncated wherever it is cut", () => {
    const bytes = packed({ height: 2, bits: 8, palette: ramp(2), fields: { 20: 8 }, data: Buffer.alloc(8) });
    for (let length = 1; length < bytes.length; length++)
      expect(failureOf(() => parseBmp(bytes.subarray(0, length), { strict: true })).code).toBe("truncated");
  });

  it("is named when it is an icon's image", () => {
    const error = failureOf(() => parseBmp(packed({ width: 4, height: 8, bits: 32, data: Buffer.alloc(64 + 16) })));
    expect(error).toMatchObject({ code: "unsupported", message: expect.stringContaining("icon") });
  });

  it("is not found in other data that begins with 40", () => {
    expect(detect(words(40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50))).not.toBe("bmp");
  });
});

describe("rows that are not padded", () => {
  const data = [0, 0, 1, 0, 0, 2, 0, 0, 3];

  it.each([
    ["24 bits", build({ height: 3, data })],
    ["24 bits and no file header", packed({ height: 3, data })],
    ["an image size that counts the padding", build({ height: 3, data, fields: { 20: 12 } })],
    ["no file size", build({ height: 3, data }).fill(0, 2, 6)],
    ["a byte after them", build({ height: 3, data: [...data, 0], fields: { 20: 9 } })],
    ["4 bits", build({ height: 3, bits: 4, palette: ramp(3), data: [0x00, 0x10, 0x20] })],
    ["padding to two bytes", build({ height: 3, bits: 8, palette: ramp(3), data: [0, 9, 1, 9, 2, 9] })],
  ])("are read with %s, and a warning", (_, bytes) => {
    const image = parseBmp(bytes);
    expect([reds(image), messages(image)]).toEqual([[[3], [2], [1]], [expect.stringContaining("not padded")]]);
  });

  it("are not found in a padded file that was cut to their length", () => {
    const cut = build({ height: 3, data: Buffer.alloc(12) }).subarray(0, 54 + 9);
    expect(failureOf(() => parseBmp(cut)).code).toBe("truncated");
  });

  it("are not found in a padded file whose image size leaves the padding out", () => {
    const image = read({ height: 2, fields: { 20: 6 }, data: [0, 0, 1, 0, 0, 0, 2, 0] });
    expect([reds(image), image.warnings]).toEqual([[[2], [1]], []]);
  });
});
