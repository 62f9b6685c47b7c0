// `npm run bench:memory`: the peak memory of reading a 9 GiB entry from GNU tar's pipe.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { alignRows } from "../../../src/inspect/text.js";

const ENTRY_BYTES = 9 * 2 ** 30;
const TARGET_BYTES = 200e6;
const built = (path: string): URL => new URL(`../../../dist/${path}`, import.meta.url);

const READ_BODIES = `
import { streamTar } from ${JSON.stringify(built("src/tar/index.js").href)};
for await (const entry of streamTar(process.stdin)) {
  let length = 0;
  for await (const piece of entry.body) length += piece.length;
  console.log(entry.path, length);
}`;

const RECORD_PEAK = `
import { writeFileSync } from "node:fs";
process.on("exit", () => writeFileSync("peak", String(process.resourceUsage().maxRSS * 1024)));`;

/** Pipes the archive into Node with `args`. The shell also keeps this process's peak from being handed down. */
function measure(folder: string, name: string, args: readonly string[]): string[] {
  const node = [process.execPath, "--import", pathToFileURL(join(folder, "record-peak.mjs")).href, ...args];
  const start = performance.now();
  const pipeline = 'tar --create --blocking-factor=512 --file=- large.bin | "$@"';
  const output = execFileSync("sh", ["-c", pipeline, "sh", ...node], { cwd: folder, encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  if (!output.includes(` ${ENTRY_BYTES}`)) throw new Error(`${name} did not read the whole entry: ${output}`);
  const peak = Number(readFileSync(join(folder, "peak"), "utf8"));
  if (peak >= TARGET_BYTES) process.exitCode = 1;
  const target = `${TARGET_BYTES / 1e6} MB${peak < TARGET_BYTES ? "" : " MISSED"}`;
  return [name, `${Math.round(peak / 1e6)} MB`, target, `${seconds.toFixed(0)} s`];
}

const folder = mkdtempSync(join(tmpdir(), "unbyte-"));
try {
  // The file is one hole, so it takes no disk. Without --sparse, tar sends every byte of it.
  writeFileSync(join(folder, "large.bin"), "");
  truncateSync(join(folder, "large.bin"), ENTRY_BYTES);
  writeFileSync(join(folder, "record-peak.mjs"), RECORD_PEAK);
  const rows = [
    ["A 9 GiB tar entry through a pipe", "Peak memory", "Target", "Time"],
    measure(folder, "streamTar, reading the body", ["--input-type=module", "--eval", READ_BODIES]),
    measure(folder, "unbyte -", [fileURLToPath(built("cli/main.js")), "-"]),
  ];
  console.log(alignRows(rows, "lrlr").join("\n"));
} finally {
  rmSync(folder, { recursive: true });
}
