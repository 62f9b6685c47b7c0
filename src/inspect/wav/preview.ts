import type { WavAudio } from "../../index.js";
import type { Html } from "../preview/html.js";
import { traces } from "../preview/traces.js";

export function wav(audio: WavAudio): Html {
  return traces(audio.frames === 0 ? [] : audio.toFloat32().map((values, i) => ({ label: `Channel ${i}`, values })));
}
