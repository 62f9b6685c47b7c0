import { ParseError } from "../runtime/parse-error.js";
import { MAX_WHOLE_BYTES } from "../runtime/source.js";
import { ChunkReader } from "../runtime/streaming/chunk-reader.js";
import type { Source } from "../runtime/streaming/chunks.js";
import { Gathered } from "./gathered.js";

/** All of a source in memory. `look` may refuse it first, by its start. */
export async function readWhole(source: Source, look?: (reader: ChunkReader) => Promise<void>): Promise<Uint8Array> {
  const reader = new ChunkReader(source);
  const tooLarge = (): ParseError => new ParseError("limit", "the input has 2 GiB or more, too much to read whole");
  try {
    await reader.lookAhead(1);
    await look?.(reader);
    const expected = reader.size < Infinity ? reader.size : 0;
    if (expected > MAX_WHOLE_BYTES) throw tooLarge();
    const output = new Gathered(expected);
    while ((await reader.fill(1)).length > 0) {
      const piece = reader.take(Infinity);
      if (reader.offset > MAX_WHOLE_BYTES) throw tooLarge();
      output.add(piece);
    }
    return await output.wholeInTurns();
  } catch (error) {
    // A second fault, in releasing the source, must not hide the first.
    await reader.close().catch(() => undefined);
    throw error;
  } finally {
    await reader.close();
  }
}
