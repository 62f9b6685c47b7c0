// Runs one contender on one input, alone in its process, and prints what it measured.
import { readFileSync } from "node:fs";
import type { Job } from "./job.js";

export interface Measurement {
  readonly milliseconds: number;
  readonly digest: string;
  /** How far reading the input and running once raised the process's peak memory. */
  readonly peakBytes: number;
}

const WARM_UP = { runs: 2, milliseconds: 300 };
const TIMED = { runs: 5, milliseconds: 600 };
/** Faster runs are timed in batches, so that the clock's own cost does not show. */
const SHORTEST_SAMPLE = 1;

const [module, jobName, name, inputFile, check] = process.argv.slice(2);
const { jobs } = (await import(module)) as { jobs: Job[] };
const [{ contenders }] = jobs.filter((job) => job.name === jobName);
const { run, digest } = await contenders[name]();

async function sample(batch: number): Promise<number> {
  const start = performance.now();
  for (let i = 0; i < batch; i++) {
    const result = run(input);
    if (result instanceof Promise) await result;
  }
  return (performance.now() - start) / batch;
}

async function median(batch: number, { runs, milliseconds }: typeof TIMED): Promise<number> {
  const times: number[] = [];
  const end = performance.now() + milliseconds;
  while (times.length < runs || performance.now() < end) times.push(await sample(batch));
  return times.sort((a, b) => a - b)[times.length >> 1];
}

const before = process.memoryUsage.rss();
const input = readFileSync(inputFile);
const { peakBytes, fingerprint } = await (async () => {
  const result = await run(input);
  return { peakBytes: process.resourceUsage().maxRSS * 1024 - before, fingerprint: digest(result) };
})();
const milliseconds =
  check === "true" ? NaN : await median(Math.ceil(SHORTEST_SAMPLE / (await median(1, WARM_UP))), TIMED);
console.log(JSON.stringify({ milliseconds, digest: fingerprint, peakBytes } satisfies Measurement));
