import { type ByteSource, ChunkReader } from "../runtime/chunk-reader.js";
import { Reading, type ReadOptions } from "../runtime/reading.js";
import { countFrames } from "./codec.js";
import { Contents, type Recording } from "./contents.js";
import { checkDecodable, decode, type WavSamples } from "./decode.js";
import { catchUp, WavFacts } from "./facts.js";
import { Feed } from "./feed.js";
import { HEAD_BYTES, readRoot } from "./walk.js";

/** About how much of the file one block covers. It does not depend on how the source is cut. */
const BLOCK_BYTES = 2 ** 16;

/** Releases a source after a failure, which a second one must not hide. */
async function abandon(reader: ChunkReader, error: unknown): Promise<never> {
  await reader.close().catch(() => undefined);
  throw error;
}

/**
 * A WAV recording whose samples are still to come. They can be taken once, by `blocks`, `sampleBlocks` or `finish`.
 * Until then `frames` and `duration` are as the header states them, or undefined, and later chunks are missing.
 */
export class WavStream extends WavFacts {
  readonly #reader: ChunkReader;
  readonly #feed: Feed;
  readonly #contents: Contents;
  readonly #recording: Recording;
  #taken = false;
  #closed = false;

  /** @internal */
  constructor(reader: ChunkReader, feed: Feed, contents: Contents, recording: Recording) {
    super(contents, recording.codec);
    this.#reader = reader;
    this.#feed = feed;
    this.#contents = contents;
    this.#recording = recording;
  }

  /** What `toFloat32` gives, in blocks that the caller may keep. Leaving the loop releases the source. */
  blocks(): AsyncGenerator<Float32Array[], void> {
    return this.#decode(true) as AsyncGenerator<Float32Array[], void>;
  }

  /** What `samples` gives, likewise. */
  sampleBlocks(): AsyncGenerator<WavSamples[], void> {
    return this.#decode(false);
  }

  /** Reads to the end without decoding, for the true length and the chunks that follow the samples. */
  async finish(): Promise<void> {
    this.#take();
    try {
      if (!this.#feed.early) await this.#reader.skip(this.#recording.data.size);
      if (!this.#closed) await this.#readTail();
    } catch (error) {
      await abandon(this.#reader, error);
    }
    await this.close();
  }

  /** Releases the source without reading on. A loop over the blocks then ends. */
  close(): Promise<void> {
    this.#closed = true;
    return this.#reader.close();
  }

  #take(): void {
    if (this.#taken || this.#closed) throw new TypeError("The stream has been read or closed already");
    this.#taken = true;
  }

  async #readTail(): Promise<void> {
    await this.#feed.advance();
    catchUp(this, this.#contents, this.#recording.codec);
  }

  async *#decode(scaled: boolean): AsyncGenerator<WavSamples[], void> {
    this.#take();
    const [reader, contents] = [this.#reader, this.#contents];
    const { codec, data } = this.#recording;
    const blocks = Math.ceil(BLOCK_BYTES / codec.blockBytes);
    const [length, frames] = [blocks * codec.blockBytes, blocks * codec.blockFrames];
    let passed = 0;
    const next = (bytes: Uint8Array, count: number): WavSamples[] =>
      contents.reading.guard(() => decode(codec, bytes, data.offset + passed, count, scaled));
    try {
      contents.reading.guard(() => checkDecodable(codec));
      const { early } = this.#feed;
      // The last ADPCM block waits for the end of the file, since a `fact` chunk after it may trim it.
      const wanted = length + codec.blockBytes;
      let bytes: Uint8Array;
      for (; ; passed += length) {
        const most = Math.min(wanted, data.size - passed);
        bytes = (early?.subarray(passed) ?? (await reader.fill(most))).subarray(0, most);
        if (this.#closed) return;
        if (bytes.length < wanted) break;
        reader.take(early ? 0 : length);
        yield next(bytes, frames);
      }
      if (!early) bytes = await reader.read(bytes.length);
      await this.#readTail();
      const left = countFrames(codec, data.size, contents.fact) - (passed / length) * frames;
      if (left > 0 && !this.#closed) yield next(bytes, left);
    } catch (error) {
      await abandon(reader, error);
    } finally {
      await this.close();
    }
  }
}

/** Reads a WAV recording up to its samples. Take those, or `close` it, to release the source. */
export async function streamWav(source: ByteSource, options?: ReadOptions): Promise<WavStream> {
  const reading = new Reading("wav", options);
  const reader = new ChunkReader(source);
  try {
    const head = await reader.fill(HEAD_BYTES);
    const root = reading.guard(() => readRoot(head.slice(0, HEAD_BYTES)));
    const contents = new Contents(root, reading);
    const feed = new Feed(reader, contents);
    return new WavStream(reader, feed, contents, await feed.advance());
  } catch (error) {
    return abandon(reader, error);
  }
}
