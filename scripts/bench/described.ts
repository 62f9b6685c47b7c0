// Descriptions that a job states, compiled as a user would.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { peer } from "./job.js";

/** Inside the package, where "unbyte/runtime" is the built one. */
const FOLDER = new URL("../../../tmp/bench/", import.meta.url);

export function generate(id: string, description: string, ...flags: string[]): void {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(new URL(`${id}.ksy`, FOLDER), description);
  const args = ["run", "--silent", "generate", "--", `${id}.ksy`, "--js", ...flags, "--out", "."];
  execFileSync("npm", args, { cwd: fileURLToPath(FOLDER) });
}

/** The module that `generate` has written; `T` is the part of it that is used. */
export function generated<T>(id: string): Promise<T> {
  return peer(new URL(`${id}.js`, FOLDER).href);
}
