import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";
import { COMMAND } from "./command.js";

/** Runs `unbyte view --watch` until the test ends, and gives the address that it prints. */
export async function startWatching(args, cwd) {
  const child = spawn(process.execPath, [COMMAND, "view", ...args, "--watch"], { cwd });
  onTestFinished(() => void child.kill());
  return /http\S+/.exec(await once(child.stdout, "data"))[0];
}
