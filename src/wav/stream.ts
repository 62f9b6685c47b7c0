import { type ByteSource, sizeOf } from "../reading/chunk-reader.js";
import type { Steps } from "../reading/cursor.js";
import { Driver } from "../reading/driver.js";
import { Hidden } from "../reading/members.js";
import type { TextOptions } from "../reading/text-reading.js";
import { mayHaveWrapped, peekSamples, WRAP } from "./boundaries.js";
import { Contents } from "./contents.js";
import { allocatePlanes, checkDecodable, decode } from "./decode.js";
import { catchUp, WavFacts } from "./facts.js";
import { keepWithinLimit } from "./keeper.js";
import { countFrames, type Data, type Recording } from "./recording.js";
import { readRoot } from "./root.js";
import type { WavSamples } from "./samples.js";
import { WavReading } from "./text.js";
import { Walk } from "./walk.js";

/** About how much of the file one block covers. It does not depend on how the source is cut. */
const BLOCK_BYTES = 2 ** 16;

/** A walk that has come to the samples. */
interface Opened {
  readonly driver: Driver;
  readonly walk: Walk;
  readonly contents: Contents;
  readonly first: Recording;
  taken: boolean;
}

const OPENED = /* @__PURE__ */ new Hidden<Opened>();

function* skipToEnd(stream: WavStream): Steps {
  const { walk, contents, first } = OPENED.of(stream);
  yield* walk.toEnd(first);
  catchUp(stream, contents);
}

/** As `peekSamples`. Blocks cannot wait 4 GiB to see whether a size has wrapped, so they go on unless it cannot have. */
function* peekPastWrap(contents: Contents, data: Data, length: number): Steps<Uint8Array> {
  const endsSooner = data.offset + data.size < data.cursor.offset + length;
  if (endsSooner && (yield* mayHaveWrapped(data, contents))) data.size += WRAP;
  return yield* peekSamples(data, length);
}

/** Gives the blocks of one recording, and returns the next. */
function* decodeRecording(
  stream: WavStream,
  recording: Recording,
  scaled: boolean,
): Steps<Recording | undefined, WavSamples[]> {
  const opened = OPENED.of(stream);
  const { codec, data } = recording;
  const blocks = Math.ceil(BLOCK_BYTES / codec.blockBytes);
  const length = blocks * codec.blockBytes;
  const frames = blocks * codec.blockFrames;
  // The last ADPCM block waits for the end of the recording, since a `fact` chunk after it may trim it.
  const wanted = length + codec.blockBytes;
  for (let done = 0; ; done += frames) {
    const { offset } = data.cursor;
    const bytes = yield* peekPastWrap(opened.contents, data, wanted);
    if (bytes.length === wanted) {
      yield decode(codec, data.cursor.io.readBytes(length), offset, allocatePlanes(codec, frames, scaled), scaled);
      continue;
    }
    const last = bytes.slice();
    const next = yield* opened.walk.toNext(recording);
    if (!next) catchUp(stream, opened.contents);
    const left = countFrames(recording) - done;
    if (left > 0) yield decode(codec, last, offset, allocatePlanes(codec, left, scaled), scaled);
    return next;
  }
}

function* decodeBlocks(stream: WavStream, scaled: boolean): Steps<void, WavSamples[]> {
  let recording: Recording | undefined = OPENED.of(stream).first;
  checkDecodable(recording.codec);
  while (recording) recording = yield* decodeRecording(stream, recording, scaled);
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
    super(opened.contents);
    OPENED.set(this, opened);
  }

  /** What `toFloat32` gives, in blocks that the caller may keep. Leaving the loop releases the source. */
  blocks(): AsyncGenerator<Float32Array<ArrayBuffer>[], void> {
    return take(this, decodeBlocks(this, true)) as AsyncGenerator<Float32Array<ArrayBuffer>[], void>;
  }

  /** What `samples` gives, likewise. */
  sampleBlocks(): AsyncGenerator<WavSamples[], void> {
    return take(this, decodeBlocks(this, false));
  }

  /** Reads to the end without decoding, for the true length and the chunks that follow the samples. */
  async finish(): Promise<void> {
    await take(this, skipToEnd(this)).next();
  }

  /** Releases the source without reading on. A loop over the blocks then ends. */
  close(): Promise<void> {
    return OPENED.of(this).driver.close();
  }
}

function* open(driver: Driver<WavReading>, storedSize: number): Steps<WavStream> {
  const { cursor } = driver;
  const root = yield* readRoot(cursor);
  const contents = new Contents(root, cursor.reading, driver.compression ? Infinity : storedSize);
  const walk = new Walk(cursor, contents, keepWithinLimit(cursor, contents));
  const first = yield* walk.toFirst();
  return new WavStream({ driver, walk, contents, first, taken: false });
}

/** As `streamWav`, for a source whose size may be known. */
export async function streamSized(source: ByteSource, size = Infinity, options?: TextOptions): Promise<WavStream> {
  const driver = new Driver(source, () => new WavReading(options));
  return driver.run(open(driver, size));
}

/** Reads a WAV recording up to its samples. Take those, or `close` it, to release the source. */
export function streamWav(source: ByteSource, options?: TextOptions): Promise<WavStream> {
  return streamSized(source, sizeOf(source), options);
}
