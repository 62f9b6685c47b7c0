// The walk from chunk to chunk, which `parseWav` and `streamWav` share.
import { WavChunk } from "../../generated/wav.js";
import type { Cursor, Steps } from "../reading/cursor.js";
import { overLimit } from "../reading/limits.js";
import { ParseError } from "../runtime/parse-error.js";
import { Stream } from "../runtime/stream.js";
import { latin1, quote } from "../runtime/text.js";
import { type Contents, ESSENTIAL_IDS, type Recording, UNSET } from "./contents.js";
import { noChunk } from "./root.js";

const CHUNK_HEADER = 8;
/** How far to look for the end of a chunk that follows an empty `data`, before taking the bytes for samples. */
const LOOK_AHEAD = 2 ** 24;
const COMMON_IDS = /* @__PURE__ */ new Set(["data", "JUNK", "fact", "cue ", "smpl", "bext"]);
/** The optional chunks whose loss would show in more than their `bytes`. */
const INTERPRETED_IDS = /* @__PURE__ */ new Set(["fact", "LIST", "cue ", "smpl", "bext", "iXML"]);

const isId = (text: string): boolean => /^[ -~]{4}$/.test(text);
const startsWithId = (bytes: Uint8Array): boolean => isId(latin1(bytes.subarray(0, 4)));

/** A chunk that the walk has entered. */
interface Entered {
  readonly chunk: WavChunk;
  /** Of its body. */
  readonly start: number;
  /** Infinite if the file leaves it unset. */
  readonly statedSize: number;
  /** The size that it is read with. */
  readonly size: number;
}

export class Walk {
  /** The samples, if they came before their format and so had to be held. */
  early: Uint8Array | undefined;
  private readonly cursor: Cursor;
  private readonly contents: Contents;
  private readonly chunks: WavChunk[] = [];
  /** The `data` chunk, while the cursor is inside it. */
  private samples: Entered | undefined;
  private keptBytes = 0;

  /** @param cursor Stands at the first chunk. */
  constructor(cursor: Cursor, contents: Contents) {
    this.cursor = cursor;
    this.contents = contents;
  }

  /** Walks until the cursor stands at the samples; or, if they come before their format, until that is known. */
  *toSamples(): Steps<Recording> {
    const { contents } = this;
    while (yield* this.atChunk()) {
      const entered = yield* this.enter();
      if (entered.start === contents.data?.offset && contents.codec) {
        this.samples = entered;
        return { codec: contents.codec, data: contents.data };
      }
      yield* this.leave(entered);
      if (contents.codec && contents.data) return { codec: contents.codec, data: contents.data };
    }
    throw noChunk(contents.codec ? "data" : "fmt ", this.cursor.offset);
  }

  /** Walks over what is left of the samples, and over the chunks after them. */
  *toEnd({ codec, data }: Recording): Steps {
    if (this.samples) yield* this.leave(this.samples);
    while (yield* this.atChunk()) yield* this.leave(yield* this.enter());
    const extra = data.size % codec.blockBytes;
    if (extra > 0 && codec.framesIn(extra) === 0) {
      this.cursor.reading.warn("truncated", "a partial frame is dropped", data.offset + data.size - extra);
    }
    // Added last, since an error's path is found by a search of this list.
    for (const chunk of this.chunks) this.contents.root.chunks.push(chunk);
  }

  private get complete(): boolean {
    return this.contents.codec !== undefined && this.contents.data !== undefined;
  }

  /** Whether another chunk follows. Anything else that follows a complete recording is passed over. */
  private *atChunk(): Steps<boolean> {
    const { cursor } = this;
    const { offset } = cursor;
    const head = yield* cursor.peek(CHUNK_HEADER);
    if (head.length < CHUNK_HEADER) return false;
    if (!this.complete || startsWithId(head)) return true;
    cursor.reading.warn("malformed", `the last ${yield* cursor.skip(Infinity)} bytes are not a chunk`, offset);
    return false;
  }

  /** The chunk at the cursor, over `bytes`. An unset size is that which `ds64` gives for `id`. */
  private chunkIn(bytes: Uint8Array, id = "data"): WavChunk {
    const { root, longSizes } = this.contents;
    const longSize = longSizes.get(id) ?? BigInt(UNSET);
    return new WavChunk(new Stream(bytes, this.cursor.offset), root, root, longSize, root._littleEndian);
  }

