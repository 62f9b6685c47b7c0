import { fileURLToPath } from "node:url";
import type { BuildOptions } from "esbuild";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const COMMON = { absWorkingDir: ROOT, outdir: "dist/cli", bundle: true } satisfies BuildOptions;

/** Packages are bundled too, since each file that Node loads adds to start-up. The compiler is the user's to install. */
export const FOR_NODE = {
  ...COMMON,
  format: "esm",
  platform: "node",
  target: "node20",
  minify: true,
  external: ["kaitai-struct-compiler", "tinyglobby"],
  // The packages that are CommonJS ask for Node's modules with `require`.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
} satisfies BuildOptions;
