// `unbyte dump`
import type { ParseOptions } from "../../index.js";
import type { KsyFlags } from "../described/define.js";
import { compile } from "../described/compile.js";
import { withInput } from "../input.js";
import { forEachFile } from "../report.js";
import { writeJson } from "./json.js";
import { FOLDED, openFields, throwIfFailed, UNFOLDED } from "./load.js";
import { printNow } from "./output.js";
import { writeTable } from "./table.js";

function screenWidth(): number | undefined {
  return Number(process.env.COLUMNS) > 0
    ? Math.floor(Number(process.env.COLUMNS))
    : process.stdout.columns || undefined;
}

export async function dump(
  path: string,
  options: ParseOptions,
  { json, all }: { json: boolean; all: boolean },
  ksy: KsyFlags | undefined,
): Promise<void> {
  const description = ksy && (await compile(ksy));
  await forEachFile([path], () =>
    withInput(path, options, async (input) => {
      const fields = await openFields(input, all ? UNFOLDED : FOLDED, description);
      const trace = input.track(fields.trace());
      const source = all ? fields : undefined;
      printNow((write) => {
        if (json) writeJson(path, trace, source, process.stdout.isTTY ? 2 : 0, write);
        else writeTable(trace.fields, source, screenWidth(), write);
      });
      throwIfFailed(trace, options);
    }),
  );
}
