// Which exports work for a file. Each is tried, so that no format has to foretell its own failures.
import { ParseError } from "../../index.js";
import { FileError, UsageError } from "../../inspect/errors.js";
import type { Export, Kind, Selection, Sink } from "../../inspect/export/exporter.js";
import { keyOf, nameOf } from "../../inspect/flags/flag.js";
import type { InputFile } from "../../inspect/input.js";
import type { Presenter } from "../../inspect/presentation.js";
import type { Download } from "../messages.js";

/** An export of a sound file that has got this far is taken to work. */
const TRIED_BYTES = 2 ** 21;
/** So is one of a large file that has not failed in this time, since it may read all before it writes. */
const TRIED_MS = 1000;
const FAR_ENOUGH = new Error("far enough");

/** The part of `selection` that an export takes. */
export function takenBy({ takes = [] }: Export, selection: Selection): Selection {
  return Object.fromEntries(Object.entries(selection).filter(([key]) => takes.includes(key)));
}

async function refusalOf(
  chosen: Export,
  input: InputFile,
  selection: Selection,
  isDamaged: boolean,
): Promise<Error | undefined> {
  let room = isDamaged ? Infinity : TRIED_BYTES;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const sink: Sink = {
    async write({ length }) {
      if ((room -= length) < 0) throw FAR_ENOUGH;
    },
    rewriteStart: async () => undefined,
  };
  const longEnough = new Promise((resolve) => {
    if (input.large && !isDamaged) timer = setTimeout(resolve, TRIED_MS);
  });
  try {
    await Promise.race([chosen.check?.(input, selection) ?? chosen.write(input, sink, selection), longEnough]);
  } catch (error) {
    if (error instanceof UsageError || error instanceof FileError || error instanceof ParseError) return error;
    if (error !== FAR_ENOUGH) throw error;
  } finally {
    clearTimeout(timer);
    room = 0;
  }
  return undefined;
}

/** Those that work, and those that only lack a flag. Of a damaged file, each is tried to its end. */
export async function downloadsOf(
  input: InputFile,
  { exporter = {}, exporting = [] }: Presenter,
  selection: Selection,
  isDamaged: boolean,
): Promise<Download[]> {
  const downloads: Download[] = [];
  for (const [kind, chosen] of Object.entries(exporter) as [Kind, Export][]) {
    const flags = exporting.filter((flag) => chosen.takes?.includes(keyOf(flag)));
    const download = { kind, takes: flags.map(nameOf) };
    const refusal = await refusalOf(chosen, input, takenBy(chosen, selection), isDamaged);
    const lacking = flags.find((flag) => !(keyOf(flag) in selection) && refusal?.message.includes(nameOf(flag)));
    if (!refusal) downloads.push(download);
    else if (lacking) downloads.push({ ...download, needs: nameOf(lacking) });
  }
  return downloads;
}
