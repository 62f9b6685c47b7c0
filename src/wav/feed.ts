// Answers the walk's requests from a source that arrives in pieces.
import type { ChunkReader } from "../runtime/chunk-reader.js";
import { overLimit } from "../runtime/limits.js";
import { quote } from "../runtime/text.js";
import type { Contents, Recording } from "./contents.js";
import { CHUNK_HEADER, type Walk, walk } from "./walk.js";

/** The optional chunks whose loss would show in more than their `bytes`. */
const INTERPRETED = /fact|LIST|cue |smpl|bext|iXML/;
const NOTHING = /* @__PURE__ */ new Uint8Array(0);

export class Feed {
  /** The samples, if they came before the format and so had to be held. */
  early: Uint8Array | undefined;
  private readonly reader: ChunkReader;
  private readonly contents: Contents;
  private readonly steps: Walk;
  private recording: Recording | undefined;
  private kept = 0;

  constructor(reader: ChunkReader, contents: Contents) {
    this.reader = reader;
    this.contents = contents;
    this.steps = walk(reader, contents);
  }

  /** Walks on until the reader stands at samples that can be decoded, or at the end of the file. */
  async advance(): Promise<Recording> {
    const { reader, contents } = this;
    for (let answer: Uint8Array = NOTHING; !this.recording;) {
      const step = contents.reading.guard(() => this.steps.next(answer));
      if (step.done) return (this.recording = step.value);
      const [action, length, id = ""] = step.value;
      const { codec, data } = contents;
      if (action === "peek") answer = await this.peek(length);
      else if (action === "keep") answer = await this.keep(length, id);
      else if (action === "skip") await reader.skip(length);
      else if (codec && data) return { codec, data };
      else await reader.skip((this.early = await this.keep(length, "data")).length);
    }
    return this.recording;
  }

  private async peek(length: number): Promise<Uint8Array> {
    return (await this.reader.fill(length)).slice(0, length);
  }

  private async keep(length: number, id: string): Promise<Uint8Array> {
    const { reading } = this.contents;
    const { offset } = this.reader;
    const room = Math.max(reading.limits.wavStreamBytes - this.kept, CHUNK_HEADER);
    // A stated size may be false, so a chunk is given up only once that many bytes have come.
    if (length <= room || (await this.reader.fill(room + 1)).length <= room) {
      const bytes = await this.peek(length);
      this.kept += bytes.length;
      return bytes;
    }
    const essential = id === "data" ? !this.contents.codec : /fmt |ds64/.test(id);
    if (essential || INTERPRETED.test(id)) {
      const what =
        id === "data"
          ? "the samples come before their format and would have to be held"
          : `the ${quote(id)} chunk would have to be held`;
      const error = overLimit(reading.limits, "wavStreamBytes", what, offset);
      if (essential) throw reading.failure(error);
      reading.warn("limit", error.reason, offset);
    }
    return this.peek(CHUNK_HEADER);
  }
}
