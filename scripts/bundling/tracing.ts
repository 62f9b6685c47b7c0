// The bundles behind `dump` and `view`.
import { basename, join } from "node:path";
import type { Plugin } from "esbuild";
import { bundle } from "./notices.js";
import { COMMON, FOR_NODE, ROOT } from "./options.js";

/** Links the same facades against the readers that report each field, so that the normal ones need not. */
const tracing: Plugin = {
  name: "tracing",
  setup({ onResolve }) {
    onResolve({ filter: /\/generated\/\w+\.js$/ }, ({ path }) => ({
      path: join(ROOT, "generated/traced", `${basename(path, ".js")}.ts`),
    }));
    onResolve({ filter: /^\.\.?\/(values\/)?observe\.js$/ }, () => ({
      path: join(ROOT, "src/inspect/labview/observe.ts"),
    }));
    const inHand = join(ROOT, "src/inspect/fields/in-hand.ts");
    onResolve({ filter: /\/in-hand\.js$/ }, ({ importer }) => (importer === inHand ? undefined : { path: inHand }));
  },
};

/** Returns the packages in it. */
export function buildTracing(): Promise<string[]> {
  return bundle({ ...FOR_NODE, entryPoints: ["./src/inspect/fields/traced.ts"], plugins: [tracing] });
}

/** Returns the packages in it. */
export async function buildPage(): Promise<string[]> {
  const page = { ...COMMON, minify: true, target: "es2022", format: "iife", entryNames: "[name]" } as const;
  // A page is one file, so what is imported on demand is in the worker from the start.
  const inWorker = await bundle({ ...page, entryPoints: ["./src/viewer/work/worker.ts"], plugins: [tracing] });
  const inWindow = await bundle({
    ...page,
    entryPoints: ["./src/viewer/page.ts", "./src/viewer/styles/page.css", "./src/viewer/page.html"],
    loader: { ".html": "copy" },
  });
  return [...inWorker, ...inWindow];
}
