import type { Exporter } from "../exporter.js";
import { writeCsv } from "./csv.js";
import { writeJson } from "./json.js";
import { writeNpy } from "./npy.js";

const takes = ["channels", "field"] as const;

export const labview: Exporter = {
  csv: { takes, write: writeCsv },
  npy: { takes, write: writeNpy },
  json: { takes, write: writeJson },
};
