// `unbyte export`
import type { ParseOptions } from "../../index.js";
import { UsageError } from "../../inspect/errors.js";
import { exportFor, strayFlags, withByteOrderMark } from "../../inspect/export/choose.js";
import type { Export, Kind, Selection } from "../../inspect/export/exporter.js";
import type { InputFile } from "../../inspect/input.js";
import { titleOf } from "../../inspect/presentations.js";
import type { KsyFlags } from "../described/define.js";
import { expandInputs } from "../expand.js";
import { withInput } from "../input.js";
import { statInputs, writeWhole } from "../output.js";
import { forEachFile, labelOf } from "../report.js";
import { printNote } from "../terminal.js";
import { destinationsOf, withoutOutputs } from "./destinations.js";

export interface ExportRequest {
  readonly to: Kind;
  readonly output: string | undefined;
  readonly force: boolean;
  readonly bom: boolean;
  readonly selection: Selection;
  readonly ksy: KsyFlags | undefined;
}

/** What is exported of one file. */
interface Offer {
  /** What the file is, for a message. */
  readonly title: string;
  readonly chosen: Export;
  /** Damage that ends the data early. It is reported once what lies before it has been written. */
  readonly fault?: Error | undefined;
}

async function byFormat(input: InputFile, to: Kind): Promise<Offer> {
  const format = input.format() ?? (await input.parse()).format;
  return { title: titleOf(format), chosen: exportFor(format, to) };
}

/** Among several files, a flag may be meant for others. For one alone it is a wrong call. */
function choose(
  input: InputFile,
  { title, chosen }: Offer,
  { to, bom, selection }: ExportRequest,
  several: boolean,
): Export {
  const remark = (flag: string): string => `${flag} does not apply to exporting ${title} to ${to}`;
  for (const flag of strayFlags(chosen, selection)) {
    if (!several) throw new UsageError(remark(flag));
    input.notes.add(`warning: ${remark(flag)}`);
  }
  if (bom && to !== "csv") input.notes.add(`warning: ${remark("--bom")}`);
  return bom && to === "csv" ? withByteOrderMark(chosen) : chosen;
}

export async function exportFiles(
  given: readonly string[],
  options: ParseOptions,
  request: ExportRequest,
): Promise<void> {
  const paths = await withoutOutputs(await expandInputs(given), given, request.output, request.to);
  const several = given.length > 1 || paths[0] !== given[0];
  const outputs = await destinationsOf(paths, request.output, request.to, several);
  const { ksy, to, selection } = request;
  const inputs = await statInputs(ksy ? [...paths, ksy.ksy] : paths);
  const offerOf = ksy ? await (await import("../described/export.js")).byDescription(ksy, selection) : byFormat;
  await forEachFile(paths, (path, i) =>
    withInput(path, options, async (input) => {
      const offer = await offerOf(input, to);
      const chosen = choose(input, offer, request, several);
      const rewritesStart = chosen.rewritesStart && (input.rereadable ? "repeatably" : "once");
      const destination = { path: outputs[i], force: request.force, inputs, rewritesStart } as const;
      await writeWhole(destination, (sink) => chosen.write(input, sink, request.selection));
      if (paths.length > 1) printNote(`[${i + 1}/${paths.length}] ${labelOf(path)} -> ${outputs[i]}`);
      if (offer.fault) throw offer.fault;
    }),
  );
}
