// The two ADPCM codecs. Each sample follows from the one before, so a channel of a block is decoded in one go.
import { WavImaBlockHeader, WavMsBlockHeader } from "../../../generated/wav.js";
import type { Stream } from "../../runtime/stream.js";
import type { Codec } from "../codec.js";
import type { WavSamples } from "../samples.js";

/** Frames `from` up to `to` of every plane, which are to be filled with samples times `scale`. */
interface Target {
  readonly planes: WavSamples[];
  readonly from: number;
  readonly to: number;
  readonly scale: number;
}

function clamp(value: number, least: number, most: number): number {
  return value < least ? least : value > most ? most : value;
}

const IMA_STEP_COUNT = 89;

/** What a code does at a step: the change of the sample from bit 12 up, and below it the next step's row. */
function imaTransition(stepIndex: number, code: number): number {
  // Each of the specification's step sizes is a tenth above the last, and this formula gives them exactly.
  const step = clamp(7.46412 * 1.1 ** stepIndex, 7 + stepIndex, 32767) | 0;
  // The reference decoder shifts and adds, which rounds otherwise than a multiplication would.
  const change = (step >> 3) + (code & 1 ? step >> 2 : 0) + (code & 2 ? step >> 1 : 0) + (code & 4 ? step : 0);
  const nextIndex = clamp(stepIndex + (code & 4 ? (code & 3) * 2 + 2 : -1), 0, IMA_STEP_COUNT - 1);
  return ((code & 8 ? -change : change) << 12) | (nextIndex * 16);
}

/** A row a step, and a column a code. One look-up takes the place of branches that no processor can foresee. */
const IMA_TRANSITIONS = /* @__PURE__ */ Int32Array.from({ length: IMA_STEP_COUNT * 16 }, (_, i) =>
  imaTransition(i >> 4, i & 15),
);

function decodeImaBlock(io: Stream, { planes, from, to, scale }: Target): void {
  const { data } = io;
  // A channel's words lie a row of all channels apart, and its header is the first of them.
  const stride = 4 * planes.length;
  for (const out of planes) {
    let at = io.start + io.pos + stride;
    const header = new WavImaBlockHeader(io);
    let sample = header.firstSample;
    let row = header.stepIndex * 16;
    out[from] = sample * scale;
    for (let i = from + 1; i < to; at += stride) {
      let codes = data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24);
      for (const end = Math.min(i + 8, to); i < end; i++, codes >>= 4) {
        const transition = IMA_TRANSITIONS[row | (codes & 15)];
        row = transition & 0xfff;
        sample = clamp(sample + (transition >> 12), -32768, 32767);
        out[i] = sample * scale;
      }
    }
  }
}

/** By the four bits of a code, in 256ths. */
const MS_ADAPTATION = /* @__PURE__ */ Int32Array.from([
  230, 230, 230, 230, 307, 409, 512, 614, 768, 614, 512, 409, 307, 230, 230, 230,
]);
/** The seven pairs that every file is meant to list. */
const MS_COEFFICIENTS = [256, 0, 512, -256, 0, 0, 192, 64, 240, 0, 460, -208, 392, -232];

function decodeMsBlock(io: Stream, { planes, from, to, scale }: Target, pairs: ArrayLike<number>): void {
  const channels = planes.length;
  const { predictors, state } = new WavMsBlockHeader(io, undefined, undefined, channels, pairs.length / 2);
  const codes = io.readBytes(io.remaining);
  for (let channel = 0; channel < channels; channel++) {
    const out = planes[channel];
    const nearWeight = pairs[predictors[channel] * 2];
    const farWeight = pairs[predictors[channel] * 2 + 1];
    let step = state[channel];
    let near = state[channels + channel];
    let far = state[channels * 2 + channel];
    out[from] = far * scale;
    if (from + 1 < to) out[from + 1] = near * scale;
    for (let i = from + 2, half = channel; i < to; i++, half += channels) {
      const code = (codes[half >> 1] << (24 + (half & 1) * 4)) >> 28;
      const predicted = (Math.imul(near, nearWeight) + Math.imul(far, farWeight)) >> 8;
      far = near;
      near = clamp(predicted + Math.imul(code, step), -32768, 32767);
      // Only damage reaches the upper bound, which keeps the product within 32 bits.
      step = clamp(Math.imul(MS_ADAPTATION[code & 15], step) >> 8, 16, 2 ** 21);
      out[i] = near * scale;
    }
  }
}

/** Fills `planes` from the blocks in `io`, with samples times `scale`. */
export function decodeAdpcm(codec: Codec, io: Stream, planes: WavSamples[], scale: number): void {
  const { fmt, encoding, blockBytes, blockFrames } = codec;
  const pairs = fmt.coefficients?.length ? fmt.coefficients : MS_COEFFICIENTS;
  const frames = planes[0].length;
  for (let from = 0; from < frames; from += blockFrames) {
    const block = io.substream(Math.min(blockBytes, io.remaining));
    const target = { planes, from, to: Math.min(from + blockFrames, frames), scale };
    if (encoding === "ima-adpcm") decodeImaBlock(block, target);
    else decodeMsBlock(block, target, pairs);
  }
}
