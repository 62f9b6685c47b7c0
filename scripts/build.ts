// `npm run build`: the library as one module a source file, and the command as bundles, which start faster.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { extractDecoders } from "./bundling/decoders.js";
import { writeNotices } from "./bundling/notices.js";
import { FOR_NODE, ROOT } from "./bundling/options.js";
import { buildTracing } from "./bundling/tracing.js";

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
extractDecoders();

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--project", "tsconfig.build.json"], { cwd: ROOT, stdio: "inherit" });

await build({ ...FOR_NODE, entryPoints: ["./src/cli/main.ts"], splitting: true });
await buildTracing();
writeNotices();
chmodSync(join(ROOT, "dist/cli/main.js"), 0o755);
