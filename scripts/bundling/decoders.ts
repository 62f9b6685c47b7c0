// Takes the WebAssembly builds of libzstd and XZ Embedded out of the packages that carry them. The wrappers around them
// do not serve: one ignores errors and loads through fetch, and the other reads one stream, and one at a time.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { ROOT } from "./options.js";

const FOLDER = join(ROOT, "src/reading/compression/wasm");

const DECODERS = [
  { name: "xz", from: "xz-decompress", notice: "XZ Embedded, public domain; xzwasm and walloc, MIT licence" },
  { name: "zstd", from: "zstddec/stream", notice: "Zstandard, (c) Yann Collet and Facebook, Inc., BSD licence" },
];

export function extractDecoders(): void {
  mkdirSync(FOLDER, { recursive: true });
  for (const { name, from, notice } of DECODERS) {
    // "AGFzbQ" is the magic of WebAssembly in base64.
    const base64 = /AGFzbQ[\w+/=]+/.exec(readFileSync(fileURLToPath(import.meta.resolve(from)), "utf8"))?.[0];
    if (!base64) throw new Error(`${from} no longer holds its WebAssembly as base64`);
    const head = `/*! ${notice}. See THIRD-PARTY.txt in unbyte. */\n// Written by the build, from ${from}.`;
    writeFileSync(join(FOLDER, `${name}.ts`), `${head}\nexport const WASM: string = "${base64}";\n`);
  }
}
