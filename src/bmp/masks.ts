import type { Bmp } from "../../generated/bmp.js";
import type { Reading } from "../reading/reading.js";
import { hex } from "../runtime/text.js";

/** The bits of a pixel that each channel takes; 0 for a channel that it does not have. */
export interface BmpMasks {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly alpha: number;
}

const RGB_555: BmpMasks = { red: 0x7c00, green: 0x03e0, blue: 0x001f, alpha: 0 };
const RGB_888: BmpMasks = { red: 0xff0000, green: 0x00ff00, blue: 0x0000ff, alpha: 0 };
const TOP_BYTE = 0xff000000;

/** Whether a pixel is the bytes blue, green, red, and perhaps alpha. */
export function isBytewise({ red, green, blue, alpha }: BmpMasks): boolean {
  return red === RGB_888.red && green === RGB_888.green && blue === RGB_888.blue && (alpha === 0 || alpha === TOP_BYTE);
}

/** The masks of a 32-bit pixel, with its spare byte as alpha if it has none. That is the fourth, or in GIMP's order the first. */
export function withStoredAlpha(masks: BmpMasks): BmpMasks {
  const { red, green, blue, alpha } = masks;
  const spare = [TOP_BYTE, 0xff].find((byte) => (byte & (red | green | blue)) === 0);
  return { red, green, blue, alpha: alpha || (spare ?? 0) };
}

/** Adding its lowest bit to a mask clears every bit of it, unless it has a gap. */
function hasGap(mask: number): boolean {
  return ((mask + (mask & -mask)) & mask) !== 0;
}

/** The masks that apply, for pixels of 16 to 32 bits. */
export function masksOf({ header, masks: following, ofsHeader: offset }: Bmp, reading: Reading): BmpMasks | undefined {
  const { bitsPerPixel } = header;
  if (bitsPerPixel < 16 || bitsPerPixel > 32) return undefined;
  const stated = following ?? header.masks;
  const usual = bitsPerPixel === 16 ? RGB_555 : RGB_888;
  if (!stated || !header.isMasked)
    return { ...usual, alpha: bitsPerPixel === 32 ? ((stated?.alpha ?? 0) & TOP_BYTE) >>> 0 : 0 };

  const within = (mask = 0): number => mask % 2 ** bitsPerPixel;
  for (const channel of ["red", "green", "blue", "alpha"] as const) {
    const mask = stated[channel] ?? 0;
    const named = `the ${channel} mask ${hex(mask, 8)}`;
    // An alpha mask wholly outside the pixel is left over from a 32-bit header, and loses nothing.
    if (within(mask) !== mask && (channel !== "alpha" || within(mask) !== 0))
      reading.warn("malformed", `${named} reaches outside a pixel of ${bitsPerPixel} bits`, offset);
    else if (hasGap(mask)) reading.warn("malformed", `${named} has bits that are not adjacent`, offset);
  }
  const [red, green, blue, alpha] = [stated.red, stated.green, stated.blue, stated.alpha].map(within);
  if (red || green || blue || alpha) return { red, green, blue, alpha };
  reading.warn("malformed", "every bit mask is zero, so the usual ones are used", offset);
  return { ...usual };
}
