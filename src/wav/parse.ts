import { type Input, toBytes } from "../runtime/input.js";
import { Reading, type ReadOptions } from "../runtime/reading.js";
import { WavAudio } from "./audio.js";
import { Contents } from "./contents.js";
import { readRoot, walk } from "./walk.js";

/** Reads a WAV recording. */
export function parseWav(input: Input, options?: ReadOptions): WavAudio {
  const reading = new Reading("wav", options);
  const bytes = toBytes(input);
  return reading.guard(() => {
    const contents = new Contents(readRoot(bytes), reading);
    const source = { offset: 0 };
    const steps = walk(source, contents);
    for (let rest = bytes; ;) {
      const step = steps.next(rest);
      if (step.done) return new WavAudio(contents, step.value, bytes);
      const [action, length] = step.value;
      if (action !== "skip" && action !== "samples") continue;
      rest = rest.subarray(length);
      source.offset = bytes.length - rest.length;
    }
  });
}
