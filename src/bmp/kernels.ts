// Loops over the pixels of one row. Each reads from byte `at` and fills `out` from `from` up to `to`, a word a pixel.
// They take all that they need as arguments, so that each is compiled once, for one set of types.
import type { BmpMasks } from "./masks.js";
import { OPAQUE } from "./raster.js";

export type RowKernel<Given> = (
  view: DataView,
  at: number,
  out: Int32Array,
  from: number,
  to: number,
  given: Given,
) => void;

/** Indices of 1, 2 or 4 bits, the leftmost highest, one at a time. */
function packed(
  view: DataView,
  at: number,
  out: Int32Array,
  from: number,
  to: number,
  colors: Int32Array,
  bits: number,
): void {
  const mask = (1 << bits) - 1;
  for (let p = from; p < to; at++) {
    const byte = view.getUint8(at);
    for (let shift = 8 - bits; shift >= 0 && p < to; shift -= bits) out[p++] = colors[(byte >> shift) & mask];
  }
}

/** A bit, spread over a word by its sign, chooses between the two colours with no branch and no look-up. */
const indexed1: RowKernel<Int32Array> = (view, at, out, from, to, colors) => {
  const zero = colors[0];
  const change = zero ^ colors[1];
  let p = from;
  for (const last = to - 8; p <= last; p += 8, at++) {
    const byte = view.getUint8(at);
    out[p] = zero ^ (change & ((byte << 24) >> 31));
    out[p + 1] = zero ^ (change & ((byte << 25) >> 31));
    out[p + 2] = zero ^ (change & ((byte << 26) >> 31));
    out[p + 3] = zero ^ (change & ((byte << 27) >> 31));
    out[p + 4] = zero ^ (change & ((byte << 28) >> 31));
    out[p + 5] = zero ^ (change & ((byte << 29) >> 31));
    out[p + 6] = zero ^ (change & ((byte << 30) >> 31));
    out[p + 7] = zero ^ (change & ((byte << 31) >> 31));
  }
  packed(view, at, out, p, to, colors, 1);
};

const indexed2: RowKernel<Int32Array> = (view, at, out, from, to, colors) => packed(view, at, out, from, to, colors, 2);

const indexed4: RowKernel<Int32Array> = (view, at, out, from, to, colors) => {
  let p = from;
  for (const last = to - 8; p <= last; p += 8, at += 4) {
    const word = view.getInt32(at);
    out[p] = colors[word >>> 28];
    out[p + 1] = colors[(word >> 24) & 0xf];
    out[p + 2] = colors[(word >> 20) & 0xf];
    out[p + 3] = colors[(word >> 16) & 0xf];
    out[p + 4] = colors[(word >> 12) & 0xf];
    out[p + 5] = colors[(word >> 8) & 0xf];
    out[p + 6] = colors[(word >> 4) & 0xf];
    out[p + 7] = colors[word & 0xf];
  }
  packed(view, at, out, p, to, colors, 4);
};

const indexed8: RowKernel<Int32Array> = (view, at, out, from, to, colors) => {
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
};

/** 16-bit pixels are indices too, into a table of every colour that they can have. */
const indexed16: RowKernel<Int32Array> = (view, at, out, from, to, colors) => {
  let p = from;
  for (const last = to - 4; p <= last; p += 4, at += 8) {
    const a = view.getInt32(at, true);
    const b = view.getInt32(at + 4, true);
    out[p] = colors[a & 0xffff];
    out[p + 1] = colors[a >>> 16];
    out[p + 2] = colors[b & 0xffff];
    out[p + 3] = colors[b >>> 16];
  }
  for (; p < to; p++, at += 2) out[p] = colors[view.getUint16(at, true)];
};

/** By the bits of an index. */
export const INDEXED_ROWS: Readonly<Record<number, RowKernel<Int32Array>>> = {
  1: indexed1,
  2: indexed2,
  4: indexed4,
  8: indexed8,
  16: indexed16,
};

/** Big-endian loads turn blue, green, red around, so three words and some shifts make four pixels. */
export const bgrRow: RowKernel<unknown> = (view, at, out, from, to) => {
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
};

