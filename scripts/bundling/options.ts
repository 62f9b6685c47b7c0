import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { BuildOptions } from "esbuild";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

export const COMMON = { absWorkingDir: ROOT, outdir: "dist/cli", bundle: true } satisfies BuildOptions;

/** What a user's install does not bring is bundled. */
export const FOR_NODE = {
  ...COMMON,
  format: "esm",
  platform: "node",
  target: "node20",
  // Less to install and to parse at start-up. Names stay, since messages use those of readers.
  minifyWhitespace: true,
  // Its build for Node is CommonJS, whose `require` of Node's modules an ES module cannot do.
  alias: { yaml: "./node_modules/yaml/browser/index.js" },
  external: Object.keys({ ...dependencies, ...peerDependencies }),
} satisfies BuildOptions;
