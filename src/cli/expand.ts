// Turns a folder, or a pattern that the shell left as it was, into files.
import { readdir } from "node:fs/promises";
import { dirname, join, relative, sep } from "node:path";
import { FileError } from "../inspect/errors.js";
import { plural } from "../reading/text.js";
import { statOrNothing } from "./files.js";
import { reportFailure } from "./report.js";
import { printNote } from "./terminal.js";

/** `run2` before `run10`, and the same in every locale. */
function sorted(names: string[]): string[] {
  return names.sort(new Intl.Collator("en", { numeric: true }).compare);
}

async function filesIn(folder: string): Promise<string[]> {
  const paths = sorted(await readdir(folder))
    .filter((name) => !name.startsWith("."))
    .map((name) => join(folder, name));
  const kinds = await Promise.all(paths.map(statOrNothing));
  const folders = kinds.filter((stats) => stats?.isDirectory()).length;
  if (folders > 0) {
    printNote(
      `${folder}: ${plural(folders, "folder in it is", "folders in it are")} left out; "${join(folder, "**")}" takes all`,
    );
  }
  // What cannot be looked at is kept, so that its error is reported.
  const files = paths.filter((_, i) => kinds[i]?.isFile() ?? true);
  if (files.length === 0) throw new FileError("the folder has no files");
  return files;
}

/** Those of a name such as "take (2)", as against those of `@(a)`, `!(a)` and `(a|b)`. */
const PLAIN_PARENTHESES = /(?<![@!+?\\])\(([^()|]*)\)/g;

/** The longest start of a pattern that is a folder as it stands. Nothing in its name is special. */
async function folderOf(pattern: string): Promise<string> {
  const folder = dirname(pattern);
  return folder === pattern || (await statOrNothing(folder))?.isDirectory() ? folder : folderOf(folder);
}

async function matchesOf(pattern: string): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  const cwd = await folderOf(pattern);
  // Windows separates folders with what would otherwise escape a character, and ignores case.
  const rest = relative(cwd, pattern).replaceAll(sep, "/").replace(PLAIN_PARENTHESES, "\\($1\\)");
  const files = await glob(rest, { cwd, expandDirectories: false, caseSensitiveMatch: sep === "/" });
  if (files.length === 0) throw new FileError("no such file, and none that matches it as a pattern");
  return sorted(files.map((file) => join(cwd, file)));
}

/** LabVIEW writes an index beside each TDMS file. It holds nothing that the file does not. */
function withoutIndexes(files: readonly string[], given: string): string[] {
  const all = new Set(files);
  const kept = files.filter((file) => !(/\.tdms_index$/i.test(file) && all.has(file.slice(0, -"_index".length))));
  const count = files.length - kept.length;
  if (count > 0) printNote(`${given}: ${plural(count, "TDMS index file is", "TDMS index files are")} left out`);
  return kept;
}

async function expand(path: string): Promise<string[]> {
  if (path === "-") return [path];
  const stats = await statOrNothing(path);
  if (stats) return stats.isDirectory() ? withoutIndexes(await filesIn(path), path) : [path];
  return /[*?[{]/.test(path) ? withoutIndexes(await matchesOf(path), path) : [path];
}

/** The files that the arguments stand for. One that stands for none is reported as a failure. */
export async function expandInputs(given: readonly string[]): Promise<string[]> {
  const files: string[][] = [];
  for (const path of given) files.push(await expand(path).catch((error: unknown) => (reportFailure(error, path), [])));
  return files.flat();
}
