// Fuzzes one format. An input that takes a branch a new number of times joins the corpus.
import { ftruncateSync, openSync, readFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Library from "../../src/index.js";
import { random } from "../bench/job.js";
import type { Sample } from "../samples/tools.js";
import { isParseError, outcome, SMALL_LIMITS } from "./exhaust.js";
import type { Instrumented } from "./instrument.js";
import { makeMutator } from "./mutate.js";
import { REPAIRS } from "./repair.js";

/** No input of 32 KiB should take this long. */
const SLOW_MILLISECONDS = 3000;

const [format, seconds, seed] = process.argv.slice(2) as [Library.Format | "compressed", string, string];
const { branches, literals } = JSON.parse(readFileSync("dist/library.json", "utf8")) as Instrumented;
const hits = new Uint8ClampedArray(branches);
Object.assign(globalThis, { branchHits: hits });
const { detect, parse, parseAsync } = (await import(pathToFileURL("dist/library.js").href)) as typeof Library;

const folder = join("../../samples", format);
const samples = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")) as Sample[];
const optionSets = samples.flatMap(({ options }) => options ?? []);
const seen = new Uint8Array(branches);
// Each input is saved before it runs, so that it survives a hang or a full heap.
const current = openSync(`dist/${format}.input`, "w");

async function read(input: Buffer): Promise<void> {
  detect(input);
  if (format === "compressed") {
    const result = await parseAsync(input, { limits: SMALL_LIMITS }).catch((error: unknown) => {
      if (!isParseError(error)) throw error;
    });
    return void outcome(() => result);
  }
  outcome(() => parse(input, { format, limits: SMALL_LIMITS }));
  const options = optionSets[input.length % optionSets.length];
  if (options) outcome(() => parse(input, { ...options, format, limits: SMALL_LIMITS }));
}

async function run(input: Buffer): Promise<boolean> {
  ftruncateSync(current, writeSync(current, input, 0, input.length, 0));
  hits.fill(0);
  const start = performance.now();
  await read(input);
  if (performance.now() - start > SLOW_MILLISECONDS) throw new Error(`An input took over ${SLOW_MILLISECONDS} ms`);
  let novel = false;
  for (let i = 0; i < branches; i++) {
    if (hits[i] === 0) continue;
    const bucket = 1 << (31 - Math.clz32(hits[i]));
    if ((seen[i] & bucket) === 0) novel = true;
    seen[i] |= bucket;
  }
  return novel;
}

const corpus: Buffer[] = samples.map(({ file }) => readFileSync(join(folder, file)));
for (const input of corpus) await run(input);
const covered = (): number => seen.filter(Boolean).length;
const fromSamples = covered();
const mutate = makeMutator(random(Number(seed)), literals);
let runs = 0;
for (const end = performance.now() + Number(seconds) * 1000; performance.now() < end; runs++) {
  const input = mutate(corpus);
  if (runs % 8 !== 0) REPAIRS[format]?.(input);
  if (await run(input)) corpus.push(input);
}
console.log(
  `${format}: nothing found in ${runs} inputs; ${covered()} branches reached, ${fromSamples} by the samples alone`,
);
