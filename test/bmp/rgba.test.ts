// The options of `toRgba`, and the kernels that only larger images reach.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseBmp } from "../../src/bmp/index.js";
import { samplesOf, sha256 } from "../support/samples.js";
import { BITFIELDS, build, ramp, read, RLE24, RLE4, RLE8, sound, words } from "./build.js";

describe("into", () => {
  const decodable = samplesOf("bmp").filter(({ expect: { rgba } }) => rgba);

  it.each(decodable)(
    "takes the pixels of $file at any offset, and nothing around it",
    ({ bytes, expect: expected }) => {
      const image = parseBmp(bytes);
      for (const offset of [4, 5]) {
        const memory = new Uint8Array(image.width * image.height * 4 + 9).fill(7);
        const into = memory.subarray(offset, offset - 9);
        expect(image.toRgba({ into }) === into).toBe(true);
        expect(sha256(into)).toBe(expected.rgba);
        expect([...memory.subarray(0, offset), ...memory.subarray(offset - 9)]).toEqual(Array(9).fill(7));
      }
    },
  );

  it("may be the memory of the file", () => {
    const bytes = Uint8Array.from(build({ height: 2, bits: 32, data: words(1, 2) }));
    const memory = new Uint8Array(2 + bytes.length);
    memory.set(bytes, 2);
    expect([...parseBmp(memory.subarray(2)).toRgba({ into: memory.subarray(56) })]).toEqual([
      0, 0, 2, 255, 0, 0, 1, 255,
    ]);
  });

  it.each([3, 8])("is a RangeError with %i bytes for one pixel", (length) => {
    expect(() => sound().toRgba({ into: new Uint8ClampedArray(length) })).toThrow(RangeError);
  });
});

it.each([{ into: [0, 0, 0, 0] }, { into: new Float32Array(4) }, { alpha: true }, { skipped: "first-colour" }])(
  "refuses the option %j",
  (options) => expect(() => sound().toRgba(options)).toThrow(TypeError),
);

describe('alpha: "stored"', () => {
  const masked = (...masks) => ({ length: 108, bits: 32, compression: BITFIELDS, masks });

  it.each([
    ["the fourth byte", { bits: 32, data: [1, 2, 3, 4] }, [3, 2, 1, 4]],
    ["a fourth byte that is zero everywhere", { bits: 32, data: [1, 2, 3, 0] }, [3, 2, 1, 0]],
    ["the byte that the masks leave", { ...masked(0xff000000, 0xff0000, 0xff00), data: [1, 2, 3, 4] }, [4, 3, 2, 1]],
    [
      "masked alpha that is zero everywhere",
      { ...masked(0xff, 0xff00, 0, 0xff0000), data: [1, 2, 0, 4] },
      [1, 2, 0, 0],
    ],
    ["nothing where no byte is spare", { ...masked(0x3ff00000, 0xffc00, 0x3ff), data: words(0x3ff) }, [0, 0, 255, 255]],
    ["nothing at 24 bits", { data: [1, 2, 3, 4] }, [3, 2, 1, 255]],
  ])("takes %s", (_, parts, pixel) => {
    expect([...sound(parts).toRgba({ alpha: "stored" })]).toEqual(pixel);
  });
});

