// Takes compression off a source, a piece at a time. A decoder is loaded only when it is needed.
import { ChunkReader } from "../chunk-reader.js";
import type { Reading } from "../reading.js";
import {
  type Compression,
  compressionOf,
  type IsPlain,
  MOST_LAYERS,
  notRead,
  SIGNATURE_BYTES,
  tooManyLayers,
} from "./signatures.js";

/** Gives what `source` holds, and then throws or warns of any fault. The source's own error passes as it is. */
type Decoder = (source: ChunkReader, reading: Reading) => AsyncGenerator<Uint8Array>;

const DECODERS: Partial<Record<string, () => Promise<Decoder>>> = {
  gzip: async () => (await import("./gzip.js")).gunzip,
};

/** As much as any `IsPlain` needs. */
const PLAIN_BYTES = 512;

export interface Layers {
  /** The source with all its compression taken off. */
  readonly reader: ChunkReader;
  /** The outermost layer. */
  readonly compression: Compression | undefined;
}

export async function openLayers(source: ChunkReader, reading: Reading, isPlain?: IsPlain): Promise<Layers> {
  let reader = source;
  let compression: Compression | undefined;
  for (let layers = 0; ; layers++) {
    const seems = compressionOf(await reader.lookAhead(SIGNATURE_BYTES));
    const name = seems && compressionOf(await reader.lookAhead(isPlain ? PLAIN_BYTES : 0), isPlain);
    if (name === undefined) return { reader, compression };
    const load = DECODERS[name];
    if (!load) throw reading.failure(notRead(name));
    if (layers === MOST_LAYERS) throw reading.failure(tooManyLayers());
    compression ??= name as Compression;
    reader = new ChunkReader(decodeAll(await load(), reader, reading, layers > 0));
  }
}

async function* decodeAll(
  decode: Decoder,
  from: ChunkReader,
  reading: Reading,
  inner: boolean,
): AsyncGenerator<Uint8Array> {
  yield* decode(from, reading);
  // The checksum of the layer around this one comes last.
  if (inner) await from.skip(Infinity);
}
