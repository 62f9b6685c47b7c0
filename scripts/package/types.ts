// Compiles a browser's program, and a generated reader, against the installed declarations.
import { strict as assert } from "node:assert";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { FOLDER, install, run, write } from "./project.js";

const VERSIONS = ["5.9.3", "7.1.2"];

const PROGRAM = `import { parse, parseAsync, parseBmp, ParseError, parseIhex, parsePe, parseStl, parseTar, parseWav } from "unbyte";
import { Stream } from "unbyte/runtime";
import { Toy } from "./typed/toy.js";

const bytes = new Uint8Array();
const file = await parseAsync(new Blob([bytes]), { name: "take1.wav" });
export const rate: number = file.format === "wav" ? file.sampleRate : parse(bytes, { format: "bmp" }).width;
export const others = [new Stream(bytes).readU8le() + 1n, new ParseError("limit", "").offset + 1];
export const level: number | undefined = Toy.parse(bytes).levels[0];

new Blob(parseTar(bytes).entries.map((entry) => entry.bytes()));
new Blob([parseIhex(bytes).toBinary(), parseStl(bytes).positions]);
new Blob(parsePe(bytes).resources.map((resource) => resource.bytes()));
new ImageData(parseBmp(bytes).toRgba(), 1);
new AudioBuffer({ length: 1, sampleRate: 8000 }).copyToChannel(parseWav(bytes).toFloat32()[0], 0);
`;

/** With no types of Node's, and with the package's own declarations checked. */
const OPTIONS = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noEmit: true,
  module: "nodenext",
  target: "es2022",
  types: [],
};

export function tryTypes(): void {
  write("use.ts", PROGRAM);
  write("tsconfig.json", JSON.stringify({ compilerOptions: OPTIONS, files: ["use.ts"] }));
  for (const version of VERSIONS) {
    install("--save-dev", `typescript@${version}`);
    const errors = run("sh", ["-c", 'node_modules/.bin/tsc || echo "tsc failed"']);
    assert.equal(errors, "", `TypeScript ${version}:\n${errors}`);
  }
}

/** Go-to-definition needs the source that each declaration map names. */
export function tryMaps(): void {
  const dist = join(FOLDER, "node_modules/unbyte/dist");
  const declarations = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".d.ts"),
  );
  assert.ok(declarations.length > 0);
  for (const name of declarations) {
    const { sources } = JSON.parse(readFileSync(join(dist, `${name}.map`), "utf8")) as { sources: string[] };
    assert.ok(existsSync(join(dist, dirname(name), sources[0])), `${name} has no source`);
  }
}
