// `npm run bench:heap [WORD...]`: every command on every format, on a large file and under a 512 MB heap. Each must end
// with a result or a `limit` error.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { sizeText } from "../../../src/inspect/text.js";
import { type Large, LARGE } from "./large.js";

const COMMAND = fileURLToPath(new URL("../../../dist/cli/main.js", import.meta.url));
/** A command that has written this much writes as it goes. Its pipe is then closed, which saves hours of `dump --all`. */
const ENOUGH_OUTPUT = 2 ** 27;

function callsFor({ exports }: Large): string[][] {
  const shown = [[], ["--json"], ["dump"], ["dump", "--json"], ["dump", "--all"], ["dump", "--all", "--json"]];
  return [...shown, ["view", "-o", "-"], ...exports.map((flags) => ["export", "--to", ...flags.split(" ")])];
}

function outcomeOf(args: readonly string[], cwd: string): string {
  const script = `"$@" | head -c ${ENOUGH_OUTPUT} >/dev/null; exit "\${PIPESTATUS[0]}"`;
  const command = [process.execPath, "--max-old-space-size=512", COMMAND, ...args];
  const { status, stderr } = spawnSync("bash", ["-c", script, "bash", ...command], { cwd, encoding: "utf8" });
  if (status === 0) return "result";
  if (status === 1 && stderr.includes("[limit]")) return "limit";
  process.exitCode = 1;
  return `FAILED with ${status}: ${/FATAL ERROR.*/.exec(stderr)?.[0] ?? stderr.trim()}`;
}

const words = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "unbyte-"));
try {
  for (const large of LARGE.filter(({ file }) => words.length === 0 || words.some((word) => file.includes(word)))) {
    const path = join(folder, large.file);
    large.write(path);
    console.log(`${large.file}, ${sizeText(statSync(path).size)}`);
    for (const call of callsFor(large)) {
      const start = performance.now();
      const outcome = outcomeOf([...call, large.file, ...(large.flags ?? [])], folder);
      console.log(`  ${call.join(" ") || "summary"}: ${outcome}, ${((performance.now() - start) / 1000).toFixed(0)} s`);
    }
    rmSync(path);
  }
} finally {
  rmSync(folder, { recursive: true });
}
