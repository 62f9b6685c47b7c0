// gzip from a source.
import type * as Zlib from "node:zlib";
import type { ChunkReader } from "../../runtime/streaming/chunk-reader.js";
import { type Decoder, more } from "./decoder.js";
import { Gunzip, GZIP_MAGIC, gzipDamage } from "./gunzip.js";
import { NativeInflater } from "./native-inflater.js";

const PIECE = 2 ** 16;
/** Up to this much of a member is kept, to read it again if it is damaged. */
const MOST_KEPT = 2 ** 23;

/** Gives what `input` holds, by pako, and returns how many of its bytes belong to the member. */
function* inflate(gunzip: Gunzip, input: Uint8Array, output: Uint8Array<ArrayBuffer>): Generator<Uint8Array, number> {
  for (let at = 0; ;) {
    const [taken, written] = gunzip.inflate(input.subarray(at), output);
    at += taken;
    yield output.subarray(0, written);
    if (gunzip.fault) throw gunzip.fault;
    if (gunzip.ended || written < output.length) return at;
  }
}

async function* portableMember(source: ChunkReader, gunzip: Gunzip): AsyncGenerator<Uint8Array> {
  const output = new Uint8Array(PIECE);
  while (!gunzip.ended) source.take(yield* inflate(gunzip, await more(source), output));
}

/** The platform drops the output of the step that fails. pako gives it, after the `given` bytes that came before. */
function* lostOutput(gunzip: Gunzip, kept: readonly Uint8Array[], given: number): Generator<Uint8Array> {
  const output = new Uint8Array(PIECE);
  for (const input of kept) {
    for (const piece of inflate(gunzip, input, output)) {
      if (piece.length > given) yield piece.subarray(given);
      given = Math.max(0, given - piece.length);
    }
  }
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
      yield* lostOutput(gunzip, kept ?? [], inflater.length);
      throw gzipDamage(inflater.fault);
    }
  } finally {
    inflater.close();
  }
  await checkWord(source, inflater.crc, "incorrect data check");
  await checkWord(source, inflater.length % 2 ** 32, "incorrect length check");
}

/** Takes one of the two words that end a member. `fault` is zlib's message for a wrong one. */
async function checkWord(source: ChunkReader, expected: number, fault: string): Promise<void> {
  const { buffer, byteOffset } = await more(source, 4);
  if (new DataView(buffer, byteOffset).getUint32(0, true) !== expected) throw gzipDamage(fault);
  source.take(4);
}

/** @param zlib The caller looks for it, since a bundler wraps in a closure whatever this module imports. */
export function gzipDecoder(zlib: typeof Zlib | undefined): Decoder {
  const gunzip = new Gunzip();
  const member = (source: ChunkReader): AsyncGenerator<Uint8Array> => {
    gunzip.begin();
    return zlib ? nativeMember(source, gunzip, new NativeInflater(zlib)) : portableMember(source, gunzip);
  };
  return { magics: [GZIP_MAGIC], member };
}
