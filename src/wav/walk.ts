// Walks the chunks of a file. It reads nothing itself but asks for bytes, so `parseWav` and `streamWav` both drive it.
import { Wav, WavChunk } from "../../generated/wav.js";
import { notThe } from "../runtime/lookalike.js";
import { ParseError } from "../runtime/parse-error.js";
import { Stream } from "../runtime/stream.js";
import { latin1, quote } from "../runtime/text.js";
import { type Contents, type Recording, UNSET } from "./contents.js";

/**
 * - `peek`: answer with at least `length` bytes, or all that are left, without moving on.
 * - `keep`: the same for the chunk `id`, in memory that stays valid. The answer may be the header alone.
 * - `skip`: move on by `length` bytes, or to the end.
 * - `samples`: the same over the bytes of the recording.
 */
export type Request = readonly [action: "peek" | "keep" | "skip" | "samples", length: number, id?: string];

export type Walk<Result = Recording> = Generator<Request, Result, Uint8Array>;

/** The first bytes of every variant. */
export const SIGNATURE = /^(RIF[FX]|RF64|BW64).{4}WAVE/s;

const FILE_HEADER = 12;
export const CHUNK_HEADER = 8;
/** How far to look for the end of a chunk that follows an empty `data`, before taking the bytes for samples. */
const LOOK_AHEAD = 2 ** 24;
const COMMON_IDS = /data|JUNK|fact|cue |smpl|bext/;

const startsWithId = (bytes: Uint8Array, at = 0): boolean => /^[ -~]{4}/.test(latin1(bytes.subarray(at, at + 4)));

/** Enough to say what a foreign file seems to be. */
export const HEAD_BYTES = 512;

export function readRoot(head: Uint8Array): Wav {
  const start = latin1(head.subarray(0, FILE_HEADER));
  if (SIGNATURE.test(start)) return new Wav(new Stream(head.subarray(0, FILE_HEADER)));
  if (start && SIGNATURE.test(start + "RIFF....WAVE".slice(start.length))) throw noChunk("fmt ", head.length);
  throw notThe("a WAV recording", head, 'one begins with "RIFF", a size and "WAVE"');
}

function noChunk(id: string, offset: number): ParseError {
  return new ParseError("truncated", `the file ends without a whole "${id}" chunk`, { offset });
}

/** @param source Where the driver has got to. */
export function* walk(source: { readonly offset: number }, contents: Contents): Walk {
  const { root, reading, longSizes } = contents;
  const chunks: WavChunk[] = [];
  const chunkAt = (bytes: Uint8Array, id = "data"): WavChunk =>
    new WavChunk(new Stream(bytes, source.offset), root, root, longSizes.get(id) ?? BigInt(UNSET), root._littleEndian);

  function* chunkFollows(): Walk<boolean> {
    const head = yield ["peek", CHUNK_HEADER];
    if (head.length < CHUNK_HEADER || !startsWithId(head)) return head.length === 0;
    const length = CHUNK_HEADER + chunkAt(head).lenStated;
    return length <= LOOK_AHEAD && (yield ["peek", length]).length >= length;
  }

  /** A pad byte may have any value, so where both places could begin a chunk, a common id or the lesser size decides. */
  function lacksPadding(head: Uint8Array): boolean {
    if (head.length < CHUNK_HEADER || !startsWithId(head)) return false;
    if (head.length === CHUNK_HEADER || !startsWithId(head, 1)) return true;
    const early = chunkAt(head);
    const late = chunkAt(head.subarray(1));
    return COMMON_IDS.test(early.id) || (!COMMON_IDS.test(late.id) && early.lenStated < late.lenStated);
  }

  yield ["skip", FILE_HEADER];
  for (;;) {
    const { offset } = source;
    const head = yield ["peek", CHUNK_HEADER];
    if (head.length < CHUNK_HEADER) break;
    const complete = contents.codec && contents.data;
    if (complete && !startsWithId(head)) {
      yield ["skip", Infinity];
      reading.warn("malformed", `the last ${source.offset - offset} bytes are not a chunk`, offset);
      break;
    }
    let chunk = chunkAt(head);
    const { id, lenStated } = chunk;
    const start = offset + CHUNK_HEADER;
    const stated = lenStated === UNSET ? Number(longSizes.get(id) ?? Infinity) : lenStated;
    contents.spend(CHUNK_HEADER, offset);
    let size = stated;
    if (id === "data" && !contents.data) {
      yield ["skip", CHUNK_HEADER];
      // SoX and arecord tell a pipe that it gets about 2 GiB, and write on past that.
      const guessed = size >= 0x7fff0000 && size <= 2 ** 31 && root.lenRiff <= start + size;
      if (guessed || (size === 0 && !(yield* chunkFollows()))) size = Infinity;
      contents.data = { offset: start, size };
      yield ["samples", size];
      contents.data.size = source.offset - start;
    } else {
      const kept = yield ["keep", CHUNK_HEADER + size, id];
      if (kept !== head || lenStated === UNSET) chunk = chunkAt(kept, id);
      yield ["skip", CHUNK_HEADER + size];
    }
    const found = source.offset - start;
    if (!startsWithId(head) && found < size) {
      throw new ParseError("malformed", `found ${quote(id)} where a chunk should begin`, { offset });
    }
    if (found !== stated) {
      if (id !== "data" && !complete) throw noChunk(contents.codec ? "data" : "fmt ", source.offset);
      const claim = stated === Infinity ? "has no size" : `has a size of ${stated}`;
      reading.warn("truncated", `the ${quote(id)} chunk ${claim}, and the file holds ${found} bytes`, offset);
    }
    chunks.push(chunk);
    contents.add(chunk, found);
    if (found % 2 === 0) continue;
    if (!lacksPadding(yield ["peek", CHUNK_HEADER + 1])) yield ["skip", 1];
    else reading.warn("malformed", `the ${quote(id)} chunk lacks its pad byte`, source.offset);
  }
  const { codec, data } = contents;
  if (!codec || !data) throw noChunk(codec ? "data" : "fmt ", source.offset);
  const extra = data.size % codec.blockBytes;
  if (extra > 0 && codec.framesIn(extra) === 0) {
    reading.warn("truncated", "a partial frame is dropped", data.offset + data.size - extra);
  }
  // Added last, since an error's path is found by a search of this list.
  for (const chunk of chunks) root.chunks.push(chunk);
  return { codec, data };
}
