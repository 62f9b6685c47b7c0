import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { expect, it, onTestFinished, vi } from "vitest";
import { scratch, unbyte } from "../support/command.js";
import { failureOf } from "../support/errors.js";
import { readSample, ROOT } from "../support/samples.js";

/** `npm run generate`, which is the same command but for its defaults. */
const GENERATOR = [
  "--import",
  pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href,
  join(ROOT, "scripts/generate.ts"),
];
const generator = (cwd, ...args) => unbyte(["generate", ...args], { cwd });
const toy = (id, field = "{ id: a, type: u1 }") => `meta:\n  id: ${id}\nseq:\n  - ${field}\n`;

/** Bundles `code` in `folder` against the built runtime. */
function bundle(folder, code) {
  const alias = { "unbyte/runtime": join(ROOT, "dist/src/runtime/index.js") };
  const outfile = join(folder, `bundle-${readdirSync(folder).length}.cjs`);
  buildSync({ stdin: { contents: code, resolveDir: folder }, bundle: true, format: "cjs", alias, outfile });
  return { text: readFileSync(outfile, "utf8"), exports: createRequire(import.meta.url)(outfile) };
}

it("reads a new field once the description is changed and generated again", () => {
  const original = readFileSync(join(ROOT, "formats/stl.ksy"), "utf8");
  const cwd = scratch({ "stl.ksy": original });
  const readRing = () => {
    const { Stl, Stream } = bundle(
      cwd,
      'export { Stl } from "./out/stl.ts"; export { Stream } from "unbyte/runtime";',
    ).exports;
    return new Stl(new Stream(readSample("stl", "ring.stl")));
  };
  expect(generator(cwd, "--out", "out", "stl.ksy").status).toBe(0);
  expect(generator(cwd, "--out", "out", "stl.ksy", "--check").status).toBe(0);
  expect(readRing().maker).toBeUndefined();

  const field = "  - id: maker\n    type: str\n    size: 4\n    encoding: ASCII\n";
  writeFileSync(
    join(cwd, "stl.ksy"),
    original.replace("  - id: header\n    size: 80\n", `${field}  - id: header\n    size: 76\n`),
  );
  expect(generator(cwd, "--out", "out", "stl.ksy", "--check")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("stl.ts is stale"),
  });
  expect(readRing().maker).toBeUndefined();
  expect(generator(cwd, "--out", "out", "stl.ksy").status).toBe(0);
  expect(readRing()).toMatchObject({ maker: "ring", numTriangles: 120 });
});

it("reports each mistake with its file and place, and still writes the rest", () => {
  const files = {
    "good.ksy": toy("good"),
    "type.ksy": toy("type", "{ id: a, type: nothing }"),
    "name.ksy": toy("name", "id: a\n    size: b + 1"),
    "yaml.ksy": toy("yaml", "{ id: a"),
    "typed.ksy": toy("typed", "id: a\n    type: u1\n    -typed-array: true"),
    "wide.ksy": toy("wide", "id: a\n    type: b65"),
    "twins.ksy": toy("twins", "{ id: a1, type: u1 }\n  - { id: a_1, type: u1 }"),
    "crash.ksy": toy("crash", "{ id: a, type: u1, valid: { in-enum: true } }"),
    "switch.ksy": toy("switch", "id: a\n    type:\n      switch-on: b\n      cases: { 1: u1 }"),
    "valid.ksy": toy("valid", "id: a\n    type: u1\n    valid: '\"text\"'"),
    "test.ksy": toy("test", "id: a\n    type: u1\n    valid: { expr: _ + 1 }"),
    "call.ksy": "meta:\n  id: call\n  imports: [good]\nseq:\n  - type: good(1)\n",
    "lost.ksy": "meta:\n  id: lost\n  imports:\n    - nowhere\n",
    "outer.ksy": "meta:\n  id: outer\n  imports: [inner]\n",
  };
  const cwd = scratch({ ...files, "inner.ksy": toy("inner", "id: a\n    size: 1 +") });
  const { status, stderr } = generator(cwd, "--out", "out", ...Object.keys(files), "absent.ksy");
  expect(stderr.trimEnd().split("\n")).toEqual([
    expect.stringMatching(/^type\.ksy:4:14: .*nothing/),
    expect.stringMatching(/^name\.ksy:5:5: \/seq\/0\/size: .*'b'/),
    expect.stringMatching(/^yaml\.ksy:5:1: /),
    expect.stringMatching(/^typed\.ksy:6:5: .*with repeat/),
    expect.stringMatching(/^wide\.ksy:5:5: .*1 to 64 bits/),
    expect.stringMatching(/^twins\.ksy:5:5: .*both be named a1/),
    expect.stringMatching(/^crash\.ksy:4:24: .*compiler crashed/),
    expect.stringMatching(/^switch\.ksy:6:7: .*'b'/),
    expect.stringMatching(/^valid\.ksy:6:5: .*can't compare/),
    expect.stringMatching(/^test\.ksy:6:5: .*a boolean is needed/),
    expect.stringMatching(/^call\.ksy:5:5: /),
    expect.stringMatching(/^lost\.ksy:4:7: .*nowhere\.ksy is not found/),
    expect.stringMatching(/^inner\.ksy:5:5: .*1 \+/),
    expect.stringMatching(/^absent\.ksy: cannot be read/),
  ]);
  expect([status, readdirSync(join(cwd, "out"))]).toEqual([1, ["good.ts"]]);
});

it("writes JavaScript that Node runs, from a folder, with the user's routine", () => {
  const cwd = scratch({ "package.json": '{ "type": "module" }' });
  for (const folder of ["ksy", "node_modules"]) mkdirSync(join(cwd, folder));
  symlinkSync(ROOT, join(cwd, "node_modules/unbyte"), "junction");
  const field = "{ id: a, size: 3, process: vendor.add_key(1) }\ninstances:\n  b: { value: 'a.to_s(\"UTF-8\")' }";
  writeFileSync(join(cwd, "ksy/toy.ksy"), toy("toy", field));
  writeFileSync(join(cwd, "ksy/notes.txt"), "not a description");
  expect(generator(cwd, "ksy", "--out", "lib", "--js", "--lenient")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: ksy.toy\.ksy:4:\d+: .*write add_key\.js .*addKey\(bytes, arg1\)/),
  });
  expect(readdirSync(join(cwd, "lib"))).toEqual(["toy.js"]);

  writeFileSync(join(cwd, "ksy/add_key.js"), "export const addKey = (bytes, key) => bytes.map((byte) => byte + key);");
  const program = 'import { Toy } from "./lib/toy.js"; console.log(Toy.parse(Uint8Array.of(0x40, 0xfe, 0x41)));';
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", program], { cwd, encoding: "utf8" });
  expect(stdout).toBe("Toy { a: Uint8Array(3) [ 65, 255, 66 ], b: 'A\ufffdB' }\n");
});

