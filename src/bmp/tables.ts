// Tables that take the arithmetic out of the kernels.
import { once } from "../reading/members.js";
import { CHANNEL_VALUES, type Channels, LINEAR_ONE, maskedRow } from "./kernels.js";
import type { BmpMasks } from "./masks.js";

export const COLORS_OF_16_BITS = 2 ** 16;

/** The pixel for every 16-bit word. */
export function everyColor(masks: BmpMasks): Int32Array {
  const words = new DataView(new ArrayBuffer(COLORS_OF_16_BITS * 2));
  for (let word = 0; word < COLORS_OF_16_BITS; word++) words.setUint16(word * 2, word, true);
  const colors = new Int32Array(COLORS_OF_16_BITS);
  maskedRow(words, 0, colors, 0, colors.length, { ...masks, size: 2 });
  return colors;
}

/** Undefined if a channel is too wide for a table. */
export function channelsOf({ red, green, blue, alpha }: BmpMasks): Channels | undefined {
  const shifts = new Int32Array(4);
  const levels = new Uint8Array(4 * CHANNEL_VALUES);
  for (const [channel, mask] of [red, green, blue, alpha].entries()) {
    if (mask === 0) continue;
    shifts[channel] = 31 - Math.clz32(mask & -mask);
    const most = mask >>> shifts[channel];
    if (most >= CHANNEL_VALUES) return undefined;
    for (let value = 0; value < CHANNEL_VALUES; value++) {
      levels[channel * CHANNEL_VALUES + value] = (value & most) * (255 / most) + 0.5;
    }
  }
  if (alpha === 0) levels.fill(255, 3 * CHANNEL_VALUES);
  return { shifts, levels };
}

/** The transfer function of IEC 61966-2-1. */
function toSrgb(linear: number): number {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;
}

/** The sRGB level for each linear one. */
export const srgbLevels = /* @__PURE__ */ once(() =>
  Uint8Array.from({ length: LINEAR_ONE + 1 }, (_, level) => Math.round(toSrgb(level / LINEAR_ONE) * 255)),
);
