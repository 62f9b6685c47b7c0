// What a page holds of a file that is too large for it.
import type { FieldNode, Trace } from "../../inspect/fields/field-node.js";
import type { Preview } from "../../inspect/preview/preview.js";
import { BLOCK_BYTES, type Excerpt, type Findings } from "../../viewer/messages.js";

/** This much of the start and of the end, and the start of each field and fault. */
const KEPT = { leading: 2 ** 20, trailing: 2 ** 16, each: 256 };

export function excerptOf(file: Uint8Array, trace: Trace, findings: Findings, preview: Preview): Excerpt {
  const { fields, warnings, error, decodedBytes } = trace;
  const bytes = decodedBytes ?? file;
  const blocks: Excerpt["blocks"] = {};
  const add = (from: number, length: number): void => {
    const end = Math.min(from + length, bytes.length);
    for (let block = Math.floor(Math.max(0, from) / BLOCK_BYTES); block * BLOCK_BYTES < end; block++)
      blocks[block] ??= bytes.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES);
  };
  const visit = ({ offset, children }: Partial<FieldNode>): void => {
    if (offset !== undefined) add(offset, KEPT.each);
    children?.forEach(visit);
  };
  add(0, KEPT.leading);
  add(bytes.length - KEPT.trailing, KEPT.trailing);
  [...fields, ...warnings, error ?? {}].forEach(visit);
  return { findings, preview, decoded: decodedBytes !== undefined, size: bytes.length, blocks };
}
