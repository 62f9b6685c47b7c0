// `npm run generate`
import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { generate, type Target } from "../src/generator/generate.js";
import { findOrphans, synchronize } from "../src/generator/output.js";
import { runOnSave } from "../src/generator/watch.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const FORMATS = join(ROOT, "formats");
const OWN_TARGETS: Target[] = [
  { folder: join(ROOT, "generated"), runtime: "../src/runtime/index.js" },
  {
    folder: join(ROOT, "generated/traced"),
    runtime: "../../src/runtime/index.js",
    recorder: "../../src/runtime/trace.js",
  },
];

const program = new Command("npm run generate --")
  .description("Compile .ksy descriptions to TypeScript readers. With no arguments: formats/ to generated/.")
  .argument("[files...]", "descriptions; without --out, only those in formats/")
  .option("--out <dir>", 'write DIR/<meta id>.ts, importing "unbyte/runtime"')
  .option(
    "--import-path <dir>",
    "where absolute imports are looked for; may be repeated",
    (dir, dirs: string[]) => [...dirs, dir],
    [],
  )
  .option("--check", "write nothing, and fail if the output is stale")
  .option("--watch", "generate again whenever a description is saved")
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse();
const options = program.opts<{ out?: string; importPath: string[]; check?: true; watch?: true }>();

// npm runs a script in the package's folder, but the paths are relative to where it was called.
if (process.env.npm_lifecycle_event === "generate") process.chdir(process.env.INIT_CWD ?? ".");
const named = program.args.map((file) => resolve(file));
if (options.out !== undefined && named.length === 0) program.error("error: --out needs the descriptions to compile");
if (options.out === undefined && named.some((file) => dirname(file) !== FORMATS))
  program.error("error: a description outside formats/ needs --out");
const targets = options.out === undefined ? OWN_TARGETS : [{ folder: resolve(options.out), runtime: "unbyte/runtime" }];

/** Generates once, and returns the folders that hold the descriptions. */
async function run(): Promise<string[]> {
  const all = (): string[] =>
    readdirSync(FORMATS)
      .filter((name) => name.endsWith(".ksy"))
      .sort()
      .map((name) => join(FORMATS, name));
  const inputs = named.length ? named : all();
  const result = await generate(inputs, options.importPath, targets);
  const complete = named.length === 0 && result.errors.size === 0;
  const orphans = complete
    ? findOrphans(
        targets.map(({ folder }) => folder),
        result.files,
      )
    : [];
  const faults = [...result.errors, ...synchronize(result.files, orphans, options.check === true)];
  for (const fault of faults) console.error(fault);
  process.exitCode = faults.length ? 1 : 0;
  return [...(named.length ? [] : [FORMATS]), ...[...inputs, ...result.inputs].map((file) => dirname(file))];
}

if (options.watch) runOnSave(run);
else await run();
