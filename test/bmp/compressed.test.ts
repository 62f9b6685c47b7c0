import { describe, expect, it } from "vitest";
import { parseBmp } from "../../src/bmp/index.js";
import { failureOf } from "../support/errors.js";
import { build, HUFFMAN, messages, ramp, read, reds, rgba, RLE24, RLE4, RLE8, sound } from "./build.js";

const _ = null;

describe("run lengths", () => {
  const [EOL, END] = [
    [0, 0],
    [0, 1],
  ];
  const rle8 = (width, height, ...codes) => ({
    width,
    height,
    bits: 8,
    compression: RLE8,
    palette: ramp(9),
    data: codes.flat(),
  });

  it("repeat an index, and pad a literal run to a word", () => {
    expect(reds(sound(rle8(5, 2, [5, 7], EOL, [0, 3, 0, 1, 2, 0], [2, 4], END)))).toEqual([
      [1, 2, 3, 5, 5],
      [8, 8, 8, 8, 8],
    ]);
  });

  it("alternate two indices in RLE4, and pad an odd literal run to a byte and then a word", () => {
    const parts = { ...rle8(9, 1, [3, 0x12], [0, 5, 0x34, 0x56, 0x7f, 0], [1, 0x0f], END), bits: 4, compression: RLE4 };
    expect(reds(sound(parts))).toEqual([[2, 3, 2, 4, 5, 6, 7, 8, 1]]);
  });

  it.each([40, 64])("are whole colours in RLE24, under a header of %i bytes", (length) => {
    const data = [[2, 3, 2, 1], [0, 3, 6, 5, 4, 9, 8, 7, 12, 11, 10, 0], END].flat();
    const image = sound({ length, width: 5, compression: RLE24, data });
    expect([image.version, image.compression]).toEqual(["os2-v2", "rle24"]);
    expect(rgba(image)).toEqual([1, 1, 4, 7, 10].flatMap((red) => [red, red + 1, red + 2, 255]));
  });

  it("leave transparent what a delta or an early end skips", () => {
    expect(reds(sound(rle8(4, 3, [1, 0], [0, 2, 1, 1], [1, 1], EOL, END)))).toEqual([
      [_, _, _, _],
      [_, _, 2, _],
      [1, _, _, _],
    ]);
    expect(reds(sound(rle8(1, 1, END)))).toEqual([[_]]);
  });

  it("may cover a row's padding", () => {
    expect(reds(sound(rle8(1, 2, EOL, [4, 1], END)))).toEqual([[2], [_]]);
  });

  it.each([
    ["past the right edge", [EOL, [200, 1], [3, 2]]],
    ["above the top", [EOL, [1, 1], EOL, [1, 2]]],
  ])("are clipped %s, with one warning", (_name, codes) => {
    const image = read(rle8(1, 2, ...codes, END));
    expect([reds(image), messages(image)]).toEqual([[[2], [_]], [expect.stringContaining("clipped")]]);
  });

  it("warn once, at the parse, of an index past the palette", () => {
    const parts = rle8(2, 1, [1, 9], [1, 10], END);
    const image = read(parts);
    expect([reds(image), messages(image)]).toEqual([[[0, 0]], [expect.stringContaining("past the palette")]]);
    expect(failureOf(() => sound(parts)).code).toBe("malformed");
  });

  it("warn of a missing end mark when every row is there", () => {
    const image = read(rle8(2, 1, [2, 1]));
    expect([reds(image), image.warnings[0].code]).toEqual([[[2, 2]], "truncated"]);
  });

  it("are read top-down with a warning", () => {
    const image = read(rle8(1, -2, [1, 0], EOL, [1, 1], END));
    expect([reds(image), image.warnings.length]).toEqual([[[1], [2]], 1]);
  });

  it.each([[[]], [[2]], [[2, 1]], [[0, 2, 1]], [[0, 3, 1, 1]]])("are truncated when the last row is %j", (codes) => {
    const error = failureOf(() => read(rle8(3, 2, [3, 0], EOL, codes)));
    expect([error.code, error.reason]).toEqual(["truncated", expect.stringContaining("after 1 of 2 rows")]);
  });

  it("give the header of a vast empty image, but not its pixels", () => {
    const parts = rle8(2 ** 31 - 1, 2 ** 31 - 1, END);
    for (const image of [sound(parts), parseBmp(build(parts), { limits: { bmpPixels: Infinity } })])
      expect(failureOf(() => image.toRgba()).code).toBe("limit");
  });
});

describe("Huffman codes", () => {
  // From tables 2 and 3a of ITU-T T.4.
  const [EOL, W0, W1, W2, W3, W64] = ["000000000001", "00110101", "000111", "0111", "1000", "11011"];
  const [B1, B2, B3] = ["010", "11", "10"];
  const huffman = (width, height, ...codes) => ({
    width,
    height,
    bits: 1,
    compression: HUFFMAN,
    palette: ramp(2),
    data: (codes.join("").match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, "0"), 2)),
  });

  it.each([
    ["before each row", [EOL, W1, B2, EOL, W0, B1, W2]],
    ["after each row", [W1, B2, EOL, W0, B1, W2, EOL]],
    ["with fill bits", ["0000", EOL, W1, B2, "0".repeat(30), EOL, W0, B1, W2]],
    ["left out", [W1, B2, W0, B1, W2]],
  ])("are read with end-of-line codes %s", (_name, codes) => {
    expect(reds(sound(huffman(3, 2, ...codes)))).toEqual([
      [2, 1, 1],
      [1, 2, 2],
    ]);
  });

  it("take the terminating code after a make-up code that fills the row", () => {
    expect(reds(sound(huffman(64, 2, W64, W0, W64, W0)))).toEqual(Array(2).fill(Array(64).fill(1)));
  });

  it.each([
    ["ends early", [EOL, W0, B1, EOL, W3], [2, 1, 1]],
    ["runs on", [EOL, W1, B3, EOL, W3], [1, 2, 2]],
    ["has runs to spare", [EOL, W1, B2, W3, EOL], [1, 2, 2]],
  ])("warn of a row that %s", (_name, codes, row) => {
    const image = read(huffman(3, 2, ...codes));
    expect([reds(image), messages(image)]).toEqual([[[1, 1, 1], row], [expect.stringContaining("add up")]]);
  });

  it("warn of black runs under a palette of one colour", () => {
    const image = read({ ...huffman(2, 1, W1, B1), palette: ramp(1) });
    expect([reds(image), image.warnings.length]).toEqual([[[1, 0]], 1]);
  });

  it("refuse bits that are no code", () => {
    const error = failureOf(() => read(huffman(3, 1, "0000000011111111")));
    expect(error).toMatchObject({ code: "malformed", field: "pixels", offset: 62 });
  });

  it.each([[[]], [[W3]], [[W3, EOL, EOL, EOL]], [[W3, W1]]])("are truncated after %j", (codes) => {
    expect(failureOf(() => read(huffman(3, 2 ** 31 - 1, ...codes))).code).toBe("truncated");
  });
});
