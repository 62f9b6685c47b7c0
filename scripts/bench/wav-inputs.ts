// The sound of the WAV jobs, in each encoding. The encoders are plain ones: their output is valid and follows the signal.
import { type Format, integers } from "../samples/wav/riff.js";
import { random } from "./job.js";

export interface Encoded {
  readonly format: Format;
  /** What follows the common fields of `fmt `. */
  readonly extension?: Uint8Array;
  readonly bytes: Uint8Array;
}

/** A tone in each channel, over noise, interleaved. */
export function signal(length: number, channels: number): Float32Array {
  const next = random(channels);
  const tone = (i: number): number => Math.sin(Math.floor(i / channels) * (0.063 - 0.004 * (i % channels)));
  return new Float32Array(length).map((_, i) => 0.7 * tone(i) + 0.1 * (next() - 0.5));
}

export function pcm(samples: Float32Array, bits: number): Encoded {
  const width = bits / 8;
  const bytes = Buffer.alloc(samples.length * width);
  samples.forEach((sample, i) => {
    const value = Math.round(sample * 2 ** (bits - 1));
    if (width === 1) bytes[i] = value + 128;
    else bytes.writeIntLE(value, i * width, width);
  });
  return { format: { bits }, bytes };
}

export function floats(samples: Float32Array | Float64Array): Encoded {
  return { format: { tag: 3, bits: 8 * samples.BYTES_PER_ELEMENT }, bytes: new Uint8Array(samples.buffer) };
}

/** By the smooth curve that both laws of G.711 come close to. */
export function companded(samples: Float32Array, law: "ulaw" | "alaw"): Encoded {
  const bytes = new Uint8Array(samples.length).map((_, i) => {
    const magnitude = Math.round((127 * Math.log1p(255 * Math.abs(samples[i]))) / Math.log(256));
    return (samples[i] < 0 ? 0 : 0x80) | (magnitude ^ (law === "ulaw" ? 0x7f : 0x55));
  });
  return { format: { tag: law === "ulaw" ? 7 : 6, bits: 8 }, bytes };
}

/** An ADPCM block has this many for each channel. */
const BLOCK_BYTES = 1024;

/** Fills in one channel's part of a block. `sampleAt` takes a frame of the block, and gives a 16-bit integer. */
type EncodeChannel = (block: Buffer, channel: number, sampleAt: (frame: number) => number) => void;

/** As many whole blocks as `samples` fill. */
function blocksOf(samples: Float32Array, channels: number, frames: number, encode: EncodeChannel): Uint8Array {
  const count = Math.floor(samples.length / channels / frames);
  const bytes = Buffer.alloc(count * channels * BLOCK_BYTES);
  for (let index = 0; index < count; index++) {
    const block = bytes.subarray(index * channels * BLOCK_BYTES);
    for (let channel = 0; channel < channels; channel++) {
      encode(block, channel, (frame) => Math.round(samples[(index * frames + frame) * channels + channel] * 2 ** 15));
    }
  }
  return bytes;
}

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

export function imaAdpcm(samples: Float32Array, channels: number): Encoded {
  const frames = 1 + (BLOCK_BYTES - 4) * 2;
  const steps = Array.from({ length: 89 }, (_, i) => Math.floor(clamp(7.46412 * 1.1 ** i, 7 + i, 32767)));
  const bytes = blocksOf(samples, channels, frames, (block, channel, sampleAt) => {
    let sample = sampleAt(0);
    let index = 60;
    block.set(integers(2, sample, index), 4 * channel);
    for (let i = 0; i < frames - 1; i++) {
      const step = steps[index];
      const gap = sampleAt(i + 1) - sample;
      const size = Math.min(Math.floor((4 * Math.abs(gap)) / step), 7);
      const change = (step >> 3) + (size & 1 ? step >> 2 : 0) + (size & 2 ? step >> 1 : 0) + (size & 4 ? step : 0);
      sample = clamp(gap < 0 ? sample - change : sample + change, -32768, 32767);
      index = clamp(index + (size < 4 ? -1 : 2 * size - 6), 0, 88);
      block[4 * (((i >> 3) + 1) * channels + channel) + ((i >> 1) & 3)] |= (gap < 0 ? size + 8 : size) << (4 * (i & 1));
    }
  });
  return { format: { tag: 0x11, bits: 4, align: channels * BLOCK_BYTES }, extension: integers(2, 2, frames), bytes };
}

/** Every block takes the first pair of coefficients, which predicts the last sample. */
export function msAdpcm(samples: Float32Array, channels: number): Encoded {
  const frames = 2 + (BLOCK_BYTES - 7) * 2;
  const adaptation = [230, 230, 230, 230, 307, 409, 512, 614, 768];
  const bytes = blocksOf(samples, channels, frames, (block, channel, sampleAt) => {
    let sample = sampleAt(1);
    let step = 512;
    [step, sample, sampleAt(0)].forEach((value, row) =>
      block.writeInt16LE(value, channels * (1 + 2 * row) + 2 * channel),
    );
    for (let i = 2, half = channel; i < frames; i++, half += channels) {
      const code = clamp(Math.round((sampleAt(i) - sample) / step), -8, 7);
      sample = clamp(sample + code * step, -32768, 32767);
      step = Math.max((adaptation[Math.abs(code)] * step) >> 8, 16);
      block[7 * channels + (half >> 1)] |= (code & 15) << (half & 1 ? 0 : 4);
    }
  });
  const extension = integers(2, 32, frames, 7, 256, 0, 512, -256, 0, 0, 192, 64, 240, 0, 460, -208, 392, -232);
  return { format: { tag: 2, bits: 4, align: channels * BLOCK_BYTES }, extension, bytes };
}
