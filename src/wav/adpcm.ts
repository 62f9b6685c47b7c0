// The two ADPCM codecs. Each function decodes one block into frames `from` up to `to`, times `scale`.
import { type WavFmt, WavImaBlockHeader, WavMsBlockHeader } from "../../generated/wav.js";
import type { Stream } from "../runtime/stream.js";
import type { WavSamples } from "./samples.js";

/** The specification's 89 step sizes, each a tenth above the last. The formula gives them exactly, in less code. */
const IMA_STEPS = /* @__PURE__ */ Int16Array.from({ length: 89 }, (_, i) => clamp(7.46412 * 1.1 ** i, 7 + i, 32767));

/** By the size of a code, in 256ths. */
const MS_ADAPTATION = [230, 230, 230, 230, 307, 409, 512, 614, 768];
/** The seven pairs that every file is meant to list. */
const MS_COEFFICIENTS = [256, 0, 512, -256, 0, 0, 192, 64, 240, 0, 460, -208, 392, -232];

function clamp(value: number, least: number, most: number): number {
  return value < least ? least : value > most ? most : value;
}

export function decodeImaBlock(io: Stream, planes: WavSamples[], from: number, to: number, scale: number): void {
  const { data } = io;
  for (const out of planes) {
    let { firstSample: sample, stepIndex } = new WavImaBlockHeader(io);
    // A channel's words lie a row of all channels apart, and its header is the first of them.
    const header = io.start + io.pos - 4;
    out[from] = sample * scale;
    for (let i = 0; from + i + 1 < to; i++) {
      const code = data[header + ((i >> 3) + 1) * 4 * planes.length + ((i >> 1) & 3)] >> ((i & 1) * 4);
      const step = IMA_STEPS[stepIndex];
      // The reference decoder shifts and adds, which rounds otherwise than a multiplication would.
      const change =
        (step >> 3) + (code & 1) * (step >> 2) + ((code >> 1) & 1) * (step >> 1) + ((code >> 2) & 1) * step;
      sample = clamp(code & 8 ? sample - change : sample + change, -32768, 32767);
      stepIndex = clamp(stepIndex + (code & 4 ? (code & 3) * 2 + 2 : -1), 0, 88);
      out[from + i + 1] = sample * scale;
    }
  }
}

export function decodeMsBlock(
  io: Stream,
  planes: WavSamples[],
  from: number,
  to: number,
  scale: number,
  fmt: WavFmt,
): void {
  const channels = planes.length;
  const pairs = fmt.coefficients?.length ? fmt.coefficients : MS_COEFFICIENTS;
  const { predictors, state } = new WavMsBlockHeader(io, undefined, undefined, channels, pairs.length / 2);
  const { data } = io;
  const codes = io.start + io.pos;
  planes.forEach((out, channel) => {
    const nearWeight = pairs[predictors[channel] * 2];
    const farWeight = pairs[predictors[channel] * 2 + 1];
    let step = state[channel];
    let near = state[channels + channel];
    let far = state[channels * 2 + channel];
    out[from] = far * scale;
    if (from + 1 < to) out[from + 1] = near * scale;
    for (let i = from + 2, half = channel; i < to; i++, half += channels) {
      const code = (data[codes + (half >> 1)] << (24 + (half & 1) * 4)) >> 28;
      const predicted = (near * nearWeight + far * farWeight) >> 8;
      far = near;
      near = clamp(predicted + code * step, -32768, 32767);
      // Only damage reaches the upper bound, which keeps the product within 32 bits.
      step = clamp((MS_ADAPTATION[Math.abs(code)] * step) >> 8, 16, 2 ** 21);
      out[i] = near * scale;
    }
  });
}
