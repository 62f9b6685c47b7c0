// `npm run fuzz [-- --seconds N --seed N] [FORMAT...]`: coverage-guided fuzzing, starting from samples/.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { FORMATS } from "../../src/formats.js";
import { instrument } from "./instrument.js";

const {
  values: { seconds, seed },
  positionals,
} = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "300" }, seed: { type: "string", default: "1" } },
});

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
mkdirSync("dist", { recursive: true });

const bundling = {
  absWorkingDir: process.cwd(),
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
} as const;
const { outputFiles } = await build({ ...bundling, entryPoints: ["../../src/index.ts"], write: false });
const { code, ...facts } = instrument(outputFiles[0].text);
writeFileSync("dist/library.js", code);
writeFileSync("dist/library.json", JSON.stringify(facts));
await build({ ...bundling, entryPoints: ["./worker.ts"], outdir: "dist" });

for (const format of positionals.length ? positionals : [...FORMATS.map(({ name }) => name), "compressed"]) {
  const args = ["--max-old-space-size=512", "dist/worker.js", format, seconds, seed];
  const { status } = spawnSync(process.execPath, args, { stdio: "inherit", timeout: (Number(seconds) + 60) * 1000 });
  if (status === 0) continue;
  console.error(`${format}: FAILED on the input in scripts/fuzz/dist/${format}.input`);
  process.exitCode = 1;
}
