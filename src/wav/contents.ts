// Gathers what the chunks say, as the walk comes to them.
import {
  type Wav,
  WavBext,
  type WavChunk as ChunkReader,
  WavCue as CueChunk,
  WavDs64,
  WavEntryList,
  WavFact,
  WavFmt,
  WavSmpl,
} from "../../generated/wav.js";
import { overLimit } from "../reading/limits.js";
import type { Reading } from "../reading/reading.js";
import { amend, ParseError } from "../runtime/parse-error.js";
import { quote } from "../runtime/text.js";
import { type Codec, codecOf } from "./codec.js";
import {
  broadcastOf,
  samplerOf,
  textOf,
  type WavBroadcast,
  type WavChunk,
  type WavCue,
  type WavSampler,
} from "./metadata.js";

/** In place of a size or count that does not fit 32 bits, or was not known. */
export const UNSET = 0xffffffff;
/** What a damaged chunk counts as, since an error takes as long to make as that many bytes of table. */
const FAULT_BYTES = 512;

/** The chunks without which the samples would be misread. */
export const ESSENTIAL_IDS = /* @__PURE__ */ new Set(["fmt ", "ds64"]);
/** The chunks that count towards `wavTableBytes`. */
const TABLE_IDS = /* @__PURE__ */ new Set(["LIST", "cue ", "smpl", "ds64"]);

/** The two chunks that a file must have. */
export type Recording = Required<Pick<Contents, "codec" | "data">>;

interface Metadata {
  readonly info: Record<string, string>;
  readonly chunks: WavChunk[];
  sampler?: WavSampler;
  bext?: WavBroadcast;
  ixml?: string;
}

export class Contents {
  readonly root: Wav;
  readonly reading: Reading;
  /** From `ds64`, by chunk id. */
  readonly longSizes = new Map<string, bigint>();
  readonly metadata: Metadata = { info: {}, chunks: [] };
  codec?: Codec;
  /** Where the samples lie. Until they have been passed, `size` is the stated one, or infinite. */
  data?: { readonly offset: number; size: number };
  /** The stated number of frames. */
  fact?: number;
  #longFrames = 0;
  #spent = 0;
  readonly #points: WavCue[] = [];
  readonly #remarks = new Map<number, Partial<WavCue>>();

  constructor(root: Wav, reading: Reading) {
    this.root = root;
    this.reading = reading;
  }

  get cues(): WavCue[] {
    return this.#points.map((point) => ({ ...point, ...this.#remarks.get(point.id) }));
  }

  /** Counts bytes that are about to become objects, which take many times their size. */
  spend(length: number, offset: number): void {
    const { limits } = this.reading;
    const total = this.#spent + length;
    if (total > limits.wavTableBytes) throw overLimit(limits, "wavTableBytes", `tables take ${total} bytes`, offset);
    this.#spent = total;
  }

  /** Takes in a chunk of which the file holds `size` bytes. A fault in any but `fmt ` and `ds64` costs only that chunk. */
  add(chunk: ChunkReader, size: number): void {
    const { id } = chunk;
    const { data, start, origin } = chunk.body._io;
    const offset = origin + start;
    const bytes = start + size <= data.length ? data.subarray(start, start + size) : undefined;
    const index = this.metadata.chunks.push({ id, offset, size, bytes }) - 1;
    if (id === "data" ? offset !== this.data?.offset : id === "fmt " && this.codec) {
      return this.reading.warn("malformed", `a second ${quote(id)} chunk is not read`, offset);
    }
    if (!bytes) return;
    try {
      if (TABLE_IDS.has(id)) this.spend(size, offset);
      if (id === "iXML") this.metadata.ixml ??= textOf(bytes);
      this.#interpret(chunk.body.fields, offset);
    } catch (error) {
      if (!(error instanceof ParseError) || error.format) throw error;
      const short = error.code === "truncated";
      const code = short ? "malformed" : error.code;
      const reason = `the ${quote(id)} chunk ${short ? "ends too early" : `is not read: ${error.reason}`}`;
      const field = `chunks[${index}]${error.field && "."}${error.field}`;
      if (ESSENTIAL_IDS.has(id)) throw amend(error, { code, reason, field });
      this.reading.warn(code, reason, error.offset);
      this.#spent += FAULT_BYTES;
    }
  }

  #interpret(fields: ChunkReader["body"]["fields"], offset: number): void {
    if (fields instanceof WavFmt) this.codec = codecOf(fields, offset, this.reading);
    else if (fields instanceof WavFact) this.fact ??= fields.numFrames === UNSET ? this.#longFrames : fields.numFrames;
    else if (fields instanceof WavBext) this.metadata.bext ??= broadcastOf(fields);
    else if (fields instanceof WavSmpl) this.metadata.sampler ??= samplerOf(fields);
    else if (fields instanceof WavEntryList) this.#addList(fields, offset);
    else if (fields instanceof CueChunk) {
      for (const { id, sampleOffset } of fields.points) this.#points.push({ id, offset: sampleOffset });
    } else if (fields instanceof WavDs64) {
      for (const { id, lenChunk } of fields.table ?? []) this.longSizes.set(id, lenChunk);
      this.longSizes.set("data", fields.lenData);
      this.#longFrames = Number(fields.numFrames);
    }
  }

  #addList({ listType, entries = [] }: WavEntryList, offset: number): void {
    for (const { id, lenBody, body, padding, nextByte } of entries) {
      const bytes = body instanceof Uint8Array;
      const cut = (bytes ? body.length : body._io.size) < lenBody;
      if (cut || (nextByte && padding.length === 0)) {
        this.reading.warn(
          "malformed",
          `the ${quote(id)} chunk ${cut ? "ends too early" : "lacks its pad byte"}`,
          offset,
        );
      }
      if (!bytes) {
        const text = textOf(body.text);
        const said = "numFrames" in body ? { length: body.numFrames, text } : { [id === "labl" ? "label" : id]: text };
        this.#remarks.set(body.cueId, { ...this.#remarks.get(body.cueId), ...said });
      } else if (listType === "INFO" && id[0] !== "\0") {
        // An id of zeros is only the room that a list has to spare.
        this.metadata.info[id] = textOf(body);
      }
    }
  }
}
