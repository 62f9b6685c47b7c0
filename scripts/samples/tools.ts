// What the sample makers share. Each runs with samples/FORMAT/ as its working directory.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";

/** A line of samples/FORMAT/expected.json. */
export interface Sample {
  readonly file: string;
  /** What wrote the file. */
  readonly madeWith: string;
  /** The independent reader, or the specification, that `expect` comes from. */
  readonly oracle: string;
  /** Options without which the file cannot be read. */
  readonly options?: Record<string, unknown>;
  /** Set if reading it must give a warning; otherwise it must give none. */
  readonly warns?: true;
  readonly expect: Record<string, unknown>;
}

/** Runs a tool and returns its standard output. */
export function run(command: string, args: readonly string[], input?: Uint8Array | string): Buffer {
  return execFileSync(command, args, { input, maxBuffer: 2 ** 28, stdio: ["pipe", "pipe", "pipe"] });
}

/** Runs a script with Debian's Python, which sees the python3-* packages, and returns the JSON that it prints, if any. */
export function python<T>(script: string, ...args: string[]): T {
  return JSON.parse(run("/usr/bin/python3", ["-c", script, ...args]).toString() || "null") as T;
}

export function sha256(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}