/** Blue, green, red and a fourth byte, which is alpha unless `forced` covers it. A big-endian load and a rotation order them. */
export const bgraRow: RowKernel<number> = (view, at, out, from, to, forced) => {
  let p = from;
  for (const last = to - 4; p <= last; p += 4, at += 16) {
    const a = view.getInt32(at);
    const b = view.getInt32(at + 4);
    const c = view.getInt32(at + 8);
    const d = view.getInt32(at + 12);
    out[p] = (a >>> 8) | (a << 24) | forced;
    out[p + 1] = (b >>> 8) | (b << 24) | forced;
    out[p + 2] = (c >>> 8) | (c << 24) | forced;
    out[p + 3] = (d >>> 8) | (d << 24) | forced;
  }
  for (; p < to; p++, at += 4) {
    const word = view.getInt32(at);
    out[p] = (word >>> 8) | (word << 24) | forced;
  }
};

/** The values of 11 bits, which is the widest channel that `channelRow` takes. */
export const CHANNEL_VALUES = 0x800;

/** For red, green, blue and alpha in turn: its lowest bit, and its level for each value of the 11 bits from there. */
export interface Channels {
  readonly shifts: Int32Array;
  readonly levels: Uint8Array;
}

/** 32-bit pixels with their channels in any place. */
export const channelRow: RowKernel<Channels> = (view, at, out, from, to, { shifts, levels }) => {
  const red = shifts[0];
  const green = shifts[1];
  const blue = shifts[2];
  const alpha = shifts[3];
  for (let p = from; p < to; p++, at += 4) {
    const word = view.getInt32(at, true);
    out[p] =
      levels[(word >>> red) & 0x7ff] |
      (levels[0x800 + ((word >>> green) & 0x7ff)] << 8) |
      (levels[0x1000 + ((word >>> blue) & 0x7ff)] << 16) |
      (levels[0x1800 + ((word >>> alpha) & 0x7ff)] << 24);
  }
};

/** Any masks on pixels of `size` bytes, by arithmetic. A channel needs no shift, since dividing it by its mask cancels its position. */
export const maskedRow: RowKernel<BmpMasks & { readonly size: number }> = (view, at, out, from, to, given) => {
  const { red, green, blue, alpha, size } = given;
  const [r, g, b, a] = [red, green, blue, alpha].map((mask) => (mask ? 255 / mask : 0));
  const forced = alpha ? 0 : OPAQUE;
  for (let p = from; p < to; p++, at += size) {
    let word = size === 4 ? view.getInt32(at, true) : view.getUint16(at, true);
    if (size === 3) word |= view.getUint8(at + 2) << 16;
    out[p] =
      (((word & red) >>> 0) * r + 0.5) |
      ((((word & green) >>> 0) * g + 0.5) << 8) |
      ((((word & blue) >>> 0) * b + 0.5) << 16) |
      ((((word & alpha) >>> 0) * a + 0.5) << 24) |
      forced;
  }
};

/** 1.0 in the 2.13 fixed point of 64-bit pixels. */
export const LINEAR_ONE = 2 ** 13;

function clamped(level: number): number {
  return Math.min(Math.max(level, 0), LINEAR_ONE);
}

/** Blue, green, red and alpha in linear light, clamped to the range that sRGB has. */
export const linearRow: RowKernel<Uint8Array> = (view, at, out, from, to, srgb) => {
  for (let p = from; p < to; p++, at += 8) {
    out[p] =
      srgb[clamped(view.getInt16(at + 4, true))] |
      (srgb[clamped(view.getInt16(at + 2, true))] << 8) |
      (srgb[clamped(view.getInt16(at, true))] << 16) |
      (((clamped(view.getInt16(at + 6, true)) * 255) / LINEAR_ONE + 0.5) << 24);
  }
};

export function isTransparent(out: Int32Array, from: number, to: number): boolean {
  let seen = 0;
  for (let p = from; p < to; p++) seen |= out[p];
  return seen >>> 24 === 0;
}

export function makeOpaque(out: Int32Array): void {
  const opaque = OPAQUE;
  for (let p = 0; p < out.length; p++) out[p] |= opaque;
}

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
