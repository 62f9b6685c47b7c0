// Writes a file whole or not at all: to a temporary file, which takes the output's name only when it is complete.
import { fstatSync, type Stats } from "node:fs";
import { link, lstat, realpath, rename } from "node:fs/promises";
import { dirname } from "node:path";
import { FileError, UsageError } from "../inspect/errors.js";
import type { Sink } from "../inspect/export/exporter.js";
import { statOrNothing } from "./files.js";
import { type RewritesStart, writePiped } from "./pipe.js";
import { explain } from "./report.js";
import { Temporary } from "./temporary.js";

export interface Destination {
  /** `-` is standard output. */
  readonly path: string;
  readonly force: boolean;
  /** The files being read, which no flag allows overwriting. */
  readonly inputs: readonly Stats[];
  readonly rewritesStart?: RewritesStart;
}

export async function statInputs(paths: readonly string[]): Promise<Stats[]> {
  const all = await Promise.all(paths.map((path) => (path === "-" ? fstatSync(0) : statOrNothing(path))));
  return all.filter((stats) => stats !== undefined);
}

function exists(path: string): FileError {
  return new FileError(`${path} exists; use --force to overwrite it`);
}

async function checkFree({ path, force, inputs }: Destination): Promise<void> {
  const present = await statOrNothing(path);
  if (present && inputs.some(({ dev, ino }) => dev === present.dev && ino === present.ino)) {
    throw new UsageError(`${path} is an input, and is never overwritten`);
  }
  if (present && !present.isFile()) throw new FileError(`${path} is not a regular file; use -o - for standard output`);
  if (!force && (await lstat(path).catch(() => undefined))) throw exists(path);
}

async function publish(temporary: string, destination: Destination): Promise<void> {
  const { path, force } = destination;
  if (force) return rename(temporary, path);
  try {
    // Unlike a rename, a link fails if the name was taken in the meantime.
    await link(temporary, path);
  } catch {
    // It also fails on file systems that have no links.
    await checkFree(destination);
    await rename(temporary, path);
  }
}

export async function writeWhole<T>(asked: Destination, produce: (sink: Sink) => Promise<T>): Promise<T> {
  if (asked.path === "-") {
    // An output holds a file's bytes as they are, which a terminal would act on.
    if (process.stdout.isTTY) throw new UsageError("output does not go to a terminal: add -o FILE, or a pipe");
    return writePiped(produce, asked.rewritesStart);
  }
  await checkFree(asked);
  const replaced = await statOrNothing(asked.path);
  // What a symbolic link leads to is replaced, not the link.
  const path = replaced ? await realpath(asked.path) : asked.path;
  const failed = (error: unknown): never => {
    throw error instanceof FileError ? error : new FileError(`cannot write ${path}: ${explain(error)}`);
  };
  const temporary = new Temporary(dirname(path), replaced && replaced.mode & 0o777, failed);
  try {
    const result = await produce(temporary);
    await temporary.finish();
    await publish(temporary.path, { ...asked, path }).catch(failed);
    return result;
  } finally {
    await temporary.discard();
  }
}
