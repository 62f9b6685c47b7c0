import type { LabviewType } from "../../../index.js";
import { UsageError } from "../../errors.js";
import type { Sink } from "../../export/exporter.js";
import { npyHeader } from "../../export/npy.js";
import type { InputFile } from "../../input.js";
import { Batch } from "./batch.js";
import { planFor } from "./fields.js";
import { type Block, blockOf, flatten } from "./numeric.js";
import { checkDivides, eachRecord, type LabviewSelection, openRecords } from "./records.js";
import { channelsProblem, tableOf } from "./table.js";

/** The shape of records put together: stacked if they are all alike, and otherwise joined along their first axis. */
class Pile {
  alike = true;
  private count = 0;
  private length = 0;
  /** The shape of the first record that is not empty or, failing that, of the first. */
  private model: readonly number[];

  constructor(rank: number) {
    this.model = new Array<number>(rank).fill(0);
  }

  add(shape: readonly number[]): void {
    if (this.count++ === 0) this.model = shape;
    this.alike &&= shape.every((size, axis) => size === this.model[axis]);
    if (shape.includes(0)) return;
    if (this.model.includes(0)) this.model = shape;
    if (shape.some((size, axis) => axis > 0 && size !== this.model[axis])) {
      const shapes = `${shape.join(" × ")} does not go with the ${this.model.join(" × ")} before it`;
      throw new UsageError(`an array of ${shapes}; use --to csv or json`);
    }
    this.length += shape[0];
  }

  shape(joined: boolean): number[] {
    return joined ? [this.length, ...this.model.slice(1)] : [this.count, ...this.model];
  }
}

function plan(type: LabviewType, keys: readonly string[], channels: number | undefined): Block | string {
  const table = tableOf(type, keys);
  if (typeof table === "string") return table;
  return (channels !== undefined && channelsProblem(table, 1)) || blockOf(table);
}

/** The header, padded to one length for any shape of up to `rank` axes, since no size is known until the end. */
function headerFor(dtype: string, shape: readonly number[], rank: number): Uint8Array {
  return npyHeader(dtype, shape, new Array<number>(rank).fill(Number.MAX_SAFE_INTEGER));
}

export async function writeNpy(input: InputFile, sink: Sink, { channels, field }: LabviewSelection): Promise<void> {
  const source = await openRecords(input, channels);
  const block = planFor(source.type, field, (keys) => plan(source.type, keys, channels));
  const lastAxis = block.columns.length > 1 ? [block.columns.length] : [];
  const rank = block.rank + (channels === undefined ? 0 : 1);
  const pile = new Pile(rank);
  const header = (joined: boolean): Uint8Array =>
    headerFor(block.cell.dtype, [...pile.shape(joined), ...lastAxis], 1 + rank + lastAxis.length);
  const batch = new Batch(sink);
  await batch.add([header(false)]);
  await eachRecord(source, (record) => {
    const { shape, runs } = flatten(block, record);
    if (channels !== undefined) {
      const length = shape.pop() ?? 0;
      checkDivides(length, channels);
      shape.push(length / channels, channels);
    }
    pile.add(shape);
    return batch.add(runs);
  });
  await batch.flush();
  await sink.rewriteStart(header(source.inPieces || !pile.alike));
  if (!pile.alike && !source.inPieces) {
    input.notes.add("the records differ in length, so they are joined end to end");
  }
}
