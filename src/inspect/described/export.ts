// A list of a description as CSV, NPY or JSON.
import { toJson } from "../../reading/json.js";
import { isReader } from "../../runtime/plain.js";
import { Batch } from "../export/batch.js";
import type { Exporter, Sink } from "../export/exporter.js";
import type { InputFile } from "../input.js";
import { asCsv } from "../table/csv.js";
import { asNpy } from "../table/npy.js";
import { jsonText } from "../text.js";
import { type DescribedList, someOf } from "./lists.js";
import { isList, partsOf, Taker } from "./parts.js";
import { matrixOf, tableOf } from "./table.js";

/** As `--json` gives the value. */
function jsonOf(value: unknown, taker: Taker, depth = 0): string {
  if (isList(value)) return `[${Array.from(value, (item) => jsonOf(item, taker, depth + 1)).join()}]`;
  if (!isReader(value)) return Object.is(value, -0) ? "-0" : jsonText(toJson(value));
  const members = partsOf(value).flatMap((part) => {
    const member = taker.take(value, part, depth);
    return member === undefined ? [] : `"${part.name}":${jsonOf(member, taker, depth + 1)}`;
  });
  return `{${members.join()}}`;
}

async function writeJson(list: DescribedList, taker: Taker, sink: Sink): Promise<void> {
  let count = 0;
  function* linesOf(items: ArrayLike<unknown>): Generator<string> {
    for (let i = 0; i < items.length; i++) yield `${count++ > 0 ? "," : ""}\n${jsonOf(items[i], taker)}`;
  }
  const batch = new Batch(sink);
  await batch.add(["["]);
  for await (const { items } of list.runs()) await batch.add(linesOf(items));
  await batch.add(["\n]\n"]);
  await batch.flush();
}

/** Tells the user what the output lacks. */
function remark({ faults, leftOut }: Taker, { path }: DescribedList, { notes, options }: InputFile): void {
  for (const fault of faults.values()) {
    if (options.strict) throw fault;
    notes.add(`warning: ${fault.message}; such values are left out`);
  }
  for (const name of leftOut) notes.add(`${name} in ${path} is left out, since it leads to further pointers`);
}

export function exporterOf(list: DescribedList): Exporter {
  const taker = new Taker();
  return {
    csv: asCsv(async (input) => {
      const table = await tableOf(list, taker);
      remark(taker, list, input);
      return table;
    }),
    npy: asNpy(async (input) => {
      const { table, others } = await matrixOf(list, taker);
      remark(taker, list, input);
      if (others.length > 0) input.notes.add(`warning: only numbers go into NPY, so it lacks ${someOf(others)}`);
      return table;
    }),
    json: {
      async write(input, sink) {
        await writeJson(list, taker, sink);
        remark(taker, list, input);
      },
    },
  };
}
