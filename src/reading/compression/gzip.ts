// gzip from a source.
import { Stream } from "../../runtime/stream.js";
import { ChunkReader } from "../chunk-reader.js";
import { Gunzip, GZIP_MAGIC, gzipDamage } from "./gunzip.js";
import { cutShort, type Decoder } from "./members.js";
import { NativeInflater } from "./native-inflater.js";
import { platformZlib } from "./platform.js";

const PIECE = 2 ** 16;
/** The CRC-32 and the length. */
const TRAILER_BYTES = 8;
/** Up to this much of a member is kept, to read it again if it is damaged. */
const MOST_KEPT = 2 ** 23;

async function more(source: ChunkReader, length = 1): Promise<Uint8Array> {
  const bytes = await source.fill(length);
  if (bytes.length < length) throw cutShort("gzip", source.offset + bytes.length);
  return bytes;
}

/** The rest of the member that `gunzip` has begun, by pako, less the first `skipped` bytes that it holds. */
async function* portableRest(source: ChunkReader, gunzip: Gunzip, skipped = 0): AsyncGenerator<Uint8Array> {
  const output = new Uint8Array(PIECE);
  for (let outputWaits = false; !gunzip.ended;) {
    const [taken, written] = gunzip.inflate(await more(source, outputWaits ? 0 : 1), output);
    source.take(taken);
    yield output.subarray(Math.min(skipped, written), written);
    if (gunzip.fault) throw gunzip.fault;
    skipped = Math.max(0, skipped - written);
    outputWaits = written === PIECE;
  }
}

async function* each(pieces: readonly Uint8Array[]): AsyncGenerator<Uint8Array> {
  yield* pieces;
}

/** A member whose deflate data the platform inflates. Its own gunzip would lose output to what follows a member. */
async function* nativeMember(
  source: ChunkReader,
  gunzip: Gunzip,
  inflater: NativeInflater,
): AsyncGenerator<Uint8Array> {
  const start = source.offset;
  while (!gunzip.atBody) {
    source.take(gunzip.inflateHeader(await more(source)));
    if (gunzip.fault) throw gunzip.fault;
  }
  let kept: Uint8Array[] | undefined = [];
  try {
    while (!inflater.ended) {
      const input = (await more(source)).subarray(0, 4 * PIECE);
      kept = source.offset - start < MOST_KEPT ? kept : undefined;
      kept?.push(input.slice());
      source.take(yield* inflater.inflate(input));
      if (inflater.fault === undefined) continue;
      // The platform drops the output of the step that fails, which pako gives.
      if (kept) yield* portableRest(new ChunkReader(each(kept)), gunzip, inflater.length);
      throw gzipDamage(inflater.fault, start);
    }
  } finally {
    inflater.close();
  }
  const trailer = new Stream(await source.fill(TRAILER_BYTES));
  if (trailer.remaining >= 4 && trailer.readU4le() !== inflater.crc) throw gzipDamage("incorrect data check", start);
  await more(source, TRAILER_BYTES);
  if (trailer.readU4le() !== inflater.length % 2 ** 32) throw gzipDamage("incorrect length check", start);
  source.take(TRAILER_BYTES);
}

export function gzipDecoder(): Decoder {
  const [gunzip, zlib] = [new Gunzip(), platformZlib()];
  const member = (source: ChunkReader): AsyncGenerator<Uint8Array> => {
    gunzip.begin(source.offset);
    return zlib ? nativeMember(source, gunzip, new NativeInflater(zlib)) : portableRest(source, gunzip);
  };
  return { magics: [GZIP_MAGIC], member };
}
