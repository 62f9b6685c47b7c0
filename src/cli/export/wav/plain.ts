// Writes the plainest WAV that holds the samples exactly: little-endian integers, or floats if they are floats.
import { endianness } from "node:os";
import { WavFormatTag } from "../../../../generated/wav.js";
import type { WavSamples } from "../../../index.js";
import { ParseError } from "../../../runtime/parse-error.js";
import { bytesOf } from "../npy.js";

export interface PlainFormat {
  readonly float: boolean;
  readonly channels: number;
  readonly sampleRate: number;
  /** Bytes in a sample. */
  readonly width: number;
}

const UNSET = 0xffffffff;

/** Little-endian integers of `width` bytes. */
function integers(width: number, ...values: number[]): Buffer {
  const bytes = Buffer.alloc(width * values.length);
  values.forEach((value, i) => bytes.writeUIntLE(value, i * width, Math.min(width, 6)));
  return bytes;
}

function chunk(id: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(id), integers(4, body.length), body]);
}

/**
 * All that comes before the samples. With `roomy` its length is the same for any number of frames: a `JUNK` chunk
 * keeps the place that `ds64` takes once the file passes 4 GiB.
 */
export function plainHeader(
  { float, channels, sampleRate, width }: PlainFormat,
  frames: number,
  roomy: boolean,
): Buffer {
  const blockAlign = channels * width;
  if (blockAlign > 0xffff) {
    throw new ParseError("unsupported", `a frame of ${blockAlign} bytes is more than a WAV header can state`);
  }
  const size = frames * blockAlign;
  const fmt = [
    integers(2, float ? WavFormatTag.IEEE_FLOAT : WavFormatTag.PCM, channels),
    integers(4, sampleRate, Math.min(sampleRate * blockAlign, UNSET)),
    integers(2, blockAlign, width * 8),
  ];
  // Any format but PCM must state the size of its extension, and its length in frames.
  const described = float
    ? Buffer.concat([chunk("fmt ", ...fmt, integers(2, 0)), chunk("fact", integers(4, Math.min(frames, UNSET)))])
    : chunk("fmt ", ...fmt);
  const junk = roomy ? chunk("JUNK", Buffer.alloc(28)) : Buffer.alloc(0);
  const riffSize = "WAVE".length + junk.length + described.length + 8 + size + (size % 2);
  const long = riffSize >= UNSET;
  if (long && !roomy) throw new ParseError("limit", "the input grew past 4 GiB of samples while it was being read");
  return Buffer.concat([
    Buffer.from(long ? "RF64" : "RIFF"),
    integers(4, long ? UNSET : riffSize),
    Buffer.from("WAVE"),
    long ? chunk("ds64", integers(8, riffSize, size, frames), integers(4, 0)) : junk,
    described,
    Buffer.from("data"),
    integers(4, long ? UNSET : size),
  ]);
}

/** The low `width` bytes of each sample, least first. */
export function pack(samples: WavSamples, width: number): Uint8Array {
  const held = samples.BYTES_PER_ELEMENT;
  const bytes = bytesOf(samples);
  const [first, step] = endianness() === "LE" ? [0, 1] : [held - 1, -1];
  if (held === width && first === 0) return bytes;
  const packed = new Uint8Array(samples.length * width);
  for (let from = first, at = 0; at < packed.length; from += held) {
    for (let i = 0; i < width; i++) packed[at++] = bytes[from + i * step];
  }
  return packed;
}
