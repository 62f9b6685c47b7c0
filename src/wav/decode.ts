// Turns the bytes of `data` into one array a channel.
import { allocate } from "../runtime/memory.js";
import { ParseError } from "../runtime/parse-error.js";
import { Stream } from "../runtime/stream.js";
import { hex } from "../runtime/text.js";
import { decodeImaBlock, decodeMsBlock } from "./adpcm.js";
import { type Codec, tagName } from "./codec.js";
import { decodeFrames } from "./pcm.js";
import { arrayFor, type WavSamples } from "./samples.js";

export function checkDecodable({ fmt, offset, encoding }: Codec): void {
  if (encoding !== "other") return;
  const what = `${tagName(fmt.codec) ?? "unknown"} samples (format ${hex(fmt.codec, 4)}, ${fmt.bitsPerSample ?? 0} bits)`;
  throw new ParseError("unsupported", `${what} are not decoded`, { offset });
}

/** Decodes `frames` from `bytes`, which begin with a block and lie at `offset`. With `scaled`, to floats from -1 to 1. */
export function decode(codec: Codec, bytes: Uint8Array, offset: number, frames: number, scaled: boolean): WavSamples[] {
  const { fmt, encoding, width, blockBytes, blockFrames } = codec;
  checkDecodable(codec);
  const type = scaled ? Float32Array : arrayFor(encoding, width);
  const planes = Array.from({ length: fmt.numChannels }, () => allocate(type, frames));
  const scale = scaled && encoding !== "float" ? 2 ** (1 - 8 * width) : 1;
  const decodeBlock = encoding === "ima-adpcm" ? decodeImaBlock : encoding === "ms-adpcm" && decodeMsBlock;
  if (!decodeBlock) decodeFrames(codec, bytes, planes, scale);
  else {
    const io = new Stream(bytes, offset);
    for (let from = 0; from < frames; from += blockFrames) {
      const block = io.substream(Math.min(blockBytes, io.remaining));
      decodeBlock(block, planes, from, Math.min(from + blockFrames, frames), scale, fmt);
    }
  }
  return planes;
}
