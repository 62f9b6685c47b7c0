import type { LabviewValue } from "../../../index.js";
import { uniqueKeys } from "../../../labview/internal.js";
import { writeHeader } from "../../export/csv.js";
import type { Sink } from "../../export/exporter.js";
import type { InputFile } from "../../input.js";
import { Batch } from "./batch.js";
import { planFor } from "./fields.js";
import { eachRecord, type LabviewSelection, openRecords } from "./records.js";
import { CsvTable } from "./rows.js";
import { channelsProblem, tableOf } from "./table.js";

export async function writeCsv(input: InputFile, sink: Sink, { channels, field }: LabviewSelection): Promise<void> {
  const source = await openRecords(input, channels);
  const form = planFor(source.type, field, (keys) => {
    const level = tableOf(source.type, keys);
    return (typeof level !== "string" && channels !== undefined && channelsProblem(level, 2)) || level;
  });
  const table = new CsvTable(source.type, form, channels);
  const { layout } = table;
  const batch = new Batch(sink);
  /** The records that have come before the columns are known, until the header is written. */
  let waiting: [record: LabviewValue, number: number][] | undefined = [];

  async function begin(records: readonly [LabviewValue, number][]): Promise<void> {
    waiting = undefined;
    await writeHeader(sink, uniqueKeys(["record", ...layout.headings()]));
    for (const [record, number] of records) await batch.add(layout.rows(record, String(number)));
  }

  await eachRecord(source, (record, number) => {
    if (!waiting) return batch.add(layout.rows(record, String(number)));
    waiting.push([record, number]);
    // Laying the record out is what settles the columns.
    const trial = layout.rows(record, "")[Symbol.iterator]();
    while (!table.settled && !trial.next().done);
    return table.settled ? begin(waiting) : undefined;
  });
  if (waiting) await begin(waiting);
  await batch.flush();
}
