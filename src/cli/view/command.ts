// `unbyte view`
import { basename } from "node:path";
import type { ParseOptions } from "../../index.js";
import { previewOf } from "../../inspect/preview/previews.js";
import { summaryOf } from "../../inspect/summary/report.js";
import { linesOf } from "../../inspect/summary/summary.js";
import { openFields, throwIfFailed } from "../dump/load.js";
import { withInput } from "../input.js";
import { statInputs, writeWhole } from "../output.js";
import { forEachFile, labelOf } from "../report.js";
import { renderPage } from "./document.js";

const BUDGET = { items: 256, nodes: 30_000, listNodes: Infinity };

export interface ViewRequest {
  readonly output: string;
  readonly force: boolean;
  readonly channels: number | undefined;
}

/** A damaged file gets its page too, with the error and the fields before it, and the exit code is 1. */
export function view(path: string, options: ParseOptions, { output, force, channels }: ViewRequest): Promise<void> {
  return forEachFile([path], () =>
    withInput(path, options, async (input) => {
      const trace = await writeWhole({ path: output, force, inputs: await statInputs([path]) }, async (sink) => {
        const trace = (await openFields(input, BUDGET)).trace();
        const result = trace.error ? undefined : await input.parse();
        const [summary, preview] = result
          ? [[...summaryOf(result)].flatMap(linesOf), previewOf(result, { channels })]
          : [[], undefined];
        await sink.write(
          renderPage({ name: basename(labelOf(path)), bytes: await input.bytes(), trace, summary, preview }),
        );
        return trace;
      });
      input.track(trace);
      throwIfFailed(trace);
    }),
  );
}
