// Takes compression off a source, a piece at a time. A decoder is loaded only when it is needed.
import { ChunkReader } from "../chunk-reader.js";
import type { Reading } from "../reading.js";
import type { Decoder } from "./decoder.js";
import { decodeMembers } from "./members.js";
import {
  type Compression,
  compressionOf,
  type IsPlain,
  isRead,
  MOST_LAYERS,
  notRead,
  SIGNATURE_BYTES,
  tooManyLayers,
} from "./signatures.js";

const DECODERS: Record<Compression, () => Promise<Decoder>> = {
  gzip: async () => (await import("./gzip.js")).gzipDecoder(),
  xz: async () => (await import("./xz.js")).xzDecoder(),
  zstd: async () => (await import("./zstd.js")).zstdDecoder(),
  bzip2: async () => (await import("./bzip2.js")).bzip2Decoder(),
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
    if (!isRead(name)) throw reading.failure(notRead(name));
    if (layers === MOST_LAYERS) throw reading.failure(tooManyLayers());
    compression ??= name;
    const pieces = decodeMembers(name, await DECODERS[name](), reader, reading);
    reader = new ChunkReader(layers === 0 ? pieces : nested(pieces, reader));
  }
}

async function* nested(pieces: AsyncGenerator<Uint8Array>, outer: ChunkReader): AsyncGenerator<Uint8Array> {
  try {
    yield* pieces;
    // The checksum of the layer around this one comes last.
    await outer.skip(Infinity);
  } finally {
    await outer.close();
  }
}
