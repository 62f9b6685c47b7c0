// Checks the pixel data when the file is parsed, and decodes it when it is asked for.
import type { Bmp } from "../../generated/bmp.js";
import { overLimit } from "../reading/limits.js";
import type { Reading } from "../reading/reading.js";
import { allocate } from "../runtime/memory.js";
import { amend } from "../runtime/parse-error.js";
import { readEmbedded } from "./embedded.js";
import type { BmpCompression } from "./header.js";
import { walkHuffman } from "./huffman.js";
import type { BmpMasks } from "./masks.js";
import { type BmpColor, colorTable } from "./palette.js";
import { pixelError, type Raster, type Report } from "./raster.js";
import { walkRle } from "./rle.js";
import { checkRows, decodeRows } from "./rows.js";

/** Pixel data that has been checked, so that decoding finds no further damage. */
export interface Pixels {
  readonly embedded?: Uint8Array;
  decode(): Uint8ClampedArray<ArrayBuffer>;
}

export function rasterOf({ header, pixels: { _io } }: Bmp, palette: readonly BmpColor[]): Raster {
  return {
    bytes: _io.data.subarray(_io.start, _io.end),
    offset: _io.start,
    width: header.width,
    height: Math.abs(header.height),
    topDown: header.height < 0,
    bitsPerPixel: header.bitsPerPixel,
    colors: colorTable(palette),
    colorCount: palette.length,
  };
}

function toRgba(raster: Raster, reading: Reading, paint: (out: Int32Array) => void): Uint8ClampedArray<ArrayBuffer> {
  const { width, height, offset } = raster;
  if (width * height > reading.limits.bmpPixels) {
    const error = overLimit(reading.limits, "bmpPixels", `the image has ${width} × ${height} pixels`, offset);
    throw amend(error, { field: "pixels" });
  }
  const rgba = allocate<Uint8ClampedArray<ArrayBuffer>>(Uint8ClampedArray, width * height * 4);
  const words = new Int32Array(rgba.buffer);
  paint(words);
  const bigEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;
  if (bigEndian) {
    const view = new DataView(rgba.buffer);
    words.forEach((word, i) => view.setInt32(i * 4, word, true));
  }
  return rgba;
}

export function checkPixels(
  raw: Bmp,
  raster: Raster,
  compression: BmpCompression,
  masks: BmpMasks | undefined,
  reading: Reading,
): Pixels {
  const { lenRow, lenImage = 0 } = raw.header;
  const report: Report = (code, message, at) => reading.warn(code, message, raster.offset + at);
  if (compression === "png" || compression === "jpeg") {
    const reason = `the pixels are an embedded ${compression.toUpperCase()}, which is not decoded; \`embedded\` has its bytes`;
    return {
      embedded: readEmbedded(raster, compression, lenImage, report),
      decode() {
        throw pixelError(raster, "unsupported", reason, 0);
      },
    };
  }
  if (compression === "none" || compression === "bitfields") {
    checkRows(raster, lenRow, report);
    return { decode: () => toRgba(raster, reading, (out) => decodeRows(raster, lenRow, masks, out)) };
  }
  if (raster.topDown)
    reading.warn("malformed", "a compressed image should not be top-down, but is read so", raw.ofsHeader);
  const walk = compression === "huffman" ? walkHuffman : walkRle;
  walk(raster, report);
  return { decode: () => toRgba(raster, reading, (out) => walk(raster, () => undefined, out)) };
}
