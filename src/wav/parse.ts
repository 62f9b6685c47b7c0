import { Cursor, type Steps } from "../reading/cursor.js";
import { runInHand } from "../reading/in-hand.js";
import { Reading, type ReadOptions } from "../reading/reading.js";
import { type Input, toBytes } from "../runtime/input.js";
import { WavAudio } from "./audio.js";
import { Contents } from "./contents.js";
import { readRoot } from "./root.js";
import { Walk } from "./walk.js";

function* readAudio(cursor: Cursor): Steps<WavAudio> {
  const contents = new Contents(yield* readRoot(cursor), cursor.reading);
  const walk = new Walk(cursor, contents);
  const recording = yield* walk.toSamples();
  yield* walk.toEnd(recording);
  return new WavAudio(contents, recording, cursor.io.data);
}

/** Reads a WAV recording. */
export function parseWav(input: Input, options?: ReadOptions): WavAudio {
  const cursor = new Cursor(new Reading("wav", options), toBytes(input));
  return runInHand(cursor, readAudio(cursor));
}
