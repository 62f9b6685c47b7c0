// `npm run generate`: `unbyte generate`, which with no `--out` compiles formats/ to generated/.
import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { generateInto, runPlan } from "../src/cli/generate/command.js";
import { type GenerateFlags, withGenerateFlags } from "../src/cli/generate/flags.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const FORMATS = join(ROOT, "formats");
const targets = [
  { folder: join(ROOT, "generated"), runtime: "../src/runtime/lean.js", lean: true },
  {
    folder: join(ROOT, "generated/traced"),
    runtime: "../../src/runtime/lean.js",
    recorder: "../../src/runtime/trace.js",
    lean: true,
  },
];

const program = withGenerateFlags(new Command("npm run generate --"))
  .description("Compile .ksy descriptions to TypeScript readers. With no arguments: formats/ to generated/.")
  .argument("[files...]", "descriptions; without --out, only those in formats/")
  .option("--out <dir>", 'write DIR/<meta id>.ts, which imports "unbyte/runtime"')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse();
const flags = program.opts<GenerateFlags>();

// npm runs a script in the package's folder, but the paths are relative to where it was called.
if (process.env.npm_lifecycle_event === "generate") process.chdir(process.env.INIT_CWD ?? ".");
const named = program.args.map((file) => resolve(file));
const all = (): string[] => readdirSync(FORMATS).flatMap((name) => (name.endsWith(".ksy") ? join(FORMATS, name) : []));

if (flags.out !== undefined) {
  if (named.length === 0) program.error("error: --out needs the descriptions to compile");
  await generateInto(flags.out, named, flags);
} else {
  if (named.some((file) => dirname(file) !== FORMATS))
    program.error("error: a description outside formats/ needs --out");
  if (flags.js || flags.lazy || flags.lenient || flags.tsImports || flags.write)
    program.error("error: --js, --ts-imports, --lenient, --lazy and --write need --out");
  await runPlan({ files: named.length ? () => named : all, targets, exclusive: named.length === 0 }, flags);
}
