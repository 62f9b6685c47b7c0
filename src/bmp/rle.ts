// RLE4, RLE8 and RLE24: a count and a value, or a zero and an escape.
import { cutShort, OPAQUE, type Raster, type Report, reportStrayIndex, rowStart } from "./raster.js";

const END_OF_LINE = 0;
const END_OF_BITMAP = 1;
const DELTA = 2;

/** The palette index of pixel `i` of a run. A repeated run has a `step` of 0, a literal one of 1. */
function indexAt(bytes: Uint8Array, at: number, step: number, i: number, bits: number): number {
  return bits === 8 ? bytes[at + i * step] : (bytes[at + (i >> 1) * step] >> (i & 1 ? 0 : 4)) & 0xf;
}

function isStray({ bytes, bitsPerPixel, colorCount }: Raster, at: number, step: number, count: number): boolean {
  const distinct = step === 0 ? Math.min(count, 2) : count;
  for (let i = 0; i < distinct; i++) if (indexAt(bytes, at, step, i, bitsPerPixel) >= colorCount) return true;
  return false;
}

function paint(raster: Raster, at: number, step: number, count: number, out: Int32Array, from: number): void {
  const { bytes, bitsPerPixel, colors } = raster;
  if (bitsPerPixel === 24) {
    for (let p = from; p < from + count; p++, at += 3 * step)
      out[p] = bytes[at + 2] | (bytes[at + 1] << 8) | (bytes[at] << 16) | OPAQUE;
  } else for (let i = 0; i < count; i++) out[from + i] = colors[indexAt(bytes, at, step, i, bitsPerPixel)];
}

/** Follows the codes to their end. With `out` it paints them; without, it takes time in proportion to the codes alone. */
export function walkRle(raster: Raster, report: Report, out?: Int32Array): void {
  const { bytes, width, height, bitsPerPixel: bits, colorCount } = raster;
  // ImageMagick encodes the padding of an uncompressed row too.
  const paddedWidth = Math.ceil((Math.ceil((width * bits) / 32) * 32) / bits);
  let mayStray = !out && bits <= 8 && colorCount < 2 ** bits;
  let overrun = false;
  let [x, row, at] = [0, 0, 0];
  while (at + 2 <= bytes.length) {
    const escape = bytes[at] === 0 ? bytes[at + 1] : -1;
    if (escape === END_OF_BITMAP) return;
    if (escape === END_OF_LINE) {
      x = 0;
      row++;
      at += 2;
    } else if (escape === DELTA) {
      if (at + 4 > bytes.length) break;
      x += bytes[at + 2];
      row += bytes[at + 3];
      at += 4;
    } else {
      const step = escape < 0 ? 0 : 1;
      const count = bytes[at + step];
      const values = at + 1 + step;
      const end = values + (((step ? count : 1) * bits + 7) >> 3);
      if (end > bytes.length) break;
      if (!overrun && (row >= height || x + count > paddedWidth)) {
        overrun = true;
        report("malformed", "some runs lie outside the image, and are clipped", at);
      }
      const shown = row < height ? Math.min(count, width - x) : 0;
      if (out && shown > 0) paint(raster, values, step, shown, out, rowStart(raster, row) + x);
      if (mayStray && isStray(raster, values, step, shown)) {
        mayStray = false;
        reportStrayIndex(raster, report, at);
      }
      x += count;
      at = Math.min(end + (end % 2), bytes.length);
    }
  }
  const wholeRows = row + Number(x >= width);
  if (wholeRows < height) throw cutShort(raster, wholeRows, at);
  report("truncated", "the pixels have no end-of-bitmap mark", at);
}
