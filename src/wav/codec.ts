// What a `fmt ` chunk means for the bytes of `data`.
import { type WavFmt, WavFormatTag } from "../../generated/wav.js";
import { ParseError } from "../runtime/parse-error.js";
import type { Reading } from "../runtime/reading.js";

/** How samples are stored. Those of `other`, such as MP3 or GSM, are not decoded. */
export type WavEncoding = "pcm" | "float" | "ulaw" | "alaw" | "ima-adpcm" | "ms-adpcm" | "other";

export interface Codec {
  readonly fmt: WavFmt;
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

export function codecOf(fmt: WavFmt, reading: Reading): Codec {
  const { numChannels: channels, bitsPerSample = 0, blockAlign, framesPerBlock } = fmt;
  const offset = fmt._io.origin + fmt._io.start;
  const encoding = encodingOf(fmt);
  const ima = encoding === "ima-adpcm";
  if (ima || encoding === "ms-adpcm") {
    // A block's header holds one or two whole frames. IMA's codes then come in words of eight.
    const framesIn = (length: number): number =>
      Math.max(
        0,
        ima
          ? Math.floor(length / channels / 4) * 8 - 7
          : length < 7 * channels
            ? 0
            : Math.floor((length * 2) / channels) - 12,
      );
    const blockFrames = framesIn(blockAlign);
    if (blockFrames === 0) throw new ParseError("malformed", `the block align is ${blockAlign}, too small`, { offset });
    if (framesPerBlock && framesPerBlock !== blockFrames) {
      reading.warn("malformed", `a block holds ${blockFrames} frames, not the stated ${framesPerBlock}`, offset);
    }
    return { fmt, encoding, width: 2, blockBytes: blockAlign, blockFrames, framesIn };
  }
  const companded = encoding === "ulaw" || encoding === "alaw";
  const width = companded ? 2 : Math.ceil(bitsPerSample / 8);
  const blockBytes = encoding === "other" ? 1 : channels * (companded ? 1 : width);
  if (encoding !== "other" && blockAlign !== blockBytes) {
    reading.warn("malformed", `the block align is ${blockAlign}, but a frame takes ${blockBytes} bytes`, offset);
  }
  return { fmt, encoding, width, blockBytes, blockFrames: 1, framesIn: () => 0 };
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
