import type { Source } from "../runtime/streaming/chunks.js";
import type { Steps } from "../reading/cursor.js";
import { Driver } from "../reading/driver.js";
import { Hidden } from "../reading/members.js";
import { checkRange, type Bounds, type Range } from "../reading/range.js";
import { findEnd, lengthBeforeDoubt, mayHaveWrapped, WRAP } from "./boundaries.js";
import { checkDecodable, decodePart } from "./decoding/decode.js";
import { catchUp, WavFacts } from "./facts.js";
import { V1_BYTES } from "./id3.js";
import { keepWithinLimit } from "./keeper.js";
import { type AtSamples, openRecording, walkToEnd } from "./open.js";
import { judgeOnward, reportPacking } from "./packing.js";
import { countFrames, type Recording } from "./recording.js";
import type { WavSamples } from "./samples.js";
import { type WavOptions, WavReading } from "./text.js";

/** About how much of the file one block covers at most. */
const BLOCK_BYTES = 2 ** 16;

interface Opened extends AtSamples {
  readonly driver: Driver;
  taken: boolean;
  /** While the walk waits, decodes the frames that have come and are not yet sure to be frames. */
  withheld?: (() => WavSamples[][]) | undefined;
}

const OPENED = /* @__PURE__ */ new Hidden<Opened>();

function* skipToEnd(stream: WavStream): Steps {
  const { walk, contents, first } = OPENED.of(stream);
  yield* walkToEnd(walk, first);
  catchUp(stream, contents);
}

/** The frames in the first `size` bytes of a recording's samples, were it to end there. */
function framesUpTo(recording: Recording, size: number): number {
  return countFrames({ ...recording, data: { ...recording.data, size } });
}

/** Those of them that nothing later can take back. A `fact` chunk that is still to come may trim the last ADPCM block. */
function sureFrames(recording: Recording, size: number): number {
  const { codec, data, fact } = recording;
  const mayBeTrimmed = codec.blockFrames > 1 && fact === undefined && data.size < Infinity;
  return Math.min(framesUpTo(recording, size), mayBeTrimmed ? countFrames(recording) - codec.blockFrames : Infinity);
}

/** Gives the frames of one recording from `start` up to `end`, as they come. Returns the next, unless `end` is reached. */
function* decodeRecording(
  stream: WavStream,
  recording: Recording,
  { start, end: stop }: Bounds,
  scaled: boolean,
): Steps<Recording | undefined, WavSamples[]> {
  const opened = OPENED.of(stream);
  const { contents } = opened;
  const { codec, data } = recording;
  const { cursor } = data;
  const { blockBytes, blockFrames } = codec;
  const mostBytes = Math.ceil(BLOCK_BYTES / blockBytes) * blockBytes;
  /** The frames that have been given or passed over. The cursor stands at the block of the next. */
  let given = 0;
  const blockOf = (frame: number): number => data.offset + Math.floor(frame / blockFrames) * blockBytes;

  /** The frames from `given` up to `end` as one block, or none if they are not wanted. `bytes` are from the cursor on. */
  function framesOf(bytes: Uint8Array, end: number): WavSamples[][] {
    const [from, to] = [Math.max(given, start), Math.min(end, stop)];
    if (to <= from) return [];
    const own = bytes.subarray(blockOf(from) - blockOf(given));
    judgeOnward(codec, own, blockOf(from), contents.reading);
    return [decodePart(codec, own, blockOf(from), from % blockFrames, to - from, scaled)];
  }

  while (given < stop) {
    // Samples with no size have to be searched for their end.
    const unwanted = data.size < Infinity ? Math.min(start, Math.floor(data.size / blockBytes) * blockFrames) : 0;
    if (unwanted > given) yield* cursor.skip(blockOf((given = unwanted)) - cursor.offset);
    const passed = cursor.offset - data.offset;
    const ahead = yield* cursor.peek(Math.min(cursor.io.remaining, mostBytes + V1_BYTES));
    const isLast = cursor.ended && ahead.length === cursor.io.remaining;
    const isSearched = (): boolean => data.size === Infinity && !data.isBare;
    if (isSearched()) findEnd(data, ahead, isLast);
    const come = ahead.subarray(0, data.size - passed);
    const sure = come.subarray(0, Math.min(mostBytes, isSearched() ? lengthBeforeDoubt(come) : Infinity));
    const end = sureFrames(recording, passed + sure.length);
    if (end > given) {
      yield* framesOf(sure, end);
      given = end;
      cursor.io.skip(blockOf(given) - cursor.offset);
      continue;
    }
    const held = come.slice();
    opened.withheld = () => framesOf(held, framesUpTo(recording, passed + held.length));
    const isWhole = passed + held.length === data.size;
    if (!isWhole && !isLast) yield* cursor.has(ahead.length + 1);
    // Blocks cannot wait 4 GiB to see whether a size has wrapped, so they go on unless it cannot have.
    else if (isWhole && (yield* mayHaveWrapped(data, contents))) data.size += WRAP;
    else {
      const next = yield* opened.walk.toNext(recording);
      if (!next) catchUp(stream, contents);
      opened.withheld = undefined;
      yield* framesOf(held, countFrames(recording));
      return next;
    }
    opened.withheld = undefined;
  }
  return undefined;
}

function* decodeBlocks(stream: WavStream, { start, end }: Bounds, scaled: boolean): Steps<void, WavSamples[]> {
  const { first, contents } = OPENED.of(stream);
  checkDecodable(first.codec);
  let before = 0;
  for (let recording: Recording | undefined = first; recording;) {
    const next: Recording | undefined = yield* decodeRecording(
      stream,
      recording,
      { start: start - before, end: end - before },
      scaled,
    );
    before += countFrames(recording);
    recording = next;
  }
  reportPacking(first.codec, contents.reading);
}

/** Runs the rest of the walk, which can be done once. */
async function* take(stream: WavStream, steps: Steps<void, WavSamples[]>): AsyncGenerator<WavSamples[], void> {
  const opened = OPENED.of(stream);
  if (opened.taken || opened.driver.closed) throw new TypeError("The stream has been read or closed already");
  opened.taken = true;
  try {
    yield* opened.driver.items(steps);
  } catch (error) {
    yield* lastBlocks(opened);
    throw error;
  }
}

/** What was waiting for later bytes when the reading failed. A fault in it must not hide that failure. */
function lastBlocks({ withheld }: Opened): WavSamples[][] {
  try {
    return withheld?.() ?? [];
  } catch {
    return [];
  }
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

  /** What `toFloat32` gives, in blocks that the caller may keep. Leaving the loop, or reaching `end`, releases the source. */
  blocks(range?: Range): AsyncGenerator<Float32Array<ArrayBuffer>[], void> {
    return take(this, decodeBlocks(this, checkRange(range), true)) as AsyncGenerator<Float32Array<ArrayBuffer>[], void>;
  }

  /** What `samples` gives, likewise. */
  sampleBlocks(range?: Range): AsyncGenerator<WavSamples[], void> {
    return take(this, decodeBlocks(this, checkRange(range), false));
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

function* open(driver: Driver<WavReading>): Steps<WavStream> {
  const { cursor } = driver;
  const atSamples = yield* openRecording(cursor, (contents) => keepWithinLimit(cursor, contents));
  return new WavStream({ ...atSamples, driver, taken: false });
}

/** Reads a WAV recording up to its samples. Take those, or `close` it, to release the source. */
export async function streamWav(source: Source, options?: WavOptions): Promise<WavStream> {
  const driver = new Driver(source, () => new WavReading(options));
  return driver.run(open(driver));
}
