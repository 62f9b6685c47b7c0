import type { Fit, FormatEntry } from "../reading/format.js";
import { type Whole } from "../runtime/source.js";
import type { LabviewOptions } from "./values/decoding.js";
import type { LabviewFile } from "./file.js";
import { isDatalog } from "./open.js";
import { parseLabview } from "./parse.js";
import { mayBeTable } from "./text/glance.js";
import { isLvm } from "./text/lvm-header.js";

function fit(bytes: Whole): Fit {
  if (isDatalog(bytes) || isLvm(bytes)) return "certain";
  return mayBeTable(bytes) ? "if-named" : "no";
}

export const labview: FormatEntry<LabviewFile, LabviewOptions> = {
  name: "labview",
  extensions: [".dat", ".lvm"],
  chosenBy: ["type", "skip", "header", "separator", "decimal"],
  streamer: "streamLabview",
  fit,
  parse: parseLabview,
};
