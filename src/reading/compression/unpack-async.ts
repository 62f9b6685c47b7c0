// Takes any compression off an input in memory.
import { concat } from "../../runtime/memory.js";
import { amend, ParseError } from "../../runtime/parse-error.js";
import { ChunkReader } from "../chunk-reader.js";
import type { Limits } from "../limits.js";
import { Reading } from "../reading.js";
import { type Content, tooLarge } from "./content.js";
import { type Layers, openLayers } from "./layers.js";
import { compressionOf, type IsPlain } from "./signatures.js";
import { unpack } from "./unpack.js";

async function* whole(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  yield bytes;
}

/** What `input` holds, as far as the first piece that takes it past `most` bytes. */
export async function unpackUpTo(input: Uint8Array, most: number, isPlain: IsPlain): Promise<Content> {
  if (compressionOf(input, isPlain) === undefined) return { bytes: input };
  const reading = new Reading("", undefined);
  const pieces: Uint8Array[] = [];
  let layers: Layers | undefined;
  let fault: ParseError | undefined;
  try {
    layers = await openLayers(new ChunkReader(whole(input)), reading, isPlain);
    const { reader } = layers;
    while (reader.offset <= most && (await reader.fill(1)).length > 0) pieces.push(reader.take(Infinity).slice());
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    fault = amend(error, { format: undefined });
  } finally {
    await layers?.reader.close();
  }
  return { bytes: concat(pieces), compression: layers?.compression, fault, warnings: reading.warnings };
}

export async function unpackAsync(input: Uint8Array, limits: Limits, isPlain: IsPlain): Promise<Content> {
  const atOnce = unpack(input, limits, isPlain);
  if (atOnce.fault?.code !== "unsupported") return atOnce;
  const content = await unpackUpTo(input, limits.inflatedBytes, isPlain);
  const { bytes, compression } = content;
  if (!compression || bytes.length <= limits.inflatedBytes) return content;
  return { bytes: new Uint8Array(0), compression, fault: tooLarge(compression, limits) };
}
