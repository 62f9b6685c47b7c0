import { type Cursor, isCut, type Steps } from "../../reading/cursor.js";
import type { Decoding } from "./decoding.js";
import { classify } from "./faults.js";
import type { ValueReader } from "./observe.js";

/** A length from the index is unchecked, so no more than this is gathered on its word alone. */
const MOST_ON_TRUST = 2 ** 24;

/**
 * Nothing states the length of a value, so it is tried again with more bytes while `read` finds it cut. It takes at
 * most `limit` bytes. If it fails, the cursor stays where it was.
 */
export function* readValue<T>(cursor: Cursor<Decoding>, read: ValueReader<T>, limit = Infinity): Steps<T> {
  const { reading: decoding } = cursor;
  if (limit <= MOST_ON_TRUST && cursor.io.remaining < limit) yield* cursor.has(limit);
  for (;;) {
    const { io } = cursor;
    const { pos, offset } = io;
    const { emptyValues } = decoding;
    try {
      const part = limit < io.remaining ? io.substream(limit) : io;
      const value = read(part);
      io.seek(pos + part.offset - offset);
      return value;
    } catch (thrown) {
      const error = classify(thrown, offset);
      io.seek(pos);
      decoding.depth = 0;
      decoding.emptyValues = emptyValues;
      if (cursor.ended || limit < io.remaining || !isCut(error)) throw error;
    }
    // Doubling keeps the attempts at one value, all told, within a multiple of its size.
    yield* cursor.has(Math.min(2 * io.remaining, limit) + 1);
  }
}
