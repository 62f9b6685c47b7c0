import { PNG } from "pngjs";
import { expect, it } from "vitest";
import { unbyte } from "../support/command.js";
import { samplesOf, sha256 } from "../support/samples.js";
import { BITFIELDS, build, ramp, RLE8 } from "./build.js";

const sample = (name) => samplesOf("bmp").find(({ file }) => file === name);

it("summarizes an image", () => {
  const input = build({
    bits: 16,
    compression: BITFIELDS,
    masks: [0xf800, 0x7e0, 0x1f],
    fields: { 24: 3780, 28: 2835 },
  });
  expect(unbyte(["-"], { input }).stdout.split("\n")).toEqual([
    "standard input: BMP image, 1 × 1, 16 bits a pixel",
    "Header       Windows 3, 40 bytes",
    "Compression  none",
    "Rows         bottom first",
    "Masks        red 0xF800, green 0x07E0, blue 0x001F",
    "Resolution   96 × 72 dpi (3780 × 2835 pixels a metre)",
    "",
  ]);
});

it("gives the same as JSON, without the pixels", () => {
  const input = build({ bits: 8, palette: ramp(3) });
  expect(JSON.parse(unbyte(["-", "--json"], { input }).stdout)).toEqual({
    file: "-",
    format: "bmp",
    version: "info",
    width: 1,
    height: 1,
    topDown: false,
    bitsPerPixel: 8,
    compression: "none",
    headerBytes: 40,
    paletteColors: 3,
    warnings: [],
  });
});

it("fails on a cut run-length image", () => {
  const input = build({ height: 2, bits: 8, compression: RLE8, palette: ramp(2), data: [1, 1, 0, 0] });
  expect(unbyte(["-"], { input })).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("cut short"),
  });
});

it("exports the pixels to png, with their alpha", () => {
  const { path, expect: expected } = sample("rgba32.bmp");
  const { width, height, data } = PNG.sync.read(unbyte(["export", path, "--to", "png"]).bytes);
  expect([width, height, sha256(data)]).toEqual([expected.width, expected.height, expected.rgba]);
});

it.each([
  ["embedded-png.bmp", "png"],
  ["embedded-jpeg.bmp", "bin"],
])("exports %s to %s byte for byte", (file, kind) => {
  const { path, expect: expected } = sample(file);
  expect(sha256(unbyte(["export", path, "--to", kind]).bytes)).toBe(expected.embedded);
});

it.each([
  ["embedded-jpeg.bmp", "png", "--to bin"],
  ["rgb24.bmp", "bin", "--to png"],
])("does not export %s to %s, and points to %s", (file, kind, advice) => {
  const result = unbyte(["export", sample(file).path, "--to", kind]);
  expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(advice) });
});

it.each([
  ["--alpha", "stored", { bits: 32, data: [1, 2, 3, 4] }, [3, 2, 1, 4]],
  ["--skipped", "first-color", { bits: 8, compression: RLE8, palette: ramp(2), data: [0, 1] }, [1, 100, 200, 255]],
])("exports with %s %s, and says where that does not apply", (flag, value, parts, pixel) => {
  const call = ["export", "-", "--to", "png", flag, value];
  expect([...PNG.sync.read(unbyte(call, { input: build(parts) }).bytes).data]).toEqual(pixel);
  expect(unbyte(call, { input: build() })).toMatchObject({ status: 0, stderr: expect.stringContaining(flag) });
});
