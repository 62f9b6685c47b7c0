// `unbyte view FILE --ksy FILE.ksy --watch`
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { DescriptionError } from "../../generator/loading/description-error.js";
import { loadSources } from "../../generator/loading/source.js";
import { runOnSave } from "../../generator/output/watch.js";
import { FileError, UsageError } from "../../inspect/errors.js";
import type { PageData, Saved } from "../../viewer/messages.js";
import { compileFor } from "../described/compile.js";
import type { KsyFlags } from "../described/define.js";
import { explain } from "../report.js";
import { printLines, printNote } from "../terminal.js";
import { forPage } from "./description.js";
import { renderPage } from "./document.js";
import { FILE_URL, serve } from "./server.js";

/** A mistake's message begins `file:line:column`. */
function placeIn(message: string): { file: string; line: number } | undefined {
  const [, file, line] = /^(.+?):(\d+):\d+: /.exec(message) ?? [];
  return file && existsSync(file) ? { file, line: Number(line) } : undefined;
}

function mistakeOf(message: string): NonNullable<Saved["mistake"]> {
  const place = placeIn(message);
  const text = place && readFileSync(place.file, "utf8").split(/\r?\n/)[place.line - 1];
  return { message, line: place && `${place.line} | ${text ?? ""}` };
}

/** The description and its imports, as far as they can be followed. */
function filesOf({ ksy, importPath }: KsyFlags): string[] {
  try {
    return loadSources(ksy, importPath).sources.map(({ file }) => file);
  } catch (error) {
    if (!(error instanceof DescriptionError)) throw error;
    return [ksy, placeIn(error.message)?.file ?? ksy].filter((file) => existsSync(file));
  }
}

/** Runs until it is interrupted. */
export async function watch(path: string, flags: KsyFlags, data: PageData): Promise<void> {
  if (path === "-" || !statSync(path).isFile()) throw new UsageError("--watch needs a file, not a pipe or a folder");
  // A name that is mistyped is no mistake that a save would mend.
  statSync(flags.ksy);
  const file = { name: basename(path), size: statSync(path).size, url: FILE_URL };
  const server = await serve(renderPage({ ...data, file }), path);
  let description: Saved["description"];

  async function compileAgain(): Promise<string[]> {
    try {
      const compiled = forPage(await compileFor("reading", flags), flags);
      if (!compiled) throw new FileError(`${flags.ksy} has a routine that needs Node, which a page cannot run`);
      server.publish({ description: (description = compiled) } satisfies Saved);
    } catch (error) {
      printNote(explain(error));
      server.publish({ description, mistake: mistakeOf(explain(error)) } satisfies Saved);
    }
    return [...filesOf(flags).flatMap((one) => [dirname(one), dirname(realpathSync(one))]), ...flags.importPath];
  }

  try {
    await printLines([`Open ${server.url}`]);
    await runOnSave(compileAgain);
  } finally {
    server.close();
  }
}
