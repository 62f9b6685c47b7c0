import { Hidden } from "../reading/members.js";
import { checkRange, type Range } from "../reading/range.js";
import { tagOf } from "../runtime/input.js";
import { type Whole } from "../runtime/source.js";
import { LOOK_AHEAD } from "./boundaries.js";
import type { Contents } from "./contents.js";
import { allocatePlanes, checkDecodable, decode, decodePart } from "./decoding/decode.js";
import { WavFacts } from "./facts.js";
import { judgeOnward, reportPacking } from "./packing.js";
import { countFrames } from "./recording.js";
import type { WavSamples } from "./samples.js";

interface Source {
  readonly contents: Contents;
  readonly whole: Whole;
}

/** Blocks of samples that are read at once. */
interface Piece {
  readonly bytes: Uint8Array;
  readonly offset: number;
  /** The frames at its start that lie before the range. */
  readonly lead: number;
  readonly count: number;
}

type Into<Planes> = Range & { readonly into?: Planes | undefined };

const PIECE_BYTES = 2 ** 20;

function checkInto(into: readonly Float32Array[], channels: number, frames: number): void {
  const rule = `into must be an array of ${channels} Float32Array, of ${frames} values each`;
  if (!Array.isArray(into) || into.some((plane) => tagOf(plane) !== "Float32Array")) throw new TypeError(rule);
  if (into.length !== channels || into.some((plane) => plane.length !== frames)) throw new RangeError(rule);
}

/** The pieces that hold the frames from `start` up to `end`, through all the recordings. */
function* piecesOf({ contents, whole }: Source, start: number, end: number): Generator<Piece> {
  let before = 0;
  for (const recording of contents.recordings) {
    const { codec, data } = recording;
    const { blockBytes, blockFrames } = codec;
    const frames = countFrames(recording);
    const last = Math.min(end - before, frames);
    for (let frame = Math.max(start - before, 0); frame < last;) {
      const lead = frame % blockFrames;
      const blocks = Math.ceil(Math.min(PIECE_BYTES / blockBytes, (last - frame + lead) / blockFrames));
      const offset = data.offset + ((frame - lead) / blockFrames) * blockBytes;
      const bytes = whole.subarray(offset, Math.min(offset + blocks * blockBytes, data.offset + data.size));
      const count = Math.min(blocks * blockFrames - lead, last - frame);
      yield { bytes, offset, lead, count };
      frame += count;
    }
    before += frames;
  }
}

function checkPacking(source: Source, start: number, end: number): void {
  const { recordings, reading } = source.contents;
  const [{ codec }] = recordings;
  if (!codec.evidence) return;
  for (const { bytes, offset } of piecesOf(source, start, end)) judgeOnward(codec, bytes, offset, reading);
  reportPacking(codec, reading);
}

function decodeRange(
  audio: WavAudio,
  source: Source,
  scaled: boolean,
  options: Into<readonly Float32Array[]> | undefined,
): WavSamples[] {
  const { recordings, reading } = source.contents;
  const [{ codec }] = recordings;
  const { start, end } = checkRange(options);
  const frames = Math.max(Math.min(end, audio.frames) - start, 0);
  const into = scaled ? options?.into : undefined;
  return reading.guard(() => {
    checkDecodable(codec);
    if (into) checkInto(into, audio.channels, frames);
    const planes = (into as WavSamples[] | undefined) ?? allocatePlanes(codec, frames, scaled);
    checkPacking(source, start, end);
    let done = 0;
    for (const { bytes, offset, lead, count } of piecesOf(source, start, end)) {
      const parts = planes.map((plane) => plane.subarray(done, done + count));
      if (lead === 0) decode(codec, bytes, offset, parts, scaled);
      else decodePart(codec, bytes, offset, lead, count, scaled).forEach((plane, i) => parts[i].set(plane as never));
      done += count;
    }
    return planes;
  });
}

/** A WAV recording. Its samples are decoded from the input each time they are asked for. */
export class WavAudio extends WavFacts {
  static readonly #source = /* @__PURE__ */ new Hidden<Source>();

  declare readonly frames: number;
  declare readonly duration: number;

  /** @internal */
  constructor(contents: Contents, whole: Whole) {
    super(contents);
    WavAudio.#source.set(this, { contents, whole });
    // The samples of a longer file are not read until they are asked for.
    if (whole.length <= LOOK_AHEAD) checkPacking({ contents, whole }, 0, Infinity);
  }

  /** Fills and returns `into`: one array a channel, each with a value a frame. Any other size is a `RangeError`. */
  toFloat32<Planes extends readonly Float32Array[]>(options: Range & { readonly into: Planes }): Planes;
  /** One array a channel, with full scale at -1 and 1. Float samples are not clipped. */
  toFloat32(options?: Into<readonly Float32Array<ArrayBuffer>[]>): Float32Array<ArrayBuffer>[];
  toFloat32(options?: Into<readonly Float32Array[]>): readonly WavSamples[] {
    return decodeRange(this, WavAudio.#source.of(this), true, options);
  }

  /** One array a channel, in the file's own integer or float type. µ-law, A-law and ADPCM give 16-bit integers. */
  samples(range?: Range): WavSamples[] {
    return decodeRange(this, WavAudio.#source.of(this), false, range);
  }
}
