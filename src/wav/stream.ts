import type { ByteSource } from "../reading/chunk-reader.js";
import { Cursor, type Steps } from "../reading/cursor.js";
import { Driver } from "../reading/driver.js";
import { Hidden } from "../reading/members.js";
import { Reading, type ReadOptions } from "../reading/reading.js";
import { countFrames } from "./codec.js";
import { Contents, type Recording } from "./contents.js";
import { checkDecodable, decode } from "./decode.js";
import { catchUp, WavFacts } from "./facts.js";
import { readRoot } from "./root.js";
import type { WavSamples } from "./samples.js";
import { Walk } from "./walk.js";

/** About how much of the file one block covers. It does not depend on how the source is cut. */
const BLOCK_BYTES = 2 ** 16;

/** A walk that has come to the samples. */
interface Opened extends Recording {
  readonly driver: Driver;
  readonly walk: Walk;
  readonly contents: Contents;
  taken: boolean;
}

const OPENED = /* @__PURE__ */ new Hidden<Opened>();

function* readTail(stream: WavStream): Steps {
  const opened = OPENED.of(stream);
  yield* opened.walk.toEnd(opened);
  catchUp(stream, opened.contents, opened.codec);
}

function* decodeBlocks(stream: WavStream, scaled: boolean): Steps<void, WavSamples[]> {
  const { driver, walk, contents, codec, data } = OPENED.of(stream);
  checkDecodable(codec);
  const cursor = walk.early ? new Cursor(contents.reading, walk.early) : driver.cursor;
  const blocks = Math.ceil(BLOCK_BYTES / codec.blockBytes);
  const [length, frames] = [blocks * codec.blockBytes, blocks * codec.blockFrames];
  // The last ADPCM block waits for the end of the file, since a `fact` chunk after it may trim it.
  const wanted = length + codec.blockBytes;
  let passed = 0;
  for (; data.size - passed >= wanted && (yield* cursor.has(wanted)); passed += length) {
    yield decode(codec, cursor.io.readBytes(length), data.offset + passed, frames, scaled);
  }
  const last = (yield* cursor.peek(Math.min(wanted, data.size - passed))).slice();
  yield* readTail(stream);
  const left = countFrames(codec, data.size, contents.fact) - (passed / length) * frames;
  if (left > 0) yield decode(codec, last, data.offset + passed, left, scaled);
}

/** Runs the rest of the walk, which can be done once. */
async function* take<Item>(stream: WavStream, steps: Steps<void, Item>): AsyncGenerator<Item, void> {
  const opened = OPENED.of(stream);
  if (opened.taken || opened.driver.closed) throw new TypeError("The stream has been read or closed already");
  opened.taken = true;
  yield* opened.driver.items(steps);
}

/**
 * A WAV recording whose samples are still to come. They can be taken once, by `blocks`, `sampleBlocks` or `finish`.
 * Until then `frames` and `duration` are as the header states them, or undefined, and later chunks are missing.
 */
export class WavStream extends WavFacts {
  /** @internal */
  constructor(opened: Opened) {
    super(opened.contents, opened.codec);
    OPENED.set(this, opened);
  }

  /** What `toFloat32` gives, in blocks that the caller may keep. Leaving the loop releases the source. */
  blocks(): AsyncGenerator<Float32Array[], void> {
    return take(this, decodeBlocks(this, true)) as AsyncGenerator<Float32Array[], void>;
  }

  /** What `samples` gives, likewise. */
  sampleBlocks(): AsyncGenerator<WavSamples[], void> {
    return take(this, decodeBlocks(this, false));
  }

  /** Reads to the end without decoding, for the true length and the chunks that follow the samples. */
  async finish(): Promise<void> {
    await take(this, readTail(this)).next();
  }

  /** Releases the source without reading on. A loop over the blocks then ends. */
  close(): Promise<void> {
    return OPENED.of(this).driver.close();
  }
}

function* open(driver: Driver): Steps<WavStream> {
  const { cursor } = driver;
  const contents = new Contents(yield* readRoot(cursor), cursor.reading);
  const walk = new Walk(cursor, contents);
  return new WavStream({ driver, walk, contents, ...(yield* walk.toSamples()), taken: false });
}

/** Reads a WAV recording up to its samples. Take those, or `close` it, to release the source. */
export async function streamWav(source: ByteSource, options?: ReadOptions): Promise<WavStream> {
  const driver = new Driver(source, () => new Reading("wav", options));
  return driver.run(open(driver));
}
