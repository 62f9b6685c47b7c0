// Takes any compression off an input that answers at once.
import { amend, ParseError } from "../../runtime/parse-error.js";
import { isInHand, type Whole } from "../../runtime/source.js";
import { ChunkReader } from "../../runtime/streaming/chunk-reader.js";
import { Gathered } from "../gathered.js";
import type { Limits } from "../limits.js";
import { Reading } from "../reading.js";
import type { Content, Expansion } from "./content.js";
import { likelyRoom } from "./inflate-all.js";
import { type Layers, openLayers } from "./layers.js";
import { compressionOf, type IsPlain } from "./signatures.js";

async function* whole(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  yield bytes;
}

async function gather<Bytes extends Whole>(
  input: Bytes,
  most: number,
  limits: Limits,
  bound: Expansion,
  isPlain: IsPlain,
): Promise<Content<Bytes | Uint8Array>> {
  const name = compressionOf(input, isPlain);
  if (name === undefined) return { bytes: input };
  const reading = new Reading("", { limits });
  const output = new Gathered(name === "gzip" ? likelyRoom(input, Math.min(most, limits[bound]) + 1) : 0);
  let layers: Layers | undefined;
  let fault: ParseError | undefined;
  try {
    layers = await openLayers(new ChunkReader(isInHand(input) ? whole(input) : input), reading, bound, isPlain);
    const { reader } = layers;
    while (reader.offset <= most && (await reader.fill(1)).length > 0) output.add(reader.take(Infinity));
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    fault = amend(error, { format: undefined });
  } finally {
    await layers?.reader.close();
  }
  // Joining the blocks would hold them twice.
  const bytes = fault?.code === "limit" ? new Uint8Array(0) : await output.wholeInTurns();
  return { bytes, compression: layers?.compression, fault, warnings: reading.warnings };
}

/** What a stream of `input` would begin with, as far as the first piece that takes it past `most` bytes. */
export function unpackUpTo(input: Uint8Array, most: number, limits: Limits, isPlain: IsPlain): Promise<Content> {
  return gather(input, most, limits, "streamInflatedBytes", isPlain);
}

export function unpackAsync<Bytes extends Whole>(
  input: Bytes,
  limits: Limits,
  isPlain: IsPlain,
): Promise<Content<Bytes | Uint8Array>> {
  return gather(input, Infinity, limits, "inflatedBytes", isPlain);
}
