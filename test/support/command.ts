import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { ROOT } from "./samples.js";

export const COMMAND = join(ROOT, "dist/cli/main.js");

/** Runs the built command. `bytes` is its standard output, undecoded. */
export function unbyte(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** A new folder that holds `files`, removed when the test ends. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "unbyte-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** The parts of a version 1 .npy file, as NumPy's format description gives them. */
export function splitNpy(bytes) {
  const start = 10 + bytes.readUInt16LE(8);
  const [, dtype, shape] =
    /^\x93NUMPY.{4}\{'descr': '(.+?)', 'fortran_order': False, 'shape': \((.*?)\), \} *\n$/s.exec(
      bytes.toString("latin1", 0, start),
    );
  return { dtype, shape: shape.match(/\d+/g).map(Number), data: new Uint8Array(bytes.subarray(start)) };
}

/** The flags that mean a sample's `options`. */
export function flagsFor(options = {}) {
  const flag = (key) => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return Object.entries(options).flatMap(([key, value]) =>
    value === false ? [`--no-${flag(key)}`] : [`--${flag(key)}`, value],
  );
}
