// Uncompressed pixels: rows of equal length.
import {
  bgraRow,
  bgrRow,
  hasStrayIndex,
  indexedRow,
  linearRow,
  maskedRow,
  packedRow,
  type RowKernel,
} from "./kernels.js";
import { type BmpMasks, isBytewise } from "./masks.js";
import { cutShort, OPAQUE, type Raster, type Report, reportStrayIndex, rowStart } from "./raster.js";

function viewOf({ bytes }: Raster): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Checks that every row is there. The pixels are looked at only if one could lie past the palette. */
export function checkRows(raster: Raster, stride: number, report: Report): void {
  const { bytes, width, height, bitsPerPixel, colorCount } = raster;
  const padding = stride - Math.ceil((width * bitsPerPixel) / 8);
  const wholeRows = Math.floor((bytes.length + padding) / stride);
  if (wholeRows < height) throw cutShort(raster, wholeRows, Math.min(wholeRows * stride, bytes.length));
  if (bytes.length < height * stride) report("truncated", "the file ends in the padding of its last row", bytes.length);
  if (bitsPerPixel > 8 || colorCount >= 2 ** bitsPerPixel) return;
  const view = viewOf(raster);
  for (let at = 0; at < height * stride; at += stride) {
    if (hasStrayIndex(view, at, width, bitsPerPixel, colorCount)) return reportStrayIndex(raster, report, at);
  }
}

function kernelFor({ bitsPerPixel, colors }: Raster, masks: BmpMasks | undefined): RowKernel {
  if (bitsPerPixel < 8) return packedRow(bitsPerPixel, colors);
  if (bitsPerPixel === 8) return (view, at, out, from, to) => indexedRow(view, at, out, from, to, colors);
  if (!masks) return linearRow;
  if (!isBytewise(masks)) return maskedRow(bitsPerPixel / 8, masks);
  return bitsPerPixel === 24 ? bgrRow : bgraRow(masks.alpha !== 0);
}

export function decodeRows(raster: Raster, stride: number, masks: BmpMasks | undefined, out: Int32Array): void {
  const { width, height } = raster;
  const view = viewOf(raster);
  const kernel = kernelFor(raster, masks);
  let visible = 0;
  for (let row = 0; row < height; row++) {
    const from = rowStart(raster, row);
    visible |= kernel(view, row * stride, out, from, from + width);
  }
  // Photoshop, among others, declares an alpha channel and leaves it zero.
  if (visible === 0) for (let p = 0; p < out.length; p++) out[p] |= OPAQUE;
}
