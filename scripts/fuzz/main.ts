// `npm run fuzz [-- --seconds N] [FORMAT...]`: coverage-guided fuzzing with Jazzer.js, starting from samples/.
import { execSync, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { FORMATS } from "../../src/formats.js";
import type { Sample } from "../samples/tools.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "300" } },
});

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
if (!existsSync("node_modules")) execSync("npm ci", { stdio: "inherit" });

function fuzz(format: string, target: string): boolean {
  const [corpus, findings] = ["corpus", "findings"].map((kind) => `dist/${kind}/${format}/`);
  for (const folder of [corpus, findings]) mkdirSync(folder, { recursive: true });
  const samples = JSON.parse(readFileSync(`../../samples/${format}/expected.json`, "utf8")) as Sample[];
  for (const { file } of samples) copyFileSync(`../../samples/${format}/${file}`, corpus + file);
  const env = {
    ...process.env,
    UNBYTE_FUZZ_FORMAT: format,
    UNBYTE_FUZZ_OPTIONS: JSON.stringify(samples.map(({ options }) => options).filter(Boolean)),
  };
  const jazzer = [
    "node_modules/@jazzer.js/core/dist/cli.js",
    target,
    corpus,
    "--sync",
    "--timeout=10000",
    "--disableBugDetectors=.*",
  ];
  const libFuzzer = [
    `-max_total_time=${values.seconds}`,
    "-max_len=16384",
    "-seed=1",
    "-verbosity=0",
    "-print_final_stats=1",
    `-artifact_prefix=${findings}`,
  ];
  const { status } = spawnSync(process.execPath, ["--max-old-space-size=512", ...jazzer, "--", ...libFuzzer], {
    env,
    stdio: "inherit",
  });
  console.log(
    status === 0 ? `${format}: nothing found` : `${format}: FAILED; the input is in scripts/fuzz/${findings}`,
  );
  return status === 0;
}

for (const format of positionals.length ? positionals : FORMATS.map(({ name }) => name)) {
  // Jazzer.js instruments what it loads with require.
  const outfile = `dist/${format}.cjs`;
  await build({
    absWorkingDir: process.cwd(),
    entryPoints: ["target.ts"],
    outfile,
    bundle: true,
    format: "cjs",
    platform: "node",
    packages: "external",
  });
  if (!fuzz(format, outfile)) process.exitCode = 1;
}
