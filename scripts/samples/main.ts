// `npm run samples [FORMAT...]`: makes samples/FORMAT/ again, with the tools that docs/development.md lists.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Sample } from "./tools.js";

const known = readdirSync(new URL("formats", import.meta.url)).map((name) => name.replace(/\.ts$/, ""));
const asked = process.argv.slice(2);

for (const format of asked.length ? asked : known) {
  const { makeSamples } = (await import(`./formats/${format}.js`)) as { makeSamples(): Sample[] | Promise<Sample[]> };
  const folder = fileURLToPath(new URL(`../../samples/${format}`, import.meta.url));
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  process.chdir(folder);
  const samples = await makeSamples();
  writeFileSync("expected.json", `[\n${samples.map((sample) => JSON.stringify(sample)).join(",\n")}\n]\n`);
  console.log(`${format}: ${samples.length} samples`);
}
