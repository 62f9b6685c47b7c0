// `unbyte generate`
import { dirname, resolve } from "node:path";
import { generate, type Target } from "../../generator/generate.js";
import { findOrphans, synchronize } from "../../generator/output/files.js";
import { runOnSave } from "../../generator/output/watch.js";
import { FileError } from "../../inspect/errors.js";
import { escapeControls } from "../../inspect/text.js";
import { expandInputs } from "../expand.js";
import type { GenerateFlags } from "./flags.js";

export interface Plan {
  /** The descriptions. It is asked again for each run of `--watch`. */
  readonly files: () => readonly string[] | Promise<readonly string[]>;
  readonly targets: readonly Target[];
  /** Whether the targets' folders hold nothing else, so that any other reader there is left over. */
  readonly exclusive?: boolean;
}

/** A message begins with its `file:line:column`, where an editor looks for it. */
function printFault(message: string): void {
  console.error(message.split("\n").map(escapeControls).join("\n"));
}

/** Generates once, and returns the folders that hold the descriptions. */
async function runOnce({ files, targets, exclusive }: Plan, flags: GenerateFlags): Promise<string[]> {
  const named = (await files()).map((file) => resolve(file));
  const result = await generate(named, flags.importPath ?? [], targets);
  const folders = exclusive && result.errors.size === 0 ? targets.map(({ folder }) => folder) : [];
  const unsettled = synchronize(result.files, findOrphans(folders, result.files), flags.check === true);
  const faults = [...result.errors, ...unsettled];
  [...result.warnings.map((warning) => `warning: ${warning}`), ...faults].forEach(printFault);
  if (faults.length > 0) process.exitCode = 1;
  return [...named, ...result.inputs].map((file) => dirname(file));
}

export async function runPlan(plan: Plan, flags: GenerateFlags): Promise<void> {
  await (flags.watch ? runOnSave(() => runOnce(plan, flags)) : runOnce(plan, flags));
}

async function descriptionsIn(given: readonly string[]): Promise<string[]> {
  // A folder may hold routines and readers too.
  const files = (await expandInputs(given)).filter((file) => given.includes(file) || file.endsWith(".ksy"));
  if (files.length === 0 && !process.exitCode) throw new FileError(`no .ksy file is in ${given.join(" or ")}`);
  return files;
}

export function generateInto(out: string, given: readonly string[], flags: GenerateFlags): Promise<void> {
  const { js, lazy, lenient, tsImports, write } = flags;
  const target = { folder: resolve(out), runtime: "unbyte/runtime", js, lazy, lenient, tsImports, write };
  return runPlan({ files: () => descriptionsIn(given), targets: [target] }, flags);
}
