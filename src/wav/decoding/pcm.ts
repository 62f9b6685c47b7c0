// Samples of a fixed size: integers, floats and G.711.
import { HOST_IS_LITTLE_ENDIAN } from "../../runtime/typed-array.js";
import type { Codec, WavEncoding } from "../codec.js";
import {
  fillTable,
  type Kernel,
  lookUpBytes,
  splitFloat32,
  splitFloat64,
  splitInt16,
  splitInt24,
  splitInt32,
} from "./kernels.js";
import type { WavSamples } from "../samples.js";

/** About how much is decoded at a time: little enough to stay in the cache while each pass picks its channels from it. */
const TILE_BYTES = 2 ** 16;
/** However many channels there are, a pass must be long enough to pay for setting it up. */
const LEAST_TILE_FRAMES = 256;
const LANES = 4;

/** By the bytes in a sample. */
const INTEGER_KERNELS: Readonly<Record<number, Kernel>> = { 2: splitInt16, 3: splitInt24, 4: splitInt32 };

// ITU-T G.711 has a sign, a 3-bit exponent and a 4-bit mantissa. Both laws give the middle of the mantissa's interval.

function ulawMagnitude(code: number): number {
  const bits = ~code;
  const bias = 132;
  return (((bits & 15) * 8 + bias) << ((bits >> 4) & 7)) - bias;
}

function alawMagnitude(code: number): number {
  const bits = code ^ 0x55;
  const exponent = (bits >> 4) & 7;
  const mantissa = (bits & 15) * 16 + 8;
  return exponent === 0 ? mantissa : (mantissa + 256) << (exponent - 1);
}

function byteValue(byte: number, encoding: WavEncoding, scale: number): number {
  // Eight-bit samples alone are unsigned, and stay so unless they are scaled.
  if (encoding === "pcm") return scale === 1 ? byte : (byte - 128) * scale;
  const magnitude = encoding === "ulaw" ? ulawMagnitude(byte) : alawMagnitude(byte);
  // Unlike a negation, this gives no -0.
  return (byte & 0x80 ? magnitude : 0 - magnitude) * scale;
}

const word = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Any one sample, of `size` bytes. */
function sampleAt(bytes: Uint8Array, at: number, size: number, codec: Codec, scale: number): number | bigint {
  const { fmt, encoding, width, packing, fullScale } = codec;
  if (size === 1) return byteValue(bytes[at], encoding, scale);
  for (let i = 0; i < size; i++) word.setUint8(i, bytes[at + (fmt._littleEndian ? size - 1 - i : i)]);
  if (encoding === "float") return (width > 4 ? word.getFloat64(0) : word.getFloat32(0)) / fullScale;
  const spareBits = packing === "low" ? 32 - (fmt.bitsPerSample ?? 0) : 0;
  if (width <= 4) return ((word.getInt32(0) << spareBits) >> (32 - 8 * width)) * scale;
  const value = word.getBigInt64(0) >> BigInt(64 - 8 * width);
  return scale === 1 ? value : Number(value) * scale;
}

/** The loop for samples of `size` bytes, unless they are of a rare kind. */
function kernelFor({ fmt, encoding, width, fullScale }: Codec, size: number, scale: number): Kernel | undefined {
  if (size === 1) {
    fillTable((byte) => byteValue(byte, encoding, scale));
    return lookUpBytes;
  }
  if (!fmt._littleEndian || size !== width || fullScale !== 1) return undefined;
  if (encoding === "float") return size === 4 ? splitFloat32 : splitFloat64;
  return INTEGER_KERNELS[size];
}

/** The fewest frames whose samples fill the lanes evenly. */
function framesATurn(channels: number): number {
  if (channels % 4 === 0) return 1;
  return channels % 2 === 0 ? 2 : 4;
}

/** Runs `kernel` over all frames but the last few, and returns how many it has done. */
function runKernel(kernel: Kernel, bytes: Uint8Array, size: number, planes: WavSamples[], scale: number): number {
  const channels = planes.length;
  const frameBytes = channels * size;
  const step = framesATurn(channels);
  const frames = planes[0].length - (planes[0].length % step);
  const tileFrames = Math.max(Math.floor(TILE_BYTES / frameBytes / step) * step, LEAST_TILE_FRAMES);
  for (let from = 0; from < frames; from += tileFrames) {
    const end = Math.min(tileFrames, frames - from);
    const view = new DataView(bytes.buffer, bytes.byteOffset + from * frameBytes, end * frameBytes);
    const laneOf = (sample: number): WavSamples =>
      planes[sample % channels].subarray(from + Math.floor(sample / channels), from + end);
    for (let first = 0; first < step * channels; first += LANES) {
      const lanes = [laneOf(first), laneOf(first + 1), laneOf(first + 2), laneOf(first + 3)];
      kernel({ view, at: first * size, stride: step * frameBytes, lanes, step, end }, scale);
    }
  }
  return frames;
}

/** Whether the file holds one channel of floats just as the array does. */
function isCopy({ fmt, encoding, width, fullScale }: Codec, planes: WavSamples[]): boolean {
  const isSameType = encoding === "float" && fullScale === 1 && width === planes[0].BYTES_PER_ELEMENT;
  return planes.length === 1 && isSameType && fmt._littleEndian && HOST_IS_LITTLE_ENDIAN;
}

/** Fills `planes` from interleaved frames. Integers are multiplied by `scale`. */
export function decodeFrames(codec: Codec, bytes: Uint8Array, planes: WavSamples[], scale: number): void {
  if (isCopy(codec, planes)) {
    const [{ buffer, byteOffset, byteLength }] = planes;
    return new Uint8Array(buffer, byteOffset).set(bytes.subarray(0, byteLength));
  }
  const size = codec.blockBytes / planes.length;
  const kernel = kernelFor(codec, size, scale);
  const done = kernel ? runKernel(kernel, bytes, size, planes, scale) : 0;
  for (let i = done, at = done * codec.blockBytes; i < planes[0].length; i++) {
    for (const plane of planes) {
      plane[i] = sampleAt(bytes, at, size, codec, scale);
      at += size;
    }
  }
}
