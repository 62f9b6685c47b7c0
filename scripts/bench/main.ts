// `npm run bench [--check] [WORD...]`: unbyte beside its peers, for the jobs whose name holds one of the words.
// With --check, each runs once, to see that they agree.
import { execFileSync, execSync } from "node:child_process";
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { alignRows } from "../../src/inspect/text.js";
import type { Job } from "./job.js";
import { timeNative } from "./native.js";
import { measureStartUp } from "./start-up.js";
import type { Measurement } from "./worker.js";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
if (!existsSync("node_modules")) execSync("npm ci", { stdio: "inherit" });
execSync("npm run --silent build", { cwd: "../..", stdio: "inherit" });

// The workers are plain JavaScript, so that no TypeScript loader shares their time or memory.
const modules = readdirSync("jobs").map((file) => file.replace(/\.ts$/, ""));
const entryPoints = ["worker.ts", ...modules.map((name) => `jobs/${name}.ts`)];
await build({
  absWorkingDir: process.cwd(),
  entryPoints,
  entryNames: "[name]",
  outdir: "dist",
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
});

const INPUT = "dist/input";
const check = process.argv.includes("--check");
const words = process.argv
  .slice(2)
  .filter((word) => word !== "--check")
  .map((word) => word.toLowerCase());
const wanted = (name: string): boolean => words.length === 0 || words.some((word) => name.toLowerCase().includes(word));
const time = (ms: number): string => (ms < 0.1 ? `${(ms * 1000).toPrecision(3)} µs` : `${ms.toPrecision(3)} ms`);

/**
 * Whether glibc hands out a large array's pages fresh or reuses freed ones is chance, and changes its cost fivefold. So
 * each is forced in turn. A first call gets fresh pages.
 */
const PAGES = {
  fresh: { MALLOC_MMAP_THRESHOLD_: String(2 ** 17) },
  reused: { MALLOC_MMAP_MAX_: "0", MALLOC_TRIM_THRESHOLD_: String(2 ** 32) },
};

function measure(module: string, job: Job, name: string, pages: keyof typeof PAGES = "fresh"): Measurement {
  // A child's peak memory starts at its parent's, so a small shell stands between this process and the worker.
  const args = [
    "-c",
    '"$@"; exit $?',
    "sh",
    process.execPath,
    "dist/worker.js",
    module,
    job.name,
    name,
    INPUT,
    String(check),
  ];
  return JSON.parse(
    execFileSync("sh", args, { encoding: "utf8", env: { ...process.env, ...PAGES[pages] } }),
  ) as Measurement;
}

async function runJob(module: string, job: Job): Promise<string[]> {
  const input = await job.input();
  writeFileSync(INPUT, input);
  const results = new Map(Object.keys(job.contenders).map((name) => [name, measure(module, job, name)]));
  if (!check)
    console.error(
      `${job.name}: ${[...results].map(([name, { milliseconds }]) => `${name} ${time(milliseconds)}`).join(", ")}`,
    );
  const { unbyte: ours, floor, into, ...peers } = Object.fromEntries(results);
  for (const [name, { digest }] of Object.entries({ ...peers, ...(into && { into }) })) {
    if (digest !== ours.digest) throw new Error(`${job.name}: unbyte and ${name} disagree`);
  }
  if (check) return [job.name, "agrees"];
  const native = job.native && timeNative(job.native, INPUT);
  const ranked = Object.entries(peers).sort(([, a], [, b]) => a.milliseconds - b.milliseconds);
  const [fastest] = ranked;
  const reused = (name: string): number => measure(module, job, name, "reused").milliseconds;
  const oursReused = reused("unbyte");
  // A peer that is far behind on fresh pages stays so.
  const close = ranked.filter(([, { milliseconds }]) => milliseconds < 1.5 * fastest[1].milliseconds);
  const ratio = (theirs: number, mine: number): string => `${(theirs / mine).toFixed(2)}×`;
  return [
    job.name,
    time(ours.milliseconds),
    fastest ? `${fastest[0]} ${time(fastest[1].milliseconds)}` : "",
    fastest ? ratio(fastest[1].milliseconds, ours.milliseconds) : "",
    time(oursReused),
    fastest ? ratio(Math.min(...close.map(([name]) => reused(name))), oursReused) : "",
    job.target ? `${job.target}×` : "",
    floor ? ratio(ours.milliseconds, floor.milliseconds) : "",
    into ? time(into.milliseconds) : "",
    native ? `${job.native} ${time(native)}` : "",
    job.outputBytes === undefined ? "" : ratio(ours.peakBytes, input.length + job.outputBytes),
  ];
}

const rows = [
  [
    "Job",
    "Fresh pages",
    "Fastest peer",
    "Ratio",
    "Reused",
    "Ratio",
    "Aim",
    "Of floor",
    "With into",
    "Native",
    "Memory",
  ],
];
for (const name of modules) {
  const module = pathToFileURL(`dist/${name}.js`).href;
  const { jobs } = (await import(module)) as { jobs: Job[] };
  for (const job of jobs) if (wanted(job.name)) rows.push(await runJob(module, job));
}
rmSync(INPUT, { force: true });
console.log(`\nMedians on Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
console.log(alignRows(rows, "lrlrrrrrrlr").join("\n"));
if (!check && wanted("start-up")) console.log(`\n${measureStartUp()}`);