it.each([
  [16, [0x7c00, 0x3e0, 0x1f, 0]],
  [16, [0xf800, 0x7e0, 0x1f, 0]],
  [16, [0xf00, 0xf0, 0xf, 0xf000]],
  [32, [0xff0000, 0xff00, 0xff, 0xff000000]],
  [32, [0xff000000, 0xff0000, 0xff00, 0xff]],
  [32, [0x3ff00000, 0xffc00, 0x3ff, 0xc0000000]],
  [32, [0xffe00000, 0x1ffc00, 0x3ff, 0]],
  [32, [0xfff00000, 0xfff00, 0, 0]],
])("scales a large image of %i bits with the masks %j as round(v × 255 / (2^n − 1))", (bits, masks) => {
  const values = Array.from({ length: 2 ** 16 + 3 }, (_, i) => Math.imul(i, 0x9e3779b1) >>> 0);
  const data =
    bits === 16 ? Buffer.from(Uint16Array.from([...values, 0]).buffer) : Buffer.from(Uint32Array.from(values).buffer);
  const level = (value, mask, channel) =>
    mask ? Math.round((((value & mask) >>> 0) * 255) / mask) : channel === 3 ? 255 : 0;
  const expected = Uint8Array.from(values.flatMap((value) => masks.map((mask, c) => level(value, mask, c))));
  const image = sound({ length: 108, width: values.length, bits, compression: BITFIELDS, masks, data });
  expect(sha256(image.toRgba())).toBe(sha256(expected));
});

it.each([
  [4, RLE4],
  [8, RLE8],
  [24, RLE24],
])("paints any runs of %i bits, and only they cover the background", (bits, compression) => {
  const [width, height] = [43, 3];
  const palette = bits === 24 ? [] : ramp(16);
  const bytesOf = (indices) =>
    bits === 24
      ? indices.flatMap((index) => [200, 100, index + 1])
      : bits === 8
        ? indices
        : indices.flatMap((index, i) => (i % 2 ? [] : [index * 16 + (indices[i + 1] ?? 0)]));
  const code = fc.oneof(
    fc.record({ count: fc.integer({ min: 1, max: 20 }), pair: fc.tuple(fc.nat(15), fc.nat(15)) }),
    fc.record({ literal: fc.array(fc.nat(15), { minLength: 3, maxLength: 20, size: "max" }) }),
    fc.record({ right: fc.nat(9), up: fc.constantFrom(0, 0, 0, 1), endsLine: fc.constantFrom(false, false, true) }),
  );
  const property = fc.property(fc.array(code, { maxLength: 25, size: "max" }), (codes) => {
    const indices = Array(width * height).fill(null);
    const data = [];
    let [x, y] = [0, 0];
    for (const { count, pair, literal, right, up, endsLine } of codes) {
      const repeated = pair?.slice(0, bits === 4 ? 2 : 1);
      const run = literal ?? Array.from({ length: count ?? 0 }, (_, i) => repeated[i % repeated.length]);
      for (const index of run) if (x++ < width && y < height) indices[(height - 1 - y) * width + x - 1] = index;
      if (repeated) data.push(count, ...bytesOf(repeated));
      else if (literal) data.push(0, literal.length, ...bytesOf(literal));
      else data.push(...(endsLine ? [0, 0] : [0, 2, right, up]));
      if (run.length === 0) [x, y] = endsLine ? [0, y + 1] : [x + right, y + up];
      if (data.length % 2) data.push(0);
    }
    const image = read({ width, height, bits, compression, palette, data: [...data, 0, 1] });
    const over = (background) => indices.flatMap((index) => (index === null ? background : [index + 1, 100, 200, 255]));
    const into = new Uint8Array(width * height * 4).fill(7);
    expect(image.toRgba().join()).toBe(over([0, 0, 0, 0]).join());
    expect(image.toRgba({ into }).join()).toBe(over([0, 0, 0, 0]).join());
    expect(image.toRgba({ skipped: "first-color" }).join()).toBe(over([...(palette[0] ?? [0, 0, 0]), 255]).join());
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it("is data: it is cloned with its facts, and works through a Proxy", () => {
  const image = read({ planes: 2, data: [1, 2, 3, 0] });
  expect(structuredClone(image)).toMatchObject({ width: 1, warnings: [{ code: "malformed" }] });
  const proxy = new Proxy(image, {});
  expect([[...proxy.toRgba()], proxy.raw.header.numPlanes, proxy.toJSON().headerBytes]).toEqual([
    [3, 2, 1, 255],
    2,
    40,
  ]);
});
