import { type Bmp, BmpCompression } from "../../generated/bmp.js";
import type { Reading } from "../reading/reading.js";
import { plural } from "../reading/text.js";
import { ParseError } from "../runtime/parse-error.js";
import { OPAQUE } from "./raster.js";

export type BmpColor = readonly [red: number, green: number, blue: number];

/** Refuses a whole file that goes from header to rows without its masks or palette, as ImageMagick 6's 16-bit BMP3 does. */
export function checkTablesPresent({ header, fileHeader, isOffsetShort, ofsHeader, _io }: Bmp): void {
  const { lenHeader, lenRow, height, isMasked, method } = header;
  const offset = ofsHeader + lenHeader;
  if (!isOffsetShort || fileHeader.ofsPixels !== offset || !(isMasked || method === BmpCompression.RGB)) return;
  if (fileHeader.lenFile !== _io.size || offset + lenRow * Math.abs(height) !== _io.size) return;
  const [field, what] = isMasked ? ["masks", "bit masks"] : ["palette", "a palette"];
  throw new ParseError("malformed", `the header calls for ${what}, but only the pixels follow it`, { offset, field });
}

/** Reads the palette, and weighs the pixel offset against it and against the size of the file. */
export function readPalette(raw: Bmp, reading: Reading): BmpColor[] {
  const { header, fileHeader, ofsPalette, ofsPixels, lenColor, numPalette = 0, _io } = raw;
  const whole = Math.floor((_io.size - ofsPalette) / lenColor);
  if (whole < numPalette) {
    const reason = `the file is cut short: its palette ends after ${whole} of ${plural(numPalette, "colour")}`;
    throw new ParseError("truncated", reason, { offset: ofsPalette + whole * lenColor, field: `palette[${whole}]` });
  }
  if (ofsPixels > _io.size) {
    const reason = `the file is cut short: it ends before its pixels, which start at offset ${ofsPixels}`;
    throw new ParseError("truncated", reason, { offset: _io.size, field: "pixels" });
  }
  const { numColorsUsed = 0 } = header;
  if (raw.isOffsetShort) {
    const message = `the pixel offset ${fileHeader.ofsPixels} leaves no room for what comes before the pixels, so they are read from ${ofsPixels}`;
    reading.warn("malformed", message, ofsPixels);
  } else if (numPalette < numColorsUsed && numPalette > 0) {
    // A direct-colour image with no palette at all is left out: some writers count its colours there.
    const message = `the header counts ${plural(numColorsUsed, "colour")}, but the palette ends after ${numPalette}`;
    reading.warn("malformed", message, ofsPalette + numPalette * lenColor);
  }
  return raw.palette.map(({ red, green, blue }) => [red, green, blue]);
}

/** The pixel for each index that a byte can hold. */
export function colorTable(palette: readonly BmpColor[]): Int32Array {
  const table = new Int32Array(256).fill(OPAQUE);
  palette.slice(0, table.length).forEach(([red, green, blue], i) => (table[i] |= red | (green << 8) | (blue << 16)));
  return table;
}
