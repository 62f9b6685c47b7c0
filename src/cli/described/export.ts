// `unbyte export FILE --ksy FILE.ksy`
import { instantiate } from "../../generator/in-memory.js";
import { exporterOf } from "../../inspect/described/export.js";
import { type DescribedClass, readList } from "../../inspect/described/read-list.js";
import { UsageError } from "../../inspect/errors.js";
import type { Export, Kind } from "../../inspect/export/exporter.js";
import type { InputFile } from "../../inspect/input.js";
import * as runtime from "../../runtime/index.js";
import * as trace from "../../runtime/trace.js";
import { objectsThatFit } from "../dump/load.js";
import { compileFor } from "./compile.js";
import type { KsyFlags } from "./define.js";

/** Gives the export of each file's list, and the fault that ends the list early. */
export async function byDescription(
  flags: KsyFlags,
  { field }: { readonly field?: string },
): Promise<(input: InputFile, to: Kind) => Promise<{ title: string; chosen: Export; fault: Error | undefined }>> {
  const Root = await instantiate<DescribedClass>(await compileFor("reading", flags), runtime, trace);
  return async (input, to) => {
    const list = await readList(Root, await input.bytesOrSource(), field, objectsThatFit());
    if (list.fault && input.options.strict) throw list.fault;
    const kinds = exporterOf(list);
    if (!kinds[to]) throw new UsageError(`a list exports to ${Object.keys(kinds).join(" or ")}, not to ${to}`);
    return { title: "a list", chosen: { ...kinds[to], takes: ["field"] }, fault: list.fault };
  };
}
