import { ParseError, type WavRange } from "../../index.js";
import { note, type Part, type Preview, type Previewer } from "../preview/preview.js";
import { TableOutline } from "../table/plot.js";
import { MOST_PLAYED_FRAMES } from "./playable.js";
import { openWav, tableOf } from "./source.js";

const MOST_MARKS = 200;

/** The samples as an export has them, with channels numbered as in its CSV. */
export const preview: Previewer = async (input, { selection, soFar }) => {
  const { start = 0, end = Infinity } = selection as WavRange;
  const audio = await openWav(input);
  const { sampleRate, channels } = audio;
  const outline = new TableOutline(tableOf(audio, selection), async (first, last) =>
    tableOf(await openWav(input), { start: start + first, end: start + last }),
  );

  function look(frames: number): Preview {
    const marks = audio.cues
      .slice(0, MOST_MARKS)
      .map(({ id, offset, label }) => ({ x: offset / sampleRate, text: label ?? `cue ${id}` }))
      .sort((a, b) => a.x - b.x);
    const plot = { ...outline.plot("Time (s)", frames), marks };
    const parts: Part[] = [{ kind: "sound" }, plot];
    const drawn = plot.series.length;
    if (channels > drawn) parts.push(note(`The first ${drawn} of ${channels} channels are drawn.`));
    if (frames > MOST_PLAYED_FRAMES)
      parts.push(note(`Play gives ${Math.floor(MOST_PLAYED_FRAMES / sampleRate)} seconds, from the frame in Start.`));
    return { parts, minor: ["--packing", "--pcm"] };
  }

  soFar?.(() => look(Math.max(outline.rows, Math.min(audio.frames ?? 0, end) - start)));
  try {
    await outline.read();
  } catch (error) {
    // What came before the damage is drawn, and the error is reported with the fields.
    if (!(error instanceof ParseError) || outline.rows === 0) throw error;
  }
  return outline.rows > 0 ? look(outline.rows) : { parts: [note("There are no samples.")] };
};
