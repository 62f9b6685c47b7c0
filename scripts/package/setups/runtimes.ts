// Test runners and servers: the oldest Node, Jest, workerd, Deno, and Node's type stripping.
import { strict as assert } from "node:assert";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { ROOT } from "../../bundling/options.js";
import { FOLDER, run, tool, unbyte, write } from "../project.js";
import { checkReport, type Report } from "./program.js";

/** Every other check runs on the Node that started it, which is usually the latest. */
export function tryOldestNode(node: string, expected: Report): void {
  checkReport("The oldest Node", run(node, ["print.js"]), expected);
  for (const args of [
    ["dump", "toy.bin", "--ksy", "toy.ksy"],
    ["export", "toy.bin", "--ksy", "toy.ksy", "--to", "csv"],
    ["view", "toy.bin", "--ksy", "toy.ksy", "-o", "-"],
    ["export", join(ROOT, "samples/tdms/rig.tdms"), "--to", "json"],
  ])
    assert.equal(run(node, [tool("unbyte"), ...args]), unbyte(...args));
}

export function tryJest(expected: Report): void {
  for (const environment of ["node", "jsdom"]) {
    write(
      "unbyte.test.js",
      `import { writeFileSync } from "node:fs";
      import { run } from "./program.js";
      test("reads", async () => writeFileSync("${environment}.json", await run()), 300_000);`,
    );
    run(process.execPath, ["--experimental-vm-modules", tool("jest"), "--env", environment]);
    checkReport(`Jest (${environment})`, readFileSync(join(FOLDER, `${environment}.json`), "utf8"), expected);
  }
}

/** `workerd test` opens no socket. */
export function tryWorkerd(expected: Report): void {
  const contents = `import { run } from "./program.js";
    export default { test: async () => console.log("REPORT " + await run()) };`;
  const stdin = { contents, resolveDir: FOLDER };
  buildSync({ stdin, bundle: true, format: "esm", outfile: join(FOLDER, "workerd.js") });
  // It compiles no WebAssembly from bytes.
  const zstd = Object.keys(expected).filter((name) => name.endsWith(".zst"));
  const others = Object.fromEntries(Object.entries(expected).filter(([name]) => !zstd.includes(name)));
  for (const flags of [[], ["nodejs_compat"]]) {
    write(
      "config.capnp",
      `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "main", worker = (
        modules = [(name = "worker", esModule = embed "workerd.js")],
        compatibilityDate = "2025-09-01",
        compatibilityFlags = ${JSON.stringify(flags)},
      ))]);`,
    );
    const output = run(tool("workerd"), ["test", "config.capnp"]);
    const text = /REPORT (.*)/.exec(output)?.[1] ?? output;
    checkReport(`workerd ${JSON.stringify(flags)}`, text, others);
    for (const name of zstd) assert.match(String((JSON.parse(text) as Report)[name]), /zstd.*WebAssembly/);
  }
}

export function tryDeno(expected: Report): void {
  checkReport("Deno", run(tool("deno"), ["run", "--no-remote", "print.js"]), expected);
}

/** Readers that import each other, and a routine, with no compile step. */
export function tryUncompiled(node: string): void {
  write("inner.ksy", "meta: { id: inner }\nseq: [{ id: kind, type: u1, enum: kind }]\nenums: { kind: { 7: lucky } }");
  write(
    "outer.ksy",
    "meta: { id: outer, imports: [inner] }\nseq: [{ id: body, size: 1, process: add_one, type: inner }]",
  );
  write("add_one.ts", "export const addOne = (bytes: Uint8Array): Uint8Array => bytes.map((byte) => byte + 1);");
  unbyte("generate", "outer.ksy", "--out", "uncompiled", "--ts-imports");
  write(
    "uncompiled.ts",
    'import { Outer } from "./uncompiled/outer.ts"; console.log(`${Outer.parse(Uint8Array.of(6)).body.kind}`);',
  );
  assert.equal(run(tool("deno"), ["run", "--no-remote", "uncompiled.ts"]), "7");
  assert.equal(run(node, ["uncompiled.ts"]), "7");
}
