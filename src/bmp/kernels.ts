// Loops over the pixels of one uncompressed row. Each reads from byte `at` and fills `out` from `from` up to `to`.
import type { BmpMasks } from "./masks.js";
import { OPAQUE } from "./raster.js";

/** Returns non-zero if any pixel has alpha, or the format has none. */
export type RowKernel = (view: DataView, at: number, out: Int32Array, from: number, to: number) => number;

/** 1, 2 or 4 bits, the leftmost pixel highest. */
export function packedRow(bits: number, colors: Int32Array): RowKernel {
  const mask = (1 << bits) - 1;
  return (view, at, out, from, to) => {
    for (let p = from; p < to;) {
      const byte = view.getUint8(at++);
      for (let shift = 8 - bits; shift >= 0 && p < to; shift -= bits) out[p++] = colors[(byte >> shift) & mask];
    }
    return 1;
  };
}

export function indexedRow(
  view: DataView,
  at: number,
  out: Int32Array,
  from: number,
  to: number,
  colors: Int32Array,
): number {
  let p = from;
  for (const last = to - 8; p <= last; p += 8, at += 8) {
    const a = view.getInt32(at, true);
    const b = view.getInt32(at + 4, true);
    out[p] = colors[a & 0xff];
    out[p + 1] = colors[(a >> 8) & 0xff];
    out[p + 2] = colors[(a >> 16) & 0xff];
    out[p + 3] = colors[a >>> 24];
    out[p + 4] = colors[b & 0xff];
    out[p + 5] = colors[(b >> 8) & 0xff];
    out[p + 6] = colors[(b >> 16) & 0xff];
    out[p + 7] = colors[b >>> 24];
  }
  for (; p < to; p++) out[p] = colors[view.getUint8(at++)];
  return 1;
}

/** Big-endian loads turn blue, green, red around, so three words and some shifts make four pixels. */
export const bgrRow: RowKernel = (view, at, out, from, to) => {
  const opaque = OPAQUE;
  let p = from;
  for (const last = to - 8; p <= last; p += 8, at += 24) {
    const a = view.getInt32(at);
    const b = view.getInt32(at + 4);
    const c = view.getInt32(at + 8);
    const d = view.getInt32(at + 12);
    const e = view.getInt32(at + 16);
    const f = view.getInt32(at + 20);
    out[p] = (a >> 8) | opaque;
    out[p + 1] = (a << 16) | (b >>> 16) | opaque;
    out[p + 2] = (b << 8) | (c >>> 24) | opaque;
    out[p + 3] = c | opaque;
    out[p + 4] = (d >> 8) | opaque;
    out[p + 5] = (d << 16) | (e >>> 16) | opaque;
    out[p + 6] = (e << 8) | (f >>> 24) | opaque;
    out[p + 7] = f | opaque;
  }
  for (; p < to; p++, at += 3) out[p] = (view.getUint16(at) << 8) | view.getUint8(at + 2) | opaque;
  return 1;
};

/** Blue, green, red, and a fourth byte that is alpha or nothing. */
export function bgraRow(hasAlpha: boolean): RowKernel {
  const forced = hasAlpha ? 0 : OPAQUE;
  return (view, at, out, from, to) => {
    let seen = 0;
    for (let p = from; p < to; p++, at += 4) {
      const word = view.getInt32(at);
      seen |= out[p] = (word >>> 8) | (word << 24) | forced;
    }
    return seen & OPAQUE;
  };
}

/** Any masks. A channel needs no shift, since dividing it by its mask cancels its position. */
export function maskedRow(size: number, { red, green, blue, alpha }: BmpMasks): RowKernel {
  const [r, g, b, a] = [red, green, blue, alpha].map((mask) => (mask ? 255 / mask : 0));
  const forced = alpha ? 0 : OPAQUE;
  return (view, at, out, from, to) => {
    let seen = 0;
    for (let p = from; p < to; p++, at += size) {
      let word = size === 4 ? view.getInt32(at, true) : view.getUint16(at, true);
      if (size === 3) word |= view.getUint8(at + 2) << 16;
      seen |= word;
      out[p] =
        (((word & red) >>> 0) * r + 0.5) |
        ((((word & green) >>> 0) * g + 0.5) << 8) |
        ((((word & blue) >>> 0) * b + 0.5) << 16) |
        ((((word & alpha) >>> 0) * a + 0.5) << 24) |
        forced;
    }
    return (seen & alpha) | forced;
  };
}

/** 1.0 in the 2.13 fixed point of 64-bit pixels. */
const ONE = 2 ** 13;
let srgb: Uint8Array | undefined;

/** The transfer function of IEC 61966-2-1. */
function toSrgb(linear: number): number {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;
}

/** Blue, green, red and alpha in linear light, clamped to the range that sRGB has. */
export const linearRow: RowKernel = (view, at, out, from, to) => {
  const table = (srgb ??= Uint8Array.from({ length: ONE + 1 }, (_, level) => Math.round(toSrgb(level / ONE) * 255)));
  const level = (place: number): number => Math.min(Math.max(view.getInt16(place, true), 0), ONE);
  let seen = 0;
  for (let p = from; p < to; p++, at += 8) {
    const alpha = level(at + 6);
    seen |= alpha;
    out[p] =
      table[level(at + 4)] |
      (table[level(at + 2)] << 8) |
      (table[level(at)] << 16) |
      (((alpha * 255) / ONE + 0.5) << 24);
  }
  return seen;
};

/**
 * Whether any of `width` indices is `count` or more. Adding 2^bits − count to every index of a word at once carries
 * out of the top bit of just those.
 */
export function hasStrayIndex(view: DataView, at: number, width: number, bits: number, count: number): boolean {
  const ones = (0xffffffff / (2 ** bits - 1)) | 0;
  const tops = ones << (bits - 1);
  const added = Math.imul(ones, 2 ** bits - count);
  const carriesOf = (word: number): number => (word & added) | ((word | added) & ((word & ~tops) + (added & ~tops)));
  let carries = 0;
  for (const end = at + Math.floor((width * bits) / 32) * 4; at < end; at += 4) carries |= carriesOf(view.getInt32(at));
  for (let left = (width * bits) % 32; left > 0; left -= 8)
    carries |= carriesOf(view.getUint8(at++) >> Math.max(8 - left, 0));
  return (carries & tops) !== 0;
}
