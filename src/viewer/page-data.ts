import type { FieldNode } from "../inspect/fields/field-node.js";

/** The bytes are embedded in blocks of this size, and a large file's other blocks are left out. */
export const BLOCK_BYTES = 1024;

/** What the page's script is given. */
export interface PageData {
  readonly fields: FieldNode[];
  /** Whether the hex dump shows the decoded data, and so links to the `decoded` fields. */
  readonly decoded: boolean;
  readonly size: number;
  /** Base64, by block number. */
  readonly blocks: Record<number, string>;
}
