import { ENCODING, FIELD } from "../flags/flag.js";
import { RANGE } from "../flags/range.js";
import type { Presentation } from "../presentation.js";
import { exporter } from "./export.js";
import { preview } from "./preview.js";
import { summary } from "./summary.js";

export const tdms: Presentation<"tdms"> = {
  title: "TDMS",
  summary,
  preview,
  exporter,
  reading: [ENCODING],
  exporting: [FIELD, ...RANGE],
};
