// Writes the plainest WAV that holds the samples exactly: little-endian integers, or floats if they are floats.
import type { WavSamples } from "../../index.js";
import { latin1Bytes } from "../../reading/text.js";
import { concat } from "../../runtime/memory.js";
import { ParseError } from "../../runtime/parse-error.js";
import { HOST_IS_LITTLE_ENDIAN } from "../../runtime/typed-array.js";
import { WavFormatTag } from "../../wav/internal.js";
import { bytesOf } from "../export/bytes.js";

export interface PlainFormat {
  readonly float: boolean;
  readonly channels: number;
  readonly sampleRate: number;
  /** Bytes in a sample. */
  readonly width: number;
}

const UNSET = 0xffffffff;

/** Little-endian integers of `width` bytes. */
function integers(width: number, ...values: number[]): Uint8Array {
  const byteOf = (value: number, index: number): number => Math.floor(value / 256 ** index) % 256;
  return Uint8Array.from(values.flatMap((value) => Array.from({ length: width }, (_, i) => byteOf(value, i))));
}

function chunk(id: string, ...parts: Uint8Array[]): Uint8Array {
  const body = concat(parts);
  return concat([latin1Bytes(id), integers(4, body.length), body]);
}

/**
 * All that comes before the samples. With `roomy` its length is the same for any number of frames: a `JUNK` chunk
 * keeps the place that `ds64` takes once the file passes 4 GiB.
 */
export function plainHeader(
  { float, channels, sampleRate, width }: PlainFormat,
  frames: number,
  roomy: boolean,
): Uint8Array {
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
    ? concat([chunk("fmt ", ...fmt, integers(2, 0)), chunk("fact", integers(4, Math.min(frames, UNSET)))])
    : chunk("fmt ", ...fmt);
  const junk = roomy ? chunk("JUNK", new Uint8Array(28)) : new Uint8Array(0);
  const riffSize = "WAVE".length + junk.length + described.length + 8 + size + (size % 2);
  const long = riffSize >= UNSET;
  if (long && !roomy) throw new ParseError("limit", "the input grew past 4 GiB of samples while it was being read");
  return concat([
    latin1Bytes(long ? "RF64" : "RIFF"),
    integers(4, long ? UNSET : riffSize),
    latin1Bytes("WAVE"),
    long ? chunk("ds64", integers(8, riffSize, size, frames), integers(4, 0)) : junk,
    described,
    latin1Bytes("data"),
    integers(4, long ? UNSET : size),
  ]);
}

/** The low `width` bytes of each sample, least first. */
export function pack(samples: WavSamples, width: number): Uint8Array {
  const held = samples.BYTES_PER_ELEMENT;
  const bytes = bytesOf(samples);
  const [first, step] = HOST_IS_LITTLE_ENDIAN ? [0, 1] : [held - 1, -1];
  if (held === width && first === 0) return bytes;
  const packed = new Uint8Array(samples.length * width);
  for (let from = first, at = 0; at < packed.length; from += held) {
    for (let i = 0; i < width; i++) packed[at++] = bytes[from + i * step];
  }
  return packed;
}
