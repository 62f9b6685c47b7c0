import type { FormatEntry } from "../reading/format.js";
import type { TextOptions } from "../reading/text-reading.js";
import { fitStl } from "./encoding.js";
import type { StlMesh } from "./mesh.js";
import { parseStl } from "./parse.js";

export const stl: FormatEntry<StlMesh, TextOptions> = {
  name: "stl",
  extensions: [".stl"],
  fit: fitStl,
  parse: parseStl,
};
