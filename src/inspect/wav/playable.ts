// A recording as 16-bit PCM, which every browser plays.
import type { WavRange } from "../../index.js";
import type { Export } from "../export/exporter.js";
import { pack, plainHeader } from "./plain.js";
import { openWav } from "./source.js";

/** Browsers refuse a lower rate, so below it each sample is repeated. */
const LEAST_RATE = 8000;
/** Further channels are mixed into these. */
const MOST_CHANNELS = 2;

/** More would take long to convert before the first sound. */
export const MOST_PLAYED_FRAMES = 2 ** 25;

export const playable: Export<WavRange> = {
  rewritesStart: true,
  async write(input, sink, { start = 0, end = Infinity }) {
    const audio = await openWav(input);
    const repeats = Math.ceil(LEAST_RATE / Math.max(audio.sampleRate, 100));
    const channels = Math.min(audio.channels, MOST_CHANNELS);
    const gain = 0x7fff / Math.ceil(audio.channels / channels);
    const format = { float: false, channels, sampleRate: audio.sampleRate * repeats, width: 2 };
    await sink.write(plainHeader(format, 0, true));
    let frames = 0;
    for await (const planes of audio.blocks({ start, end: Math.min(end, start + MOST_PLAYED_FRAMES) })) {
      const length = planes[0].length * repeats;
      const mixed = new Int16Array(length * channels);
      planes.forEach((plane, channel) => {
        for (let i = 0, at = channel % channels; i < length; i++, at += channels)
          mixed[at] += Math.max(-1, Math.min(1, plane[Math.floor(i / repeats)] || 0)) * gain;
      });
      await sink.write(pack(mixed, 2));
      frames += length;
    }
    await sink.rewriteStart(plainHeader(format, frames, true));
  },
};
