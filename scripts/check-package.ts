// Installs the package in an empty folder, from `npm pack` or with --git from its repository, and tries it as a user would.
import { strict as assert } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { FORMATS } from "../src/formats.js";
import type { Sample } from "./samples/tools.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const MAX_WAV_BUNDLE = 16_000;
const folder = mkdtempSync(join(tmpdir(), "unbyte-package-"));
const run = (command: string, args: string[], cwd = folder): string =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();

function install(): void {
  const packed = (): string =>
    join(folder, run("npm", ["pack", "--silent", "--pack-destination", folder], ROOT).split("\n").at(-1) ?? "");
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run("npm", ["install", "--silent", process.argv.includes("--git") ? `git+${pathToFileURL(ROOT).href}` : packed()]);
}

function tryFormat(format: string): void {
  const samples = JSON.parse(readFileSync(join(ROOT, "samples", format, "expected.json"), "utf8")) as Sample[];
  const path = join(ROOT, "samples", format, samples.filter(({ options, warns }) => !options && !warns)[0].file);
  const script = `import { readFileSync } from "node:fs";
    import { parseFile } from "unbyte/node";
    import { parse${format[0].toUpperCase()}${format.slice(1)} as own } from "unbyte/${format}";
    console.log(own(readFileSync(process.argv[1])).format, (await parseFile(process.argv[1])).format);`;
  assert.equal(run(process.execPath, ["--input-type=module", "--eval", script, path]), `${format} ${format}`);
  const unbyte = (...args: string[]): string => run(join(folder, "node_modules/.bin/unbyte"), args);
  assert.equal(JSON.parse(unbyte(path, "--json")).format, format);
  assert.match(unbyte("view", path, "-o", "-"), /role="tree"/);
}

function tryTypes(): void {
  writeFileSync(
    join(folder, "use.ts"),
    `import { parse, ParseError } from "unbyte";
    import { Stream } from "unbyte/runtime";
    const bytes = new Uint8Array();
    const file = parse(bytes, { name: "take1.wav" });
    export const rate: number = file.format === "wav" ? file.sampleRate : parse(bytes, { format: "bmp" }).width;
    export const others = [new Stream(bytes).readU8le() + 1n, new ParseError("limit", "").offset + 1];`,
  );
  run(process.execPath, [
    join(ROOT, "node_modules/typescript/bin/tsc"),
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "use.ts",
  ]);
}

function wavBundleSize(): number {
  const stdin = { contents: 'export { parseWav } from "unbyte/wav";', resolveDir: folder };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
  });
  return gzipSync(outputFiles[0].contents).length;
}

try {
  install();
  for (const { name } of FORMATS) tryFormat(name);
  tryTypes();
  const size = wavBundleSize();
  assert.ok(size <= MAX_WAV_BUNDLE, `parseWav bundles to ${size} bytes, over ${MAX_WAV_BUNDLE}`);
  console.log(`The installed package works. parseWav bundles to ${size} bytes, minified and gzipped.`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
