// A preview as plain data, with no more of each series than a screen shows.
import type { Part, Preview } from "../../inspect/preview/preview.js";
import { PLOT_COLUMNS, thinned } from "../../inspect/preview/series.js";

export function forScreen(preview: Preview): Preview {
  const parts = preview.parts.map((part): Part => {
    if (part.kind === "table") return { ...part, turn: undefined };
    if (part.kind !== "plot") return part;
    return { ...part, series: part.series.map((series) => thinned(series, PLOT_COLUMNS)), closer: undefined };
  });
  return { ...preview, parts };
}
