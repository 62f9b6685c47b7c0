// What a page holds of a file that is too large for it.
import type { FieldNode } from "../../inspect/fields/field-node.js";
import type { Whole } from "../../runtime/source.js";
import { BLOCK_BYTES, type Excerpt, type Layout } from "../../viewer/messages.js";

/** This much of the start and of the end, and the start of each field and fault. */
const KEPT = { leading: 2 ** 20, trailing: 2 ** 16, each: 256 };

export function excerptOf(
  file: Whole,
  layout: Layout<Uint8Array>,
  found: Pick<Excerpt, "findings" | "preview" | "exports">,
): Excerpt {
  const bytes = layout.decoded ?? file;
  const blocks: Excerpt["blocks"] = {};
  const add = (from: number, length: number): void => {
    const end = Math.min(from + length, bytes.length);
    // A Buffer would be spelled out a byte at a time in JSON.
    for (let block = Math.floor(Math.max(0, from) / BLOCK_BYTES); block * BLOCK_BYTES < end; block++)
      blocks[block] ??= new Uint8Array(bytes.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES));
  };
  const visit = ({ offset, children }: Partial<FieldNode>): void => {
    if (offset !== undefined) add(offset, KEPT.each);
    children?.forEach(visit);
  };
  add(0, KEPT.leading);
  add(bytes.length - KEPT.trailing, KEPT.trailing);
  [...layout.fields, ...found.findings.warnings, found.findings.error ?? {}].forEach(visit);
  return { ...found, layout: { ...layout, decoded: layout.decoded && true }, size: bytes.length, blocks };
}
