// Loops over samples of a fixed size: integers, floats and G.711.
import type { Codec } from "./codec.js";
import type { WavSamples } from "./decode.js";

/** Few enough bytes to stay in the cache while each channel is picked from them. */
const TILE_BYTES = 2 ** 15;

/** ITU-T G.711: a sign, a 3-bit exponent and a 4-bit mantissa, with all bits or every other bit inverted. */
function expand(code: number, ulaw: boolean): number {
  const bits = code ^ (ulaw ? 0x7f : 0x55);
  const exponent = (bits >> 4) & 7;
  const mantissa = (bits & 15) * 8 + 4;
  const size = ulaw ? ((mantissa + 128) << exponent) - 132 : exponent ? (mantissa + 128) << exponent : mantissa * 2;
  return code & 0x80 ? size : 0 - size;
}

/**
 * One channel of integers of up to four bytes. Each is loaded as a word and shifted left by `spare`, which drops its
 * neighbour's bytes and puts its sign in place. Four a turn share the engine's checks of the arrays.
 */
function copyIntegers(
  tile: DataView,
  at: number,
  stride: number,
  out: WavSamples,
  from: number,
  to: number,
  spare: number,
  scale: number,
): void {
  let i = from;
  for (; i + 4 <= to; i += 4, at += 4 * stride) {
    out[i] = (tile.getInt32(at, true) << spare) * scale;
    out[i + 1] = (tile.getInt32(at + stride, true) << spare) * scale;
    out[i + 2] = (tile.getInt32(at + 2 * stride, true) << spare) * scale;
    out[i + 3] = (tile.getInt32(at + 3 * stride, true) << spare) * scale;
  }
  for (; i < to; i++, at += stride) out[i] = (tile.getInt32(at, true) << spare) * scale;
}

/** One sample of the kinds that `copyIntegers` leaves. */
function sampleAt(tile: DataView, at: number, { encoding, width }: Codec, scale: number): number | bigint {
  if (encoding === "float") return width > 4 ? tile.getFloat64(at, true) : tile.getFloat32(at, true);
  if (encoding !== "pcm") return expand(tile.getUint8(at), encoding === "ulaw") * scale;
  // Eight-bit samples alone are unsigned.
  if (width === 1) return tile.getUint8(at) * scale - (scale < 1 ? 1 : 0);
  const value = BigInt.asIntN(8 * width, tile.getBigInt64(at, true));
  return scale < 1 ? Number(value) * scale : value;
}

/** Fills `planes` from interleaved frames. */
export function decodeFrames(codec: Codec, bytes: Uint8Array, planes: WavSamples[], scale: number): void {
  const { fmt, encoding, width, blockBytes } = codec;
  const frames = planes[0].length;
  const step = Math.min(frames, Math.ceil(TILE_BYTES / blockBytes));
  // The copy has room after it, so that the last sample too can be loaded as a whole word.
  const copy = new Uint8Array(step * blockBytes + 8);
  const tile = new DataView(copy.buffer);
  const spare = 32 - 8 * width;
  const stride = fmt._littleEndian ? blockBytes : -blockBytes;
  const gap = stride / planes.length;
  for (let from = 0; from < frames; from += step) {
    const to = Math.min(from + step, frames);
    const length = (to - from) * blockBytes;
    copy.set(bytes.subarray(from * blockBytes, to * blockBytes));
    // Reversed, big-endian samples are little-endian ones, from the last to the first.
    if (!fmt._littleEndian) copy.subarray(0, length).reverse();
    planes.forEach((out, channel) => {
      let at = (stride < 0 ? length + gap : 0) + channel * gap;
      if (encoding === "pcm" && width > 1 && width < 5)
        copyIntegers(tile, at, stride, out, from, to, spare, scale / 2 ** spare);
      else for (let i = from; i < to; i++, at += stride) out[i] = sampleAt(tile, at, codec, scale);
    });
  }
}
