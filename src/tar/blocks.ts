// An archive is made of blocks.
import type { Cursor, Steps } from "../reading/cursor.js";
import { ParseError } from "../runtime/parse-error.js";
import type { Stream } from "../runtime/stream.js";
import { sumBlock } from "./kernels.js";

export const BLOCK = 512;

export function padded(length: number): number {
  return Math.ceil(length / BLOCK) * BLOCK;
}

export function cutShort(where: string, offset: number, field: string): ParseError {
  return new ParseError("truncated", `the archive is cut short: it ends ${where}`, { offset, field });
}

/** The sum of the bytes of the next block, which must be in hand. */
export function sumOfBlock({ view, io }: Cursor): number {
  return sumBlock(view, io.pos, io.pos + BLOCK);
}

/** The next `length` bytes of `what`, which are valid until the next pause. */
export function* take(cursor: Cursor, length: number, what: string, field: string): Steps<Stream> {
  if (yield* cursor.has(length)) return cursor.io.substream(length);
  throw cutShort(`inside ${what}`, cursor.offset, field);
}
