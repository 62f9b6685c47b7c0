// The options of `toRgba`, and the array that it fills.
import { type Limits, overLimit } from "../reading/limits.js";
import { badOption } from "../reading/reading.js";
import { tagOf } from "../runtime/input.js";
import { allocate } from "../runtime/memory.js";
import { amend } from "../runtime/parse-error.js";
import { HOST_IS_LITTLE_ENDIAN } from "../runtime/typed-array.js";
import type { Raster } from "./raster.js";

export type Rgba = Uint8ClampedArray | Uint8Array;

export interface BmpRgbaOptions {
  /** An array of width × height × 4 bytes to fill, in place of a new one. Any other length is a `RangeError`. */
  readonly into?: Rgba | undefined;
  /** `"stored"` takes the fourth byte of a 32-bit pixel as alpha with no mask too, and keeps alpha that is all zero. */
  readonly alpha?: "stored" | undefined;
  /** `"first-color"` gives the pixels that RLE skips the palette's first colour. Otherwise they are transparent. */
  readonly skipped?: "first-color" | undefined;
}

export function checkOptions({ width, height }: Raster, { into, alpha, skipped }: BmpRgbaOptions): void {
  if (alpha !== undefined && alpha !== "stored") throw badOption('alpha must be "stored", or left out');
  if (skipped !== undefined && skipped !== "first-color") throw badOption('skipped must be "first-color", or left out');
  if (into === undefined) return;
  if (!["Uint8ClampedArray", "Uint8Array"].includes(tagOf(into)))
    throw badOption(`into must be a Uint8ClampedArray or a Uint8Array, not ${tagOf(into)}`);
  if (into.length !== width * height * 4)
    throw new RangeError(`into has ${into.length} bytes, but ${width} × ${height} pixels take ${width * height * 4}`);
}

/** Kernels store whole words, and must not store them over the bytes that they have yet to read. */
function canPaint(into: Rgba, { bytes }: Raster): boolean {
  const [start, end] = [into.byteOffset, into.byteOffset + into.length];
  const overlaps = into.buffer === bytes.buffer && start < bytes.byteOffset + bytes.length && bytes.byteOffset < end;
  return start % 4 === 0 && !overlaps;
}

/** Has `paint` fill `into`, or else a new array, a word a pixel. */
export function fillRgba(
  raster: Raster,
  limits: Limits,
  into: Rgba | undefined,
  paint: (out: Int32Array) => void,
): Rgba {
  const { width, height, offset } = raster;
  if (width * height > limits.bmpPixels) {
    const error = overLimit(limits, "bmpPixels", `the image has ${width} × ${height} pixels`, offset);
    throw amend(error, { field: "pixels" });
  }
  const rgba = into && canPaint(into, raster) ? into : allocate(Uint8ClampedArray, width * height * 4);
  const words = new Int32Array(rgba.buffer, rgba.byteOffset, width * height);
  paint(words);
  if (!HOST_IS_LITTLE_ENDIAN) {
    const view = new DataView(rgba.buffer, rgba.byteOffset);
    words.forEach((word, i) => view.setInt32(i * 4, word, true));
  }
  if (into && into !== rgba) into.set(rgba);
  return into ?? rgba;
}
