// Writes an output whole or not at all: to a temporary file, which takes the output's name only when it is complete.
import { randomUUID } from "node:crypto";
import { createReadStream, rmSync, type Stats } from "node:fs";
import { type FileHandle, link, lstat, open, realpath, rename, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { FileError, UsageError } from "../inspect/errors.js";
import type { Sink } from "../inspect/export/exporter.js";
import { explain } from "./report.js";
import { writeOut } from "./terminal.js";

export interface Destination {
  /** `-` is standard output. */
  readonly path: string;
  readonly force: boolean;
  /** The files being read, which no flag allows overwriting. */
  readonly inputs: readonly Stats[];
}

const unfinished = new Set<string>();
process.on("exit", () => unfinished.forEach((path) => rmSync(path, { force: true })));
for (const [signal, code] of [
  ["SIGHUP", 129],
  ["SIGINT", 130],
  ["SIGTERM", 143],
] as const)
  process.on(signal, () => process.exit(code));

export function statOrNothing(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}

export async function statInputs(paths: readonly string[]): Promise<Stats[]> {
  return (await Promise.all(paths.map(statOrNothing))).filter((stats) => stats !== undefined);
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

function sinkFor(file: FileHandle, named: (error: unknown) => never): Sink {
  return {
    write: (data) => file.writeFile(data).catch(named),
    rewriteStart: async (bytes) => void (await file.write(bytes, 0, bytes.length, 0).catch(named)),
  };
}

export async function writeWhole<T>(asked: Destination, produce: (sink: Sink) => Promise<T>): Promise<T> {
  const piped = asked.path === "-";
  // An output holds a file's bytes as they are, which a terminal would act on.
  if (piped && process.stdout.isTTY) throw new UsageError("output does not go to a terminal: add -o FILE, or a pipe");
  if (!piped) await checkFree(asked);
  // What a symbolic link leads to is replaced, not the link.
  const path = piped ? asked.path : await realpath(asked.path).catch(() => asked.path);
  const destination = { ...asked, path };
  const temporary = join(piped ? tmpdir() : dirname(path), `.unbyte-${randomUUID()}`);
  const named = (error: unknown): never => {
    throw error instanceof FileError
      ? error
      : new FileError(`cannot write ${piped ? temporary : path}: ${explain(error)}`);
  };
  unfinished.add(temporary);
  const file = await open(temporary, "wx", piped ? 0o600 : 0o666).catch(named);
  try {
    const result = await produce(sinkFor(file, named)).finally(() => file.close());
    if (piped) for await (const chunk of createReadStream(temporary)) await writeOut(chunk as Buffer);
    else await publish(temporary, destination).catch(named);
    return result;
  } finally {
    rmSync(temporary, { force: true });
    unfinished.delete(temporary);
  }
}
