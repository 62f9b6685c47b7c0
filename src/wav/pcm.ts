// Loops over samples of a fixed size: integers, floats and G.711.
import type { Codec } from "./codec.js";
import type { WavSamples } from "./samples.js";

/** Frames decoded at a time: few enough to stay in the cache while each channel is picked from them. */
const TILE_FRAMES = 1024;
/** The frame numbers that the stereo loops take. The mask tells the engine that no index can overflow, so it checks none. */
const STEREO_MASK = 0xffffffc;

/** ITU-T G.711: a sign, a 3-bit exponent and a 4-bit mantissa, with all bits or every other bit inverted. */
function expand(code: number, ulaw: boolean): number {
  const bits = code ^ (ulaw ? 0x7f : 0x55);
  const exponent = (bits >> 4) & 7;
  const mantissa = (bits & 15) * 8 + 4;
  const size = ulaw ? ((mantissa + 128) << exponent) - 132 : exponent ? (mantissa + 128) << exponent : mantissa * 2;
  return code & 0x80 ? size : 0 - size;
}

// The commonest formats go to floats four frames a turn. One loop for both widths is a tenth slower.

/** A frame is one word. */
function splitStereo16(view: DataView, left: WavSamples, right: WavSamples, from: number, to: number): void {
  const split = (i: number): void => {
    const word = view.getInt32(i * 4, true);
    left[i] = (word << 16) * 2 ** -31;
    right[i] = (word >> 16) * 2 ** -15;
  };
  for (let i = from & STEREO_MASK, end = to & STEREO_MASK; i < end; i += 4) {
    split(i);
    split(i + 1);
    split(i + 2);
    split(i + 3);
  }
}

/** A frame is two words that overlap. */
function splitStereo24(view: DataView, left: WavSamples, right: WavSamples, from: number, to: number): void {
  const split = (i: number): void => {
    left[i] = (view.getInt32(i * 6, true) << 8) * 2 ** -31;
    right[i] = (view.getInt32(i * 6 + 2, true) >> 8) * 2 ** -23;
  };
  for (let i = from & STEREO_MASK, end = to & STEREO_MASK; i < end; i += 4) {
    split(i);
    split(i + 1);
    split(i + 2);
    split(i + 3);
  }
}

/** One channel of little-endian integers. Each is loaded as the top of a word, so it cannot be the first in `view`. */
function pickIntegers(
  view: DataView,
  at: number,
  stride: number,
  out: WavSamples,
  i: number,
  to: number,
  width: number,
  scale: number,
): void {
  for (; i < to; i++, at += stride) out[i] = (view.getInt32(at + width - 4, true) >> (32 - 8 * width)) * scale;
}

/** One channel of little-endian floats. */
function pickFloats(
  view: DataView,
  at: number,
  stride: number,
  out: WavSamples,
  i: number,
  to: number,
  width: number,
): void {
  for (; i < to; i++, at += stride) out[i] = width > 4 ? view.getFloat64(at, true) : view.getFloat32(at, true);
}

const word = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Any one sample. */
function sampleAt(bytes: Uint8Array, at: number, { fmt, encoding, width }: Codec, scale: number): number | bigint {
  if (encoding === "ulaw" || encoding === "alaw") return expand(bytes[at], encoding === "ulaw") * scale;
  // Eight-bit samples alone are unsigned.
  if (width === 1) return bytes[at] * scale - (scale < 1 ? 1 : 0);
  for (let i = 0; i < width; i++) word.setUint8(i, bytes[at + (fmt._littleEndian ? width - 1 - i : i)]);
  if (encoding === "float") return width > 4 ? word.getFloat64(0) : word.getFloat32(0);
  const value = width > 4 ? word.getBigInt64(0) >> BigInt(64 - 8 * width) : word.getInt32(0) >> (32 - 8 * width);
  return scale < 1 ? Number(value) * scale : value;
}

/** Fills `planes` from interleaved frames. */
export function decodeFrames(codec: Codec, bytes: Uint8Array, planes: WavSamples[], scale: number): void {
  const { fmt, encoding, width, blockBytes: stride } = codec;
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const integers = fmt._littleEndian && encoding === "pcm" && width > 1 && width < 5;
  const stereo = integers && planes.length === 2 && width < 4 && scale < 1;
  const splitStereo = width === 2 ? splitStereo16 : splitStereo24;
  // The first tile is short, since `pickIntegers` cannot take it.
  for (let from = 0, to: number; from < planes[0].length; from = to) {
    to = Math.min(from ? from + TILE_FRAMES : 4, planes[0].length);
    if (stereo && (to & STEREO_MASK) === to) splitStereo(view, planes[0], planes[1], from, to);
    else
      for (let channel = 0; channel < planes.length; channel++) {
        const out = planes[channel];
        let at = from * stride + channel * (stride / planes.length);
        if (integers && from > 0) pickIntegers(view, at, stride, out, from, to, width, scale);
        else if (fmt._littleEndian && encoding === "float") pickFloats(view, at, stride, out, from, to, width);
        else for (let i = from; i < to; i++, at += stride) out[i] = sampleAt(bytes, at, codec, scale);
      }
  }
}
