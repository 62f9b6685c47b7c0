// Turns the bytes of `data` into one array a channel.
import { allocate } from "../../runtime/memory.js";
import { ParseError } from "../../runtime/parse-error.js";
import { Stream } from "../../runtime/stream.js";
import { hex } from "../../runtime/text.js";
import { decodeAdpcm } from "./adpcm.js";
import { type Codec, tagName } from "../codec.js";
import { decodeFrames } from "./pcm.js";
import { arrayFor, type WavSamples } from "../samples.js";

export function checkDecodable({ fmt, offset, encoding }: Codec): void {
  if (encoding !== "other") return;
  const what = `${tagName(fmt.codec) ?? "unknown"} samples (format ${hex(fmt.codec, 4)}, ${fmt.bitsPerSample ?? 0} bits)`;
  throw new ParseError("unsupported", `${what} are not decoded`, { offset });
}

export function allocatePlanes({ fmt, encoding, width }: Codec, frames: number, scaled: boolean): WavSamples[] {
  const type = scaled ? Float32Array : arrayFor(encoding, width);
  return Array.from({ length: fmt.numChannels }, () => allocate(type, frames));
}

/** Fills `planes` from `bytes`, which begin with a block and lie at `offset`. With `scaled`, full scale is 1. */
export function decode(
  codec: Codec,
  bytes: Uint8Array,
  offset: number,
  planes: WavSamples[],
  scaled: boolean,
): WavSamples[] {
  const { encoding, width } = codec;
  if (codec.evidence) codec.evidence.isGiven = true;
  const scale = scaled ? 2 ** (1 - 8 * width) : 1;
  if (encoding === "ima-adpcm" || encoding === "ms-adpcm") decodeAdpcm(codec, new Stream(bytes, offset), planes, scale);
  else decodeFrames(codec, bytes, planes, scale);
  return planes;
}

/** The `count` frames that follow the first `lead` in `bytes`, which begin with a block and lie at `offset`. */
export function decodePart(
  codec: Codec,
  bytes: Uint8Array,
  offset: number,
  lead: number,
  count: number,
  scaled: boolean,
): WavSamples[] {
  const planes = decode(codec, bytes, offset, allocatePlanes(codec, lead + count, scaled), scaled);
  return lead > 0 ? planes.map((plane) => plane.slice(lead)) : planes;
}
