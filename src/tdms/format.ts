import type { FormatEntry } from "../reading/format.js";
import type { TextOptions } from "../reading/text-reading.js";
import type { TdmsFile } from "./file.js";
import { parseTdms } from "./parse.js";
import { fitTdms } from "./segments/signature.js";

export const tdms: FormatEntry<TdmsFile, TextOptions> = {
  name: "tdms",
  extensions: [".tdms", ".tdms_index"],
  jumps: true,
  fit: fitTdms,
  parse: parseTdms,
};
