// `unbyte FILE... --ksy FILE.ksy`
import type { ParseOptions } from "../../index.js";
import { describedSummary } from "../../inspect/described/summary.js";
import { linesOf } from "../../inspect/summary/summary.js";
import { FOLDED, openFields, throwIfFailed, UNFOLDED } from "../dump/load.js";
import { printNow } from "../dump/output.js";
import { withInput } from "../input.js";
import { forEachFile, labelOf } from "../report.js";
import { printLines } from "../terminal.js";
import { compile } from "./compile.js";
import type { KsyFlags } from "./define.js";
import { writeValues } from "./json.js";

export async function summarizeDescribed(
  paths: readonly string[],
  options: ParseOptions,
  json: boolean,
  ksy: KsyFlags,
): Promise<void> {
  const description = await compile(ksy);
  await forEachFile(paths, (path, index) =>
    withInput(path, options, async (input) => {
      const fields = await openFields(input, json ? { ...UNFOLDED, exact: true } : FOLDED, description);
      const trace = input.track(fields.trace());
      if (json) printNow((write) => writeValues(path, trace, fields, process.stdout.isTTY ? 2 : 0, write));
      else {
        const [title, ...lines] = describedSummary(description, trace.fields).flatMap(linesOf);
        await printLines([...(index > 0 ? [""] : []), `${labelOf(path)}: ${title}`, ...lines]);
      }
      throwIfFailed(trace, options);
    }),
  );
}
