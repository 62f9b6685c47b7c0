// Puts the program and its files in the project, and holds each set-up's report to Node's.
import { strict as assert } from "node:assert";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { ROOT } from "../../bundling/options.js";
import type { Sample } from "../../samples/tools.js";
import { FOLDER, run, write } from "../project.js";
import type { Case } from "./report.js";

export type Report = Record<string, unknown>;

function samples(): Case[] {
  return readdirSync(join(ROOT, "samples")).flatMap((format) => {
    const read = (file: string): Buffer => readFileSync(join(ROOT, "samples", format, file));
    const all = JSON.parse(read("expected.json").toString()) as Sample[];
    return all.map(({ file, options }) => ({
      name: `${format}/${file}`,
      base64: read(file).toString("base64"),
      options,
    }));
  });
}

/** What the samples lack: gzip of many chunks, and text that is not UTF-8 or has a mark. */
function others(): Case[] {
  const noise = createHash("shake256", { outputLength: 780_000 }).digest();
  write("noise.bin", Buffer.concat([noise, Buffer.alloc(3e6)]));
  run("tar", ["-cf", "noise.tar", "noise.bin", "package.json"]);
  const solid = "solid Gehäuse\nendsolid Gehäuse\n";
  return Object.entries({
    "noise.tar.gz": gzipSync(readFileSync(join(FOLDER, "noise.tar"))),
    "latin1.stl": Buffer.from(solid, "latin1"),
    "marked.stl": Buffer.from(`\ufeff${solid}`),
    "utf16.stl": Buffer.from(`\ufeff${solid}`, "utf16le"),
  }).map(([name, bytes]) => ({ name, base64: bytes.toString("base64") }));
}

/** Writes `program.js`, whose `run()` gives the report, and `print.js`, which prints it. Returns the report under Node. */
export function writeProgram(): Report {
  const cases = [...samples(), ...others()];
  const entryPoints = [join(ROOT, "scripts/package/setups/report.ts")];
  buildSync({ entryPoints, bundle: true, format: "esm", outfile: join(FOLDER, "report.js") });
  write(
    "program.js",
    `import * as unbyte from "unbyte";
    import { report } from "./report.js";
    export const run = () => report(unbyte, ${JSON.stringify(cases)});`,
  );
  write("print.js", 'import { run } from "./program.js"; console.log(await run());');
  const expected = JSON.parse(run(process.execPath, ["print.js"])) as Report;
  for (const { name } of cases) assert.ok(Array.isArray(expected[name]), `${name}: ${String(expected[name])}`);
  return expected;
}

export function checkReport(setup: string, text: string, expected: Report): void {
  assert.ok(text.startsWith("{"), `${setup}: ${text}`);
  const found = JSON.parse(text) as Report;
  for (const name of Object.keys(expected)) {
    try {
      assert.deepEqual(found[name], expected[name]);
    } catch (cause) {
      throw new Error(`${setup} reads ${name} differently`, { cause });
    }
  }
  console.log(`${setup}: ${Object.keys(found).length} files read as under Node`);
}
