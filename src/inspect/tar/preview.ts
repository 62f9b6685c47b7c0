import type { TarArchive } from "../../index.js";
import { bar, type Html, htmlTable } from "../preview/html.js";
import { sizeText } from "../text.js";

export function tar({ entries }: TarArchive): Html {
  const largest = entries.reduce((most, { size }) => Math.max(most, size), 0);
  return htmlTable(["Type", "Size", "", "Path"], entries, ({ path, linkPath, type, size }) => [
    type,
    sizeText(size),
    bar(0, size, largest),
    (linkPath === undefined ? path : `${path} → ${linkPath}`).slice(0, 1000),
  ]);
}