  /** Reads the header of the next chunk, and keeps its body unless that is the samples. */
  private *enter(): Steps<Entered> {
    const { cursor, contents } = this;
    const header = this.chunkIn(yield* cursor.keep(CHUNK_HEADER));
    const { id, lenStated } = header;
    const start = cursor.offset + CHUNK_HEADER;
    const statedSize = lenStated === UNSET ? Number(contents.longSizes.get(id) ?? Infinity) : lenStated;
    contents.spend(CHUNK_HEADER, cursor.offset);
    if (id === "data" && !contents.data) return yield* this.enterSamples(header, statedSize);
    const isWhole = cursor.lasting && lenStated !== UNSET;
    const chunk = isWhole ? header : this.chunkIn(yield* this.keep(CHUNK_HEADER + statedSize, id), id);
    return { chunk, start, statedSize, size: statedSize };
  }

  private *enterSamples(chunk: WavChunk, statedSize: number): Steps<Entered> {
    const { cursor, contents } = this;
    yield* cursor.skip(CHUNK_HEADER);
    const start = cursor.offset;
    const unfinished = statedSize === 0 && !(yield* this.chunkFollows());
    const size = unfinished || this.isGuessed(statedSize) ? Infinity : statedSize;
    contents.data = { offset: start, size };
    if (!contents.codec) this.early = yield* this.keep(size, "data");
    return { chunk, start, statedSize, size };
  }

  /** SoX and arecord tell a pipe that it gets about 2 GiB, and write on past that. */
  private isGuessed(size: number): boolean {
    return size >= 0x7fff0000 && size <= 2 ** 31 && this.contents.root.lenRiff <= this.cursor.offset + size;
  }

  private *chunkFollows(): Steps<boolean> {
    const head = yield* this.cursor.peek(CHUNK_HEADER);
    if (head.length < CHUNK_HEADER || !startsWithId(head)) return head.length === 0;
    const length = CHUNK_HEADER + this.chunkIn(head).lenStated;
    return length <= LOOK_AHEAD && (yield* this.cursor.has(length));
  }

  /** The next `length` bytes, of the chunk `id`. Past `wavStreamBytes`, a stream keeps only its header. */
  private *keep(length: number, id: string): Steps<Uint8Array> {
    const { cursor } = this;
    const { reading, offset } = cursor;
    const room = Math.max(reading.limits.wavStreamBytes - this.keptBytes, CHUNK_HEADER);
    // A stated size may be false, so a chunk is given up only once that many bytes have come.
    if (cursor.lasting || length <= room || !(yield* cursor.has(room + 1))) {
      const bytes = yield* cursor.keep(length);
      this.keptBytes += bytes.length;
      return bytes;
    }
    const areSamples = id === "data" && !this.contents.codec;
    const what = areSamples ? "the samples come before their format and" : `the ${quote(id)} chunk`;
    const error = overLimit(reading.limits, "wavStreamBytes", `${what} would have to be held`, offset);
    if (areSamples || ESSENTIAL_IDS.has(id)) throw error;
    if (INTERPRETED_IDS.has(id)) reading.warn("limit", error.reason, offset);
    return yield* cursor.keep(CHUNK_HEADER);
  }

  /** Steps to the end of a chunk, and takes in what the file holds of it. */
  private *leave({ chunk, start, statedSize, size }: Entered): Steps {
    const { cursor, contents } = this;
    const { id } = chunk;
    const offset = start - CHUNK_HEADER;
    yield* cursor.skip(start + size - cursor.offset);
    const found = cursor.offset - start;
    if (start === contents.data?.offset) contents.data.size = found;
    if (!isId(id) && found < size) {
      throw new ParseError("malformed", `found ${quote(id)} where a chunk should begin`, { offset });
    }
    if (found !== statedSize) {
      if (id !== "data" && !this.complete) throw noChunk(contents.codec ? "data" : "fmt ", cursor.offset);
      const claim = statedSize === Infinity ? "has no size" : `has a size of ${statedSize}`;
      cursor.reading.warn("truncated", `the ${quote(id)} chunk ${claim}, and the file holds ${found} bytes`, offset);
    }
    this.chunks.push(chunk);
    contents.add(chunk, found);
    if (found % 2 === 1) yield* this.skipPadding(id);
  }

  private *skipPadding(id: string): Steps {
    const { cursor } = this;
    if (!this.lacksPadding(yield* cursor.peek(CHUNK_HEADER + 1))) yield* cursor.skip(1);
    else cursor.reading.warn("malformed", `the ${quote(id)} chunk lacks its pad byte`, cursor.offset);
  }

  /** A pad byte may have any value, so where both places could begin a chunk, a common id or the lesser size decides. */
  private lacksPadding(head: Uint8Array): boolean {
    if (head.length < CHUNK_HEADER || !startsWithId(head)) return false;
    if (head.length === CHUNK_HEADER || !startsWithId(head.subarray(1))) return true;
    const early = this.chunkIn(head);
    const late = this.chunkIn(head.subarray(1));
    return COMMON_IDS.has(early.id) || (!COMMON_IDS.has(late.id) && early.lenStated < late.lenStated);
  }
}
