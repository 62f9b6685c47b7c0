// The bytes behind the hex dump, a block at a time.
import { BLOCK_BYTES, type Excerpt } from "../messages.js";

export interface Bytes {
  readonly size: number;
  /** Undefined if the page holds only an excerpt. */
  readonly blob: Blob | undefined;
  /** A byte that the page does not hold is undefined. */
  read(from: number, to: number): Promise<ArrayLike<number | undefined>>;
}

export async function readBlob(blob: Blob, from: number, to: number): Promise<Uint8Array> {
  return new Uint8Array(await blob.slice(from, to).arrayBuffer());
}

export function blobBytes(blob: Blob): Bytes {
  return { size: blob.size, blob, read: (from, to) => readBlob(blob, from, to) };
}

export function excerptBytes({ size, blocks }: Excerpt): Bytes {
  const byteAt = (at: number): number | undefined => blocks[Math.floor(at / BLOCK_BYTES)]?.[at % BLOCK_BYTES];
  const read: Bytes["read"] = async (from, to) => Array.from({ length: to - from }, (_, i) => byteAt(from + i));
  return { size, blob: undefined, read };
}
