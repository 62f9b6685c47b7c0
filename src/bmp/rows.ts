// Decodes uncompressed pixels: rows of equal length.
import {
  bgraRow,
  bgrRow,
  CHANNEL_VALUES,
  channelRow,
  INDEXED_ROWS,
  isTransparent,
  linearRow,
  makeOpaque,
  maskedRow,
  type RowKernel,
} from "./kernels.js";
import { type BmpMasks, isBytewise } from "./masks.js";
import { OPAQUE, type Raster, rowStart } from "./raster.js";
import { channelsOf, COLORS_OF_16_BITS, everyColor, srgbLevels } from "./tables.js";

type PaintRow = (at: number, from: number, to: number) => void;

/** The fastest kernel for these pixels. A table is made only for an image with more pixels than it has entries. */
function painterFor(raster: Raster, masks: BmpMasks | undefined, out: Int32Array): PaintRow {
  const { view, bitsPerPixel: bits, colors } = raster;
  function using<Given>(kernel: RowKernel<Given>, given: Given): PaintRow {
    return (at, from, to) => kernel(view, at, out, from, to, given);
  }
  if (bits <= 8) return using(INDEXED_ROWS[bits], colors);
  if (!masks) return using(linearRow, srgbLevels());
  if (isBytewise(masks)) return using(bits === 24 ? bgrRow : bgraRow, masks.alpha ? 0 : OPAQUE);
  if (bits === 16 && out.length > COLORS_OF_16_BITS) return using(INDEXED_ROWS[bits], everyColor(masks));
  const channels = bits === 32 && out.length > 4 * CHANNEL_VALUES && channelsOf(masks);
  return channels ? using(channelRow, channels) : using(maskedRow, { ...masks, size: bits / 8 });
}

/** With `trustAlpha`, an image whose alpha is zero everywhere stays so. */
export function decodeRows(
  raster: Raster,
  stride: number,
  masks: BmpMasks | undefined,
  trustAlpha: boolean,
  out: Int32Array,
): void {
  const { width, height } = raster;
  const paint = painterFor(raster, masks, out);
  // Photoshop, among others, declares an alpha channel and leaves it zero.
  let unusedAlpha = !trustAlpha;
  for (let row = 0; row < height; row++) {
    const from = rowStart(raster, row);
    paint(row * stride, from, from + width);
    unusedAlpha &&= isTransparent(out, from, from + width);
  }
  if (unusedAlpha) makeOpaque(out);
}
