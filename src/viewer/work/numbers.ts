// Plain bytes, plotted as numbers of one type.
import { toValues, widthOf } from "../../ihex/internal.js";
import type { NumberType } from "../../inspect/number-types.js";
import { note, type Preview, type PreviewRequest } from "../../inspect/preview/preview.js";
import { TableOutline } from "../../inspect/table/plot.js";
import type { ArrayType, Block, Table } from "../../inspect/table/table.js";
import { plural } from "../../reading/text.js";
import { hex } from "../../runtime/text.js";

const BLOCK_BYTES = 2 ** 21;

/** @param offset Where `bytes` lie in the file. */
export async function plotNumbers(
  bytes: Blob,
  type: NumberType,
  offset: number,
  soFar: PreviewRequest["soFar"],
): Promise<Preview> {
  const width = widthOf(type);
  const [count, over] = [Math.floor(bytes.size / width), bytes.size % width];
  if (count === 0) return { parts: [note(`One ${type} takes ${width} bytes.`)] };

  async function* blocks(from: number, to: number): AsyncGenerator<Block> {
    for (let at = from; at < to; at += BLOCK_BYTES)
      yield [toValues(await bytes.slice(at, Math.min(to, at + BLOCK_BYTES)).arrayBuffer(), type)];
  }
  const column = {
    name: `${type} from ${hex(offset)}`,
    type: toValues(new ArrayBuffer(0), type).constructor as ArrayType,
  };
  const rowsOf = (start: number, end: number): Table => ({
    columns: [column],
    blocks: blocks(start * width, end * width),
  });
  const outline = new TableOutline(rowsOf(0, count), rowsOf);
  const notes = over > 0 ? [note(`Left out: ${plural(over, "byte")} at the end, too few for one more value.`)] : [];
  const look = (): Preview => ({ parts: [outline.plot("Index", count), ...notes] });
  soFar?.(look);
  await outline.read();
  return look();
}
