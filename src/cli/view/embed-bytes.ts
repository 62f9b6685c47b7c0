import type { FieldNode } from "../../inspect/fields/field-node.js";
import { BLOCK_BYTES } from "../../viewer/page-data.js";

/** A file up to this size is embedded whole. */
const WHOLE_BYTES = 4 * 2 ** 20;
/** Of a larger one: this much of the start, a little of the end, and the start of each field and warning. */
export const LEADING_BYTES = 2 ** 20;
const TRAILING_BYTES = 2 ** 16;

export function embedBytes(
  bytes: Uint8Array,
  fields: readonly FieldNode[],
  marks: readonly number[],
): { blocks: Record<number, string>; whole: boolean } {
  const blocks: Record<number, string> = {};
  const add = (from: number, length: number): void => {
    for (
      let block = Math.floor(from / BLOCK_BYTES);
      block * BLOCK_BYTES < Math.min(from + length, bytes.length);
      block++
    ) {
      blocks[block] ??= Buffer.from(bytes.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES)).toString("base64");
    }
  };
  const visit = ({ offset, children }: FieldNode): void => {
    if (offset !== undefined) add(offset, 256);
    children?.forEach(visit);
  };
  const whole = bytes.length <= WHOLE_BYTES;
  add(0, whole ? bytes.length : LEADING_BYTES);
  if (!whole) {
    add(bytes.length - TRAILING_BYTES, TRAILING_BYTES);
    fields.forEach(visit);
    for (const offset of marks) add(offset, 256);
  }
  return { blocks, whole };
}
