// Writes BMP files field by field, from the layouts in the Windows and OS/2 references.
import { parseBmp } from "../../src/bmp/index.js";

export const [RLE8, RLE4, BITFIELDS, JPEG, PNG, ALPHA_BITFIELDS] = [1, 2, 3, 4, 5, 6];
export const [HUFFMAN, RLE24] = [3, 4];

export const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
export const halves = (...values) => Buffer.from(Uint16Array.from(values).buffer);

/** A palette whose colour `i` has red `i + 1`, so that `reds` shows the indices. */
export const ramp = (count) => Array.from({ length: count }, (_, i) => [i + 1, 100, 200]);

/** `fields` puts 32-bit values at offsets in the bitmap header. */
export function build({ length = 40, width = 1, height = 1, bits = 24, compression = 0, planes = 1, ...rest } = {}) {
  const { palette = [], colorsUsed = palette.length, masks = [], fields = {}, data = [0, 0, 0, 0], gap = 0 } = rest;
  const header = Buffer.alloc(Math.max(length, 124));
  header.writeUInt32LE(length);
  if (length === 12) halves(width, height, planes, bits).copy(header, 4);
  else words(width, height, planes | (bits << 16), compression, 0, 0, 0, colorsUsed, 0, ...masks).copy(header, 4);
  for (const [at, value] of Object.entries(fields)) words(value).copy(header, Number(at));
  const before = Buffer.concat([
    header.subarray(0, length === 40 ? 40 + 4 * masks.length : length),
    Buffer.from(palette.flatMap(([red, green, blue]) => [blue, green, red, 0].slice(0, length === 12 ? 3 : 4))),
    Buffer.alloc(gap),
  ]);
  const start = 14 + before.length;
  const fileHeader = Buffer.concat([Buffer.from("BM"), words(start + data.length, 0, rest.offset ?? start)]);
  return Buffer.concat([fileHeader, before, Buffer.from(data)]);
}

/** Reads a file that must give no warning. */
export const sound = (parts) => parseBmp(build(parts), { strict: true });
export const read = (parts) => parseBmp(build(parts));

export const rgba = (image) => [...image.toRgba()];
export const messages = ({ warnings }) => warnings.map(({ message }) => message);

/** The red of each pixel, in rows from the top; `null` where it is transparent. */
export function reds(image) {
  const pixels = image.toRgba();
  return Array.from({ length: image.height }, (_, y) =>
    Array.from({ length: image.width }, (_, x) => {
      const at = (y * image.width + x) * 4;
      return pixels[at + 3] === 0 ? null : pixels[at];
    }),
  );
}
