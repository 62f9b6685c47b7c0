// What a `fmt ` chunk means for the bytes of `data`.
import { type WavFmt, WavFormatTag } from "../../generated/wav.js";
import type { Reading } from "../reading/reading.js";
import { ParseError } from "../runtime/parse-error.js";

/** How samples are stored. Those of `other`, such as MP3 or GSM, are not decoded. */
export type WavEncoding = "pcm" | "float" | "ulaw" | "alaw" | "ima-adpcm" | "ms-adpcm" | "other";

export interface Codec {
  readonly fmt: WavFmt;
  /** Where `fmt` lies. */
  readonly offset: number;
  readonly encoding: WavEncoding;
  /** Bytes in one decoded sample. */
  readonly width: number;
  /** Bytes that decode by themselves: a frame, or an ADPCM block. */
  readonly blockBytes: number;
  readonly blockFrames: number;
  /** The frames in the first `length` bytes of a block. */
  framesIn(length: number): number;
}

function encodingOf({ codec, bitsPerSample: bits = 0 }: WavFmt): WavEncoding {
  if (codec === WavFormatTag.PCM && bits > 0 && bits <= 64) return "pcm";
  if (codec === WavFormatTag.IEEE_FLOAT && (bits === 32 || bits === 64)) return "float";
  if (codec === WavFormatTag.MULAW) return "ulaw";
  if (codec === WavFormatTag.ALAW) return "alaw";
  if (codec === WavFormatTag.IMA_ADPCM && bits === 4) return "ima-adpcm";
  if (codec === WavFormatTag.MS_ADPCM && bits === 4) return "ms-adpcm";
  return "other";
}

export function codecOf(fmt: WavFmt, offset: number, reading: Reading): Codec {
  const { numChannels: channels, bitsPerSample = 0, blockAlign, framesPerBlock } = fmt;
  const encoding = encodingOf(fmt);
  const width = encoding === "pcm" || encoding === "float" ? Math.ceil(bitsPerSample / 8) : 2;
  const framesIn = (length: number): number => {
    // An IMA block has a header of 4 bytes and one frame, then words of eight. Microsoft's has 7 bytes and two frames.
    if (encoding === "ima-adpcm" && length >= 4 * channels) return Math.floor(length / channels / 4) * 8 - 7;
    if (encoding === "ms-adpcm" && length >= 7 * channels) return Math.floor((length / channels) * 2) - 12;
    return 0;
  };
  const claim = `the block align is ${blockAlign}`;
  let blockBytes = blockAlign;
  let blockFrames = 1;
  if (encoding === "other") blockBytes = 1;
  else if (encoding.endsWith("adpcm")) {
    blockFrames = framesIn(blockAlign);
    if (blockFrames === 0) throw new ParseError("malformed", `${claim}, too small`, { offset });
    if (framesPerBlock && framesPerBlock !== blockFrames) {
      reading.warn("malformed", `${claim}, which holds ${blockFrames} frames, not ${framesPerBlock}`, offset);
    }
  } else {
    blockBytes = channels * (encoding.endsWith("law") ? 1 : width);
    if (blockAlign !== blockBytes) reading.warn("malformed", `${claim}, but a frame takes ${blockBytes} bytes`, offset);
  }
  return { fmt, offset, encoding, width, blockBytes, blockFrames, framesIn };
}

/** The frames in `size` bytes. `fact`, the stated count, is often wrong, so it only trims the last block's padding. */
export function countFrames(codec: Codec, size: number, fact: number | undefined): number {
  const { fmt, blockBytes, blockFrames } = codec;
  if (codec.encoding === "other") return fact || (fmt.byteRate && Math.round((size / fmt.byteRate) * fmt.sampleRate));
  const short = codec.framesIn(size % blockBytes);
  const held = Math.floor(size / blockBytes) * blockFrames + short;
  return fact && fact < held && fact > held - (short || blockFrames) ? fact : held;
}

/** The name that the description gives a format tag, such as `MP3`. */
export function tagName(tag: number): string | undefined {
  return Object.entries(WavFormatTag).find(([, value]) => value === tag)?.[0];
}
