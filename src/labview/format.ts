import type { FormatEntry } from "../reading/format.js";
import { latin1 } from "../runtime/text.js";
import type { LabviewOptions } from "./decoding.js";
import type { LabviewFile } from "./file.js";
import { MAGIC } from "./open.js";
import { parseLabview } from "./parse.js";

export const labview: FormatEntry<LabviewFile, LabviewOptions> = {
  name: "labview",
  extensions: [".dat"],
  chosenBy: ["type"],
  streamer: "streamLabview",
  fit: (bytes) => (latin1(bytes.subarray(0, MAGIC.length)) === MAGIC ? "certain" : "no"),
  parse: parseLabview,
};
