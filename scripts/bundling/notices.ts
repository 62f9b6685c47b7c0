// The licences of what the build copies into dist/ from packages that a user's install does not bring.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./options.js";

/** A file of a package; or, with a pattern, the comment in it that holds the licence. */
const NOTICES: readonly (readonly [what: string, file: string, comment?: RegExp])[] = [
  ["Prettier, in the generator", "prettier/LICENSE"],
  ["What Prettier itself bundles", "prettier/THIRD-PARTY-NOTICES.md"],
  ["acorn, in the generator", "acorn/LICENSE"],
  ["yaml, in the generator", "yaml/LICENSE"],
  ["Commander, in the command", "commander/LICENSE"],
  ["The bzip2 decoder, in the command and the page", "@openpgp/unbzip2-stream/LICENSE"],
  ["pako, in the command and the page", "pako/LICENSE"],
  ["fast-png, in the command and the page", "fast-png/LICENSE"],
  ["fflate, which fast-png uses", "fflate/LICENSE"],
  ["iobuffer, which fast-png uses", "iobuffer/LICENSE"],
  ["uPlot, in the page", "uplot/LICENSE"],
  ["The xz decoder", "xz-decompress/dist/package/xz-decompress.js", /\/\*![^]*?\*\//],
  ["The zstd decoder", "zstddec/dist/zstddec-stream.mjs", /\/\*\*\s+\* BSD License[^]*?\*\//],
];

export function writeNotices(): void {
  const parts = NOTICES.map(([what, file, comment]) => {
    const text = readFileSync(join(ROOT, "node_modules", file), "utf8");
    const notice = comment ? comment.exec(text)?.[0] : text;
    if (!notice) throw new Error(`${file} no longer holds its licence`);
    return `==== ${what} ====\n\n${notice.trim()}\n`;
  });
  writeFileSync(join(ROOT, "dist/THIRD-PARTY.txt"), parts.join("\n"));
}
