// `npm run bench:memory`: the peak memory of reading a 5 GiB RF64 file.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { alignRows } from "../../../src/inspect/text.js";
import { rf64Head } from "../../samples/wav/riff.js";

const DATA_BYTES = 5 * 2 ** 30;
const FRAMES = DATA_BYTES / 4;
const MOST_BYTES = 200e6;
const DIST = new URL("../../../dist/", import.meta.url);

const REPORT_PEAK = `import { writeSync } from "node:fs";
process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS * 1024)));`;

const DECODE = `import { createReadStream } from "node:fs";
import { streamWav } from ${JSON.stringify(new URL("src/wav/index.js", DIST).href)};
let frames = 0;
for await (const [left] of (await streamWav(createReadStream(process.argv[1]))).blocks()) frames += left.length;
console.log(frames);`;

function measure(name: string, args: readonly string[]): string[] {
  const node = [process.execPath, "--import", `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`, ...args];
  const start = performance.now();
  // A child's peak memory starts at its parent's, so a small shell stands between this process and the one measured.
  const { status, output } = spawnSync("sh", ["-c", '"$@"; exit $?', "sh", ...node], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit", "pipe"],
  });
  if (status !== 0 || !output[1]?.includes(String(FRAMES))) throw new Error(`${name} did not read ${FRAMES} frames`);
  const peak = Number(output[3]);
  if (peak >= MOST_BYTES) process.exitCode = 1;
  const seconds = (performance.now() - start) / 1000;
  return [name, `${(peak / 1e6).toFixed(0)} MB`, `${seconds.toFixed(1)} s`, peak < MOST_BYTES ? "" : "MISSED"];
}

const folder = mkdtempSync(join(tmpdir(), "unbyte-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

const file = join(folder, "long.wav");
const head = rf64Head({ channels: 2, rate: 48_000 }, DATA_BYTES);
writeFileSync(file, head);
// The samples are a hole in the file, which reads as silence.
truncateSync(file, head.length + DATA_BYTES);

const rows = [
  ["5 GiB of RF64", "Peak memory", "Time"],
  measure("streamWav, every block decoded", ["--input-type=module", "--eval", DECODE, file]),
  measure("unbyte FILE", [fileURLToPath(new URL("cli/main.js", DIST)), file]),
];
console.log(alignRows(rows, "lrr").join("\n"));
