import { Hidden } from "../reading/members.js";
import type { Contents, Recording } from "./contents.js";
import { decode } from "./decode.js";
import { WavFacts } from "./facts.js";
import type { WavSamples } from "./samples.js";

const DECODE = /* @__PURE__ */ new Hidden<(scaled: boolean) => WavSamples[]>();

/** A WAV recording. Its samples are decoded from the input each time they are asked for. */
export class WavAudio extends WavFacts {
  declare readonly frames: number;
  declare readonly duration: number;

  /** @internal */
  constructor(contents: Contents, { codec, data }: Recording, bytes: Uint8Array) {
    super(contents, codec);
    const { offset, size } = data;
    const { frames } = this;
    DECODE.set(this, (scaled) =>
      contents.reading.guard(() => decode(codec, bytes.subarray(offset, offset + size), offset, frames, scaled)),
    );
  }

  /** One array a channel, with full scale at -1 and 1. Float samples are not clipped. */
  toFloat32(): Float32Array[] {
    return DECODE.of(this)(true) as Float32Array[];
  }

  /** One array a channel, in the file's own integer or float type. µ-law, A-law and ADPCM give 16-bit integers. */
  samples(): WavSamples[] {
    return DECODE.of(this)(false);
  }
}
