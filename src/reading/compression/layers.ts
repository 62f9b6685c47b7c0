// Takes compression off a source, a piece at a time. A decoder is loaded only when it is needed.
import type * as Zlib from "node:zlib";
import { amend, ParseError } from "../../runtime/parse-error.js";
import { builtin } from "../../runtime/platform.js";
import { ChunkReader } from "../../runtime/streaming/chunk-reader.js";
import type { Reading } from "../reading.js";
import { type Expansion, isDamage } from "./content.js";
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

const DECODERS: Record<Compression, (windowBytes: number) => Promise<Decoder>> = {
  gzip: async () => (await import("./gzip.js")).gzipDecoder(builtin("node:zlib") as typeof Zlib | undefined),
  xz: async (windowBytes) => (await import("./xz/decoder.js")).xzDecoder(windowBytes),
  zstd: async (windowBytes) => (await import("./zstd.js")).zstdDecoder(windowBytes),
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

export async function openLayers(
  source: ChunkReader,
  reading: Reading,
  bound: Expansion,
  isPlain?: IsPlain,
): Promise<Layers> {
  let reader = source;
  let compression: Compression | undefined;
  for (let layers = 0; ; layers++) {
    const seems = compressionOf(await reader.lookAhead(SIGNATURE_BYTES));
    const name = seems && compressionOf(await reader.lookAhead(isPlain ? PLAIN_BYTES : 0), isPlain);
    if (name === undefined) return { reader, compression };
    if (!isRead(name)) throw reading.failure(notRead(name));
    if (layers === MOST_LAYERS) throw reading.failure(tooManyLayers());
    compression ??= name;
    const pieces = decodeMembers(name, () => DECODERS[name](reading.limits.windowBytes), reader, reading, bound);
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

/** How far a stream reads on after a fault in its content, to learn whether the compression is to blame. */
const MOST_CHECKED_BYTES = 2 ** 28;

/** Damage to compressed data shows in its content before its checksum comes, and is then the cause of `error`. */
export async function causeOf(error: unknown, layers: Layers | undefined): Promise<unknown> {
  if (!layers?.compression || !isDamage(error)) return error;
  try {
    if ((await layers.reader.skip(MOST_CHECKED_BYTES)) < MOST_CHECKED_BYTES) return error;
  } catch (fault) {
    if (fault instanceof ParseError && fault.code !== "limit") return fault;
  }
  const doubt = `the ${layers.compression} data, whose checksum comes much later, may be what is damaged`;
  return amend(error, { reason: `${error.reason}; ${doubt}` });
}
