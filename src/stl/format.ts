import type { FormatEntry } from "../reading/format.js";
import type { ReadOptions } from "../reading/reading.js";
import { fitStl } from "./encoding.js";
import type { StlMesh } from "./mesh.js";
import { parseStl } from "./parse.js";

export const stl: FormatEntry<StlMesh, ReadOptions> = {
  name: "stl",
  extensions: [".stl"],
  fit: fitStl,
  parse: parseStl,
};
