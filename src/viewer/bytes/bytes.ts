// The bytes behind the hex dump, a block at a time.
import { BLOCK_BYTES, type Excerpt } from "../messages.js";

export interface Bytes {
  readonly size: number;
  /** Whether they are decoded data, and not the file's own. */
  readonly decoded: boolean;
  /** A byte that the page does not hold is undefined. */
  read(from: number, to: number): Promise<ArrayLike<number | undefined>>;
}

export function blobBytes(blob: Blob, decoded: boolean): Bytes {
  return {
    size: blob.size,
    decoded,
    read: async (from, to) => new Uint8Array(await blob.slice(from, to).arrayBuffer()),
  };
}

export function excerptBytes({ size, decoded, blocks }: Excerpt): Bytes {
  const byteAt = (at: number): number | undefined => blocks[Math.floor(at / BLOCK_BYTES)]?.[at % BLOCK_BYTES];
  return { size, decoded, read: async (from, to) => Array.from({ length: to - from }, (_, i) => byteAt(from + i)) };
}
