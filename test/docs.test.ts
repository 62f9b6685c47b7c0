import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { DEFAULT_LIMITS } from "../src/reading/limits.js";
import { scratch, unbyte } from "./support/command.js";
import { ROOT } from "./support/samples.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");

function blocks(page, language) {
  const fenced = textOf(page).matchAll(new RegExp(`^( *)\`\`\`${language}\n([^]*?)^ *\`\`\``, "gm"));
  return [...fenced].map(([, indent, code]) => code.replace(new RegExp(`^${indent}`, "gm"), ""));
}

const examples = (language) => PAGES.flatMap((page) => blocks(page, language).map((code, i) => [page, i + 1, code]));

it.each(examples("js"))("%s: example %i prints what its comments say", (_, __, code) => {
  const output = execFileSync(process.execPath, ["--input-type=module", "--eval", code], {
    cwd: ROOT,
    encoding: "utf8",
  });
  const promised = [...code.matchAll(/console\.log\(.*; \/\/ (.*)/g)].map(([, line]) => line);
  expect(promised).not.toEqual([]);
  expect(output.split("\n")).toEqual(expect.arrayContaining(promised));
});

it.each(examples("console"))("%s: transcript %i is what the command prints", (_, __, transcript) => {
  const words = (line) => line.trim().split(/\s+/).join(" ");
  for (const call of transcript.split(/^\$ unbyte /m).slice(1)) {
    const [args, ...shown] = call.trim().split("\n");
    const printed = unbyte(args.split(" "), { cwd: ROOT }).stdout.split("\n").map(words);
    expect(printed).toEqual(expect.arrayContaining(shown.filter((line) => line !== "…").map(words)));
  }
});

it.each(PAGES)("%s links only to files that exist", (page) => {
  const targets = [...textOf(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});

it("states every limit with its default", () => {
  const stated = [...textOf("docs/library.md").matchAll(/^\| `(\w+)` +\| (?:2\^(\d+)|None)/gm)].map(
    ([, name, power]) => [name, 2 ** (power ?? Infinity)],
  );
  expect(Object.fromEntries(stated)).toEqual(DEFAULT_LIMITS);
});

it("adds the toy format by following docs/descriptions.md", () => {
  const cwd = scratch();
  for (const part of [
    "src",
    "scripts/generate.ts",
    "scripts/build.ts",
    "scripts/bundling",
    "generated",
    "LICENSE",
    "package.json",
    "tsconfig.json",
    "tsconfig.build.json",
  ]) {
    cpSync(join(ROOT, part), join(cwd, part), { recursive: true });
  }
  symlinkSync(join(ROOT, "node_modules"), join(cwd, "node_modules"), "junction");
  for (const folder of ["formats", "src/toy", "src/inspect/toy"]) mkdirSync(join(cwd, folder));
  writeFileSync(join(cwd, "formats/toy.ksy"), blocks("docs/descriptions.md", "yaml")[0]);
  writeFileSync(join(cwd, "src/toy/format.ts"), blocks("docs/descriptions.md", "ts")[0]);
  writeFileSync(
    join(cwd, "src/formats.ts"),
    `import { toy } from "./toy/format.js";\n${textOf("src/formats.ts").replace("FORMATS = [", "$&toy, ")}`,
  );
  writeFileSync(join(cwd, "src/inspect/toy/presentation.ts"), blocks("docs/descriptions.md", "ts")[1]);
  const presentations = textOf("src/inspect/presentations.ts").replace(/PRESENTATIONS:.* = {/, "$& toy,");
  writeFileSync(
    join(cwd, "src/inspect/presentations.ts"),
    `import { toy } from "./toy/presentation.js";\n${presentations}`,
  );

  const node = (...args) =>
    execFileSync(process.execPath, args, {
      cwd,
      encoding: "utf8",
      maxBuffer: 2 ** 24,
      input: Buffer.from("TOY1\x02\x01\x00\xff\xff", "latin1"),
    });
  node("--import", "tsx", "scripts/generate.ts", "formats/toy.ksy");
  node("--import", "tsx", "scripts/build.ts");
  expect(node("dist/cli/main.js", "-")).toBe("standard input: toy\nlevels  [1,-1]\n");
  expect(node("dist/cli/main.js", "export", "-", "--to", "csv", "-o", "-")).toBe("level\n1\n-1\n");
  expect(node("dist/cli/main.js", "dump", "-")).toMatch(/0x0007 +2 +FF FF +levels\[1\] +s2le +-1 \(0xFFFF\)/);
  const page = node("dist/cli/main.js", "view", "-", "-o", "-");
  expect(page).toContain(btoa("TOY1\x02\x01\x00\xff\xff"));
  expect(page).toContain('name:"numLevels"');
});
