// `unbyte export`
import type { Format, ParseOptions } from "../../index.js";
import { UsageError } from "../../inspect/errors.js";
import type { Export, Kind, Selection } from "../../inspect/export/exporter.js";
import { EXPORTERS } from "../../inspect/export/exporters.js";
import { withInput } from "../input.js";
import { statInputs, writeWhole } from "../output.js";
import { forEachFile, labelOf } from "../report.js";
import { printNote } from "../terminal.js";
import { destinationsOf } from "./destinations.js";

export interface ExportRequest {
  readonly to: Kind;
  readonly output: string | undefined;
  readonly force: boolean;
  readonly selection: Selection;
}

function exportFor(format: Format, { to, selection }: ExportRequest): Export {
  const kinds = EXPORTERS[format];
  if (!kinds) throw new UsageError(`a ${format} file has no payload to export; --json and dump give its fields`);
  const chosen = kinds[to];
  if (!chosen) throw new UsageError(`a ${format} file exports to ${Object.keys(kinds).join(" or ")}, not to ${to}`);
  for (const [flag, value] of Object.entries(selection)) {
    if (value !== undefined && !chosen.takes?.includes(flag)) {
      throw new UsageError(`--${flag} does not apply to exporting a ${format} file to ${to}`);
    }
  }
  return chosen;
}

export async function exportFiles(
  paths: readonly string[],
  options: ParseOptions,
  request: ExportRequest,
): Promise<void> {
  const outputs = await destinationsOf(paths, request.output, request.to);
  const inputs = await statInputs(paths);
  await forEachFile(paths, (path, i) =>
    withInput(path, options, async (input) => {
      const chosen = exportFor(input.format() ?? (await input.parse()).format, request);
      const destination = { path: outputs[i], force: request.force, inputs };
      await writeWhole(destination, (sink) => chosen.write(input, sink, request.selection));
      if (paths.length > 1) printNote(`[${i + 1}/${paths.length}] ${labelOf(path)} -> ${outputs[i]}`);
    }),
  );
}
