import type { FormatEntry } from "../reading/format.js";
import type { ReadOptions } from "../reading/reading.js";
import type { BmpImage } from "./image.js";
import { parseBmp } from "./parse.js";
import { fitBmp } from "./signature.js";

export const bmp: FormatEntry<BmpImage, ReadOptions> = {
  name: "bmp",
  extensions: [".bmp", ".dib", ".rle"],
  fit: fitBmp,
  parse: parseBmp,
};