it("leaves a file alone that it did not generate", () => {
  const cwd = scratch({ "toy.ksy": toy("toy"), "toy.ts": "// mine\n" });
  expect(generator(cwd, "--out", ".", "toy.ksy").status).toBe(1);
  expect(readFileSync(join(cwd, "toy.ts"), "utf8")).toBe("// mine\n");
});

it("puts zlib and the stream only in a bundle that uses them", () => {
  const cwd = scratch({
    "plain.ksy": toy("plain", "{ id: a, type: u1, repeat: eos }"),
    "packed.ksy": toy("packed", "{ id: a, size-eos: true, process: zlib }"),
  });
  generator(cwd, "--out", ".", "plain.ksy", "packed.ksy");
  expect(bundle(cwd, 'export * from "./packed.ts"').text).toMatch(/inflate/i);
  expect(bundle(cwd, 'export * from "./plain.ts"').text).not.toMatch(/inflate|rotateLeft|XOR key/i);
  expect(bundle(cwd, 'export * from "./plain.ts"').text).toMatch(/getReader/);
  expect(bundle(cwd, 'export { Plain } from "./plain.ts"').text).not.toMatch(/getReader|setTimeout|function\s*\*/);
});

it("turns runaway recursion into a limit error", () => {
  const cwd = scratch({ "deep.ksy": toy("deep", "{ id: a, type: u1 }\n  - { id: next, type: deep }") });
  generator(cwd, "--out", ".", "deep.ksy");
  const { Deep, Stream } = bundle(cwd, 'export * from "./deep.ts"; export { Stream } from "unbyte/runtime";').exports;
  expect(failureOf(() => new Deep(new Stream(new Uint8Array(1_000_000)))).code).toBe("limit");
});

it("generates again on save with --watch, after a mistake too", async () => {
  const cwd = scratch({ "toy.ksy": toy("toy") });
  const child = spawn(process.execPath, [...GENERATOR, "--watch", "--out", ".", "toy.ksy"], { cwd });
  onTestFinished(() => void child.kill());
  let output = "";
  child.stdout.on("data", (text) => (output += text));
  const patiently = { timeout: 120_000 };
  await vi.waitFor(() => expect(output).toContain("watching"), patiently);
  writeFileSync(join(cwd, "toy.ksy"), toy("toy", "{ id: a, type: nothing }"));
  expect(String(await once(child.stderr, "data"))).toContain("toy.ksy:4:14");
  writeFileSync(join(cwd, "toy.ksy"), toy("toy", "{ id: renamed, type: u1 }"));
  await vi.waitFor(
    () => expect(readFileSync(join(cwd, "toy.ts"), "utf8")).toContain("readonly renamed: number"),
    patiently,
  );
});
