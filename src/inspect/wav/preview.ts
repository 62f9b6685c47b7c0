import type { WavStream } from "../../index.js";
import { widthOf } from "../../wav/internal.js";
import { note, type Part, type Previewer } from "../preview/preview.js";
import { evenly, Growing, MOST_SERIES } from "../preview/series.js";
import { openWav } from "./source.js";

/** What the samples of a plot may take. */
const MOST_BYTES = 2 ** 30;
const MOST_MARKS = 200;

/** The narrowest array that holds the samples. */
function arrayFor(audio: WavStream): typeof Int16Array | typeof Float32Array | typeof Float64Array {
  const width = widthOf(audio.encoding, audio.bitsPerSample);
  if (width <= 2 && audio.encoding !== "float") return Int16Array;
  return width <= (audio.encoding === "float" ? 4 : 3) ? Float32Array : Float64Array;
}

/** The samples as an export has them, with channels numbered as in its CSV. */
export const wav: Previewer = async (input) => {
  const audio = await openWav(input);
  const { sampleRate, channels, encoding } = audio;
  const [type, shown] = [arrayFor(audio), Math.min(channels, MOST_SERIES)];
  const mostFrames = Math.floor(MOST_BYTES / type.BYTES_PER_ELEMENT / shown);
  // A header may promise more than there is.
  const expected = Math.min(audio.frames ?? 0, mostFrames, input.size ?? 0);
  const planes = Array.from({ length: shown }, () => new Growing(type, expected));
  const notes: Part[] = channels > shown ? [note(`The first ${shown} of ${channels} channels are drawn.`)] : [];
  for await (const block of audio.sampleBlocks()) {
    if (planes[0].length + block[0].length > mostFrames) {
      notes.push(note(`The first ${Math.floor(planes[0].length / sampleRate)} seconds are drawn.`));
      break;
    }
    planes.forEach((plane, i) => plane.add(block[i]));
  }
  if (planes[0].length === 0) return { parts: [note("The recording has no samples.")] };
  const single = encoding === "float" && type === Float32Array;
  const x = evenly(0, 1 / (sampleRate || 1));
  const series = planes.map(({ values }, i) => ({ label: `ch${i + 1}`, values, x, single }));
  const marks = audio.cues
    .slice(0, MOST_MARKS)
    .map(({ id, offset, label }) => ({ x: offset / sampleRate, text: label ?? `cue ${id}` }))
    .sort((a, b) => a.x - b.x);
  return { parts: [{ kind: "sound" }, { kind: "plot", xLabel: "Time (s)", series, marks }, ...notes] };
};
