import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseBmp } from "../../src/bmp/index.js";
import { failureOf } from "../support/errors.js";
import { ALPHA_BITFIELDS, BITFIELDS, build, halves, messages, ramp, read, reds, rgba, sound, words } from "./build.js";

const RUNS = { seed: 1, numRuns: 300 };

/** A row of values `bits` wide, the first highest, padded with ones. */
function pack(values, bits) {
  const digits = values.map((value) => value.toString(2).padStart(bits, "0")).join("");
  return digits
    .padEnd(Math.ceil(digits.length / 32) * 32, "1")
    .match(/.{8}/g)
    .map((byte) => parseInt(byte, 2));
}

describe("rows", () => {
  const two = [0, 0, 1, 0, 0, 0, 2, 0];

  it("are stored bottom first, unless the height is negative", () => {
    expect(reds(sound({ height: 2, data: two }))).toEqual([[2], [1]]);
    const image = sound({ height: -2, data: two });
    expect([image.height, image.topDown, reds(image)]).toEqual([2, true, [[1], [2]]]);
  });

  it("are read at 24 bits whatever the width", () => {
    for (let width = 1; width <= 20; width++) {
      const colors = Array.from({ length: width }, (_, x) => [255 - x, 128 + x, 200 - x]);
      const data = pack(
        colors.flatMap((color) => color.toReversed()),
        8,
      );
      expect(rgba(sound({ width, data }))).toEqual(colors.flatMap((color) => [...color, 255]));
    }
  });

  it.each([1, 2, 4, 8])("of %i bits are black, with a warning, just where an index is past the palette", (bits) => {
    const top = 2 ** bits - 1;
    const property = fc.property(
      fc.integer({ min: 1, max: Math.min(top + 1, 255) }),
      fc.array(fc.nat(top), { minLength: 1, maxLength: 70, size: "max" }),
      fc.tuple(fc.nat(), fc.nat(top)),
      (count, seeds, [place, index]) => {
        const row = seeds.map((seed) => seed % count).with(place % seeds.length, index);
        const image = read({ bits, width: row.length, palette: ramp(count), data: pack(row, bits) });
        expect(image.warnings.length).toBe(index < count ? 0 : 1);
        expect(reds(image)).toEqual([row.map((i) => (i < count ? i + 1 : 0))]);
      },
    );
    fc.assert(property, RUNS);
  });

  it("are found cut by the parse, before any is decoded", () => {
    const error = failureOf(() => parseBmp(build({ height: 2, data: two }).subarray(0, -2)));
    expect(error).toMatchObject({ code: "truncated", field: "pixels", offset: 58 });
    expect(error.message).toContain("after 1 of 2 rows");
  });

  it("are read with a warning when only the last padding is missing", () => {
    const image = read({ height: 2, data: two.slice(0, 7) });
    expect([reds(image), image.warnings[0].code]).toEqual([[[2], [1]], "truncated"]);
  });

  it("are weighed against the file before the largest size is allocated", () => {
    expect(failureOf(() => read({ width: 2 ** 31 - 1, height: -(2 ** 31), bits: 64 })).code).toBe("truncated");
  });

  it("are decoded only within limits.bmpPixels", () => {
    const within = (bmpPixels) => parseBmp(build({ height: 2, data: two }), { limits: { bmpPixels } });
    expect(within(2).toRgba()).toHaveLength(8);
    const image = within(1);
    expect(failureOf(() => image.toRgba())).toMatchObject({ code: "limit", format: "bmp" });
  });
});

describe("masks", () => {
  it("scale a channel of any width and place as round(v × 255 / (2^n − 1))", () => {
    const property = fc.property(
      fc.constantFrom(16, 24, 32),
      fc.tuple(fc.nat(), fc.nat(), fc.nat(2)),
      fc.integer({ min: 0, max: 2 ** 32 - 1 }),
      (bits, [a, b, channel], word) => {
        const size = 1 + (a % bits);
        const [most, unit] = [2 ** size - 1, 2 ** (b % (bits - size + 1))];
        const masks = [0, 0, 0].with(channel, most * unit);
        const level = Math.round(((Math.floor(word / unit) % (most + 1)) * 255) / most);
        const image = sound({ bits, compression: BITFIELDS, masks, data: words(word) });
        expect(rgba(image)).toEqual([0, 0, 0, 255].with(channel, level));
      },
    );
    fc.assert(property, RUNS);
  });

  const ARGB = [0xff0000, 0xff00, 0xff, 0xff000000];
  const RGBA = [0xff000000, 0xff0000, 0xff00, 0xff];

  it.each([
    ["a 56-byte header", { length: 56, compression: BITFIELDS, masks: ARGB }, [2, 3, 4, 1]],
    ["four masks after a 40-byte header", { compression: ALPHA_BITFIELDS, masks: RGBA }, [1, 2, 3, 4]],
    ["a V5 header without bit fields", { length: 124, masks: [0, 0, 0, 0xff000000] }, [2, 3, 4, 1]],
    ["no alpha mask in a 52-byte header", { length: 52, compression: BITFIELDS, masks: RGBA }, [1, 2, 3, 255]],
    ["no masks at all", {}, [2, 3, 4, 255]],
  ])("take alpha from %s", (_, parts, pixel) => {
    expect(rgba(sound({ bits: 32, data: words(0x01020304), ...parts }))).toEqual(pixel);
  });

  it("never make the spare bit of plain 16-bit pixels alpha", () => {
    const parts = { length: 124, width: 2, bits: 16, masks: [0x7c00, 0x3e0, 0x1f, 0x8000], data: halves(0xfc00, 0) };
    expect(reds(sound(parts))).toEqual([[255, 0]]);
    expect(reds(sound({ ...parts, compression: BITFIELDS }))).toEqual([[255, null]]);
  });

  it.each([[ARGB], [RGBA]])("mean opaque when alpha is zero everywhere, and only then", (masks) => {
    const parts = { length: 108, height: 2, bits: 32, compression: BITFIELDS, masks };
    expect(reds(sound({ ...parts, data: words(masks[0], 0) }))).toEqual([[0], [255]]);
    expect(reds(sound({ ...parts, data: words(masks[0] | masks[3], 0) }))).toEqual([[null], [255]]);
  });

  it.each([
    ["every bit mask is zero", [0, 0, 0], 0x7c00],
    ["not adjacent", [0x5000, 0, 0], 0x5000],
    ["outside a pixel of 16 bits", [0xff000, 0, 0], 0xf000],
  ])("are read with the warning %j", (message, masks, word) => {
    const image = read({ bits: 16, compression: BITFIELDS, masks, data: words(word) });
    expect([reds(image), messages(image)]).toEqual([[[255]], [expect.stringContaining(message)]]);
  });
});

describe("64-bit pixels", () => {
  it("turn linear colour, but not alpha, into sRGB", () => {
    // Half of full light is 188 in sRGB, and 0.002 lies on the straight part of the curve.
    expect(rgba(sound({ bits: 64, data: halves(16, 4096, 8192, 4096) }))).toEqual([255, 188, 6, 128]);
  });

  it("are clamped, and opaque if alpha is zero everywhere", () => {
    expect(rgba(sound({ bits: 64, data: halves(-100, 32767, 0, 0) }))).toEqual([0, 255, 0, 255]);
  });
});
