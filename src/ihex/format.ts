import type { FormatEntry } from "../reading/format.js";
import { fitIhex } from "./fit.js";
import type { IhexImage } from "./image.js";
import type { IhexOptions } from "./options.js";
import { parseIhex } from "./parse.js";

export const ihex: FormatEntry<IhexImage, IhexOptions> = {
  name: "ihex",
  extensions: [".hex", ".ihex", ".ihx", ".h86", ".mcs", ".eep", ".a43"],
  fit: fitIhex,
  parse: parseIhex,
};
