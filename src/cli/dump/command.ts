// `unbyte dump`
import type { ParseOptions } from "../../index.js";
import { withInput } from "../input.js";
import { forEachFile } from "../report.js";
import { writeJson } from "./json.js";
import { openFields, throwIfFailed } from "./load.js";
import { printNow } from "./output.js";
import { writeTable } from "./table.js";

const FOLDED = { items: 16, nodes: 100_000, listNodes: Infinity };
/** A list is held up to this many nodes. Its other items are read again, and written as they come. */
const UNFOLDED = { items: Infinity, nodes: Infinity, listNodes: 40_000 };

function screenWidth(): number | undefined {
  return Number(process.env.COLUMNS) > 0
    ? Math.floor(Number(process.env.COLUMNS))
    : process.stdout.columns || undefined;
}

export function dump(
  path: string,
  options: ParseOptions,
  { json, all }: { json: boolean; all: boolean },
): Promise<void> {
  return forEachFile([path], () =>
    withInput(path, options, async (input) => {
      const fields = await openFields(input, all ? UNFOLDED : FOLDED);
      const trace = input.track(fields.trace());
      const source = all ? fields : undefined;
      printNow((write) => {
        if (json) writeJson(path, trace, source, process.stdout.isTTY ? 2 : 0, write);
        else writeTable(trace.fields, source, screenWidth(), write);
      });
      throwIfFailed(trace);
    }),
  );
}
