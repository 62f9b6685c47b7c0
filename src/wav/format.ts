import type { FormatEntry } from "../reading/format.js";
import type { ReadOptions } from "../reading/reading.js";
import { latin1 } from "../runtime/text.js";
import type { WavAudio } from "./audio.js";
import { parseWav } from "./parse.js";
import { SIGNATURE } from "./root.js";

export const wav: FormatEntry<WavAudio, ReadOptions> = {
  name: "wav",
  extensions: [".wav", ".wave", ".bwf", ".rf64"],
  streamer: "streamWav",
  fit(bytes) {
    const start = latin1(bytes.subarray(0, 12));
    if (SIGNATURE.test(start)) return "certain";
    // Cut before its form type, it could as well be any other RIFF file.
    return start.length < 12 && /^(RIF[FX]|RF64|BW64)/.test(start) ? "if-named" : "no";
  },
  parse: parseWav,
};
