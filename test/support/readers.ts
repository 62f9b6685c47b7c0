// Compiles descriptions written in a test, checks the result with tsc, and loads it.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { afterAll, expect } from "vitest";
import { generate } from "../../src/generator/generate.js";
import { Stream } from "../../src/runtime/index.js";
import { ROOT } from "./samples.js";

/** A folder that vitest can import TypeScript from, removed after the file's tests. Call it at the top level. */
function workFolder() {
  mkdirSync(join(ROOT, "tmp"), { recursive: true });
  const folder = mkdtempSync(join(ROOT, "tmp", "readers-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function typeErrors(files) {
  const options = {
    strict: true,
    exactOptionalPropertyTypes: true,
    verbatimModuleSyntax: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
  };
  return ts
    .getPreEmitDiagnostics(ts.createProgram(files, options))
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
}

export const bytesOf = (hex) => Uint8Array.from(Buffer.from(hex.replaceAll(" ", ""), "hex"));

/**
 * `descriptions` maps ids to YAML, to which `meta.id` is added. Gives, for each id, a function that reads hex digits,
 * with the module's `exports` and `text`. `options` are those of a target, such as `lenient`.
 */
export async function readersFor(descriptions, options = {}) {
  const folder = workFolder();
  const files = Object.entries(descriptions).map(([path, yaml]) => {
    const meta = `meta:\n  id: ${path.split("/").at(-1)}\n`;
    const body = `${yaml.replace(/^ {4}/gm, "").trim()}\n`;
    const file = join(folder, `${path}.ksy`);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, body.startsWith("meta:\n") ? body.replace("meta:\n", meta) : meta + body);
    return file;
  });
  const result = await generate(files, [folder], [{ folder, runtime: "../../src/runtime/index.js", ...options }]);
  expect([...result.errors]).toEqual([]);
  for (const [path, text] of result.files) {
    expect(text).not.toMatch(/[:<] ?any\b|as any\b|@ts-/);
    writeFileSync(path, text);
  }
  expect(typeErrors([...result.files.keys()])).toEqual([]);
  const readers = {};
  for (const [path, text] of result.files) {
    const id = /(\w+)\.ts$/.exec(path)[1];
    const exports = await import(path);
    const Reader = exports[id.replace(/(?:^|_)(.)/g, (_, letter) => letter.toUpperCase())];
    readers[id] = Object.assign((hex) => new Reader(new Stream(bytesOf(hex))), { exports, text });
  }
  return readers;
}
