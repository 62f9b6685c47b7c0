// Decides where each input's output goes.
import { mkdir } from "node:fs/promises";
import { basename, join, parse } from "node:path";
import { FileError, UsageError } from "../../inspect/errors.js";
import type { Kind } from "../../inspect/export/exporter.js";
import { statOrNothing } from "../files.js";
import { explain } from "../report.js";

/** Names as the file systems of Windows and macOS compare them. */
const folded = (name: string): string => name.normalize().toLowerCase();

function sharing(names: readonly string[]): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  names.forEach((name, i) => groups.set(folded(name), [...(groups.get(folded(name)) ?? []), i]));
  return groups;
}

/** `take.wav` gives `take.csv`; if `take.dat` is exported with it, they give `take.wav.csv` and `take.dat.csv`. */
function outputNames(inputs: readonly string[], kind: Kind): string[] {
  const short = inputs.map((path) => `${path === "-" ? "stdin" : parse(path).name}.${kind}`);
  const shared = sharing(short);
  const names = inputs.map((path, i) =>
    shared.get(folded(short[i]))?.length === 1 ? short[i] : `${basename(path)}.${kind}`,
  );
  for (const [first, second] of sharing(names).values()) {
    if (second === undefined) continue;
    throw new UsageError(
      `${inputs[first]} and ${inputs[second]} would both be written to ${names[first]}; export them to different folders`,
    );
  }
  return names;
}

/**
 * The output path for each input; `-` is standard output. A folder is made if it is missing.
 * @param several Whether the call could stand for several inputs, as a folder or a pattern does.
 */
export async function destinationsOf(
  inputs: readonly string[],
  output: string | undefined,
  kind: Kind,
  several: boolean,
): Promise<string[]> {
  if (output === undefined || output === "-") {
    if (inputs.length > 1) throw new UsageError("several files need a folder to go to: add -o DIR");
    return ["-"];
  }
  if (inputs.length === 0) return [];
  const present = await statOrNothing(output);
  if (!several && !present?.isDirectory() && !/[/\\]$/.test(output)) return [output];
  if (present && !present.isDirectory()) throw new UsageError(`${output} is a file, but several outputs need a folder`);
  const names = outputNames(inputs, kind);
  await mkdir(output, { recursive: true }).catch((error: unknown) => {
    throw new FileError(`cannot make the folder ${output}: ${explain(error)}`);
  });
  return names.map((name) => join(output, name));
}
