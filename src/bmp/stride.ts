// Finds how far apart uncompressed rows lie, and checks that they are all there.
import type { Bmp } from "../../generated/bmp.js";
import { hasStrayIndex } from "./kernels.js";
import { cutShort, pixelError, type Raster, type Report, reportStrayIndex } from "./raster.js";

/** Whether the pixels are meant to take `length` bytes, and are not a longer image that was cut there. */
function isWholeAt({ hasFileHeader, fileHeader, header, _io }: Bmp, { bytes }: Raster, length: number): boolean {
  const { lenImage = 0 } = header;
  if (hasFileHeader && fileHeader.lenFile === _io.size)
    return bytes.length === length || (bytes.length > length && lenImage === length);
  return bytes.length === length && fileHeader.lenFile <= _io.size && lenImage <= length;
}

/** In an icon or cursor, the height counts the rows of the image and those of a 1-bit mask after it. */
function isIconImage({ hasFileHeader, header }: Bmp, { bytes, width, height }: Raster): boolean {
  return !hasFileHeader && bytes.length === (height / 2) * (header.lenRow + Math.ceil(width / 32) * 4);
}

/** The bytes from one row to the next. */
export function strideOf(raw: Bmp, raster: Raster, report: Report): number {
  const { bytes, width, height, bitsPerPixel } = raster;
  const { lenRow } = raw.header;
  const unpadded = Math.ceil((width * bitsPerPixel) / 8);
  const wholeRows = Math.floor((bytes.length + lenRow - unpadded) / lenRow);
  if (wholeRows >= height) {
    if (bytes.length < height * lenRow)
      report("truncated", "the file ends in the padding of its last row", bytes.length);
    return lenRow;
  }
  // Home-made writers leave the padding out, or keep the two-byte padding of GetBitmapBits.
  const stride = [unpadded, unpadded + (unpadded % 2)].find((length) => isWholeAt(raw, raster, length * height));
  if (stride !== undefined) {
    report("malformed", `the rows are not padded to a multiple of 4 bytes, and are read as ${stride} each`, 0);
    return stride;
  }
  if (isIconImage(raw, raster))
    throw pixelError(raster, "unsupported", "the pixels are those of an icon or cursor, with a mask after them", 0);
  throw cutShort(raster, wholeRows, Math.min(wholeRows * lenRow, bytes.length));
}

/** The pixels are looked at only if one could lie past the palette. */
export function checkIndices(raster: Raster, stride: number, report: Report): void {
  const { view, width, height, bitsPerPixel, colorCount } = raster;
  if (bitsPerPixel > 8 || colorCount >= 2 ** bitsPerPixel) return;
  for (let at = 0; at < height * stride; at += stride) {
    if (hasStrayIndex(view, at, width, bitsPerPixel, colorCount)) return reportStrayIndex(raster, report, at);
  }
}
