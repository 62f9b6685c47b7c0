// `npm run build`: the library as one module a source file, and the command as bundles, which start faster.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Links the same facades against the readers that report each field, so that the normal ones need not. */
const tracing: Plugin = {
  name: "tracing",
  setup({ onResolve }) {
    onResolve({ filter: /\/generated\/\w+\.js$/ }, ({ path }) => ({
      path: join(ROOT, "generated/traced", `${basename(path, ".js")}.ts`),
    }));
    onResolve({ filter: /^\.\/observe\.js$/ }, () => ({ path: join(ROOT, "src/cli/dump/observe-labview.ts") }));
  },
};

rmSync(join(ROOT, "dist"), { recursive: true, force: true });

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--project", "tsconfig.build.json"], { cwd: ROOT, stdio: "inherit" });

const common = { absWorkingDir: ROOT, outdir: "dist/cli", bundle: true } as const;
const forNode = { ...common, format: "esm", platform: "node", target: "node20", packages: "external" } as const;
await build({ ...forNode, entryPoints: ["./src/cli/main.ts"], splitting: true });
await build({ ...forNode, entryPoints: ["./src/cli/dump/traced.ts"], plugins: [tracing] });
await build({
  ...common,
  entryPoints: ["./src/cli/view/page/page.ts", "./src/cli/view/page/page.css"],
  minify: true,
  target: "es2022",
});
chmodSync(join(ROOT, "dist/cli/main.js"), 0o755);
