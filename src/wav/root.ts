// The twelve bytes that every variant begins with.
import { Wav } from "../../generated/wav.js";
import type { Cursor, Steps } from "../reading/cursor.js";
import { LOOKALIKE_BYTES, notThe } from "../reading/lookalike.js";
import { ParseError } from "../runtime/parse-error.js";
import { Stream } from "../runtime/stream.js";
import { latin1 } from "../runtime/text.js";

export const SIGNATURE = /^(RIF[FX]|RF64|BW64).{4}WAVE/s;

const FILE_HEADER = 12;

export function noChunk(id: string, offset: number): ParseError {
  return new ParseError("truncated", `the file ends without a whole "${id}" chunk`, { offset });
}

/** The root reader, with no chunks yet. */
export function* readRoot(cursor: Cursor): Steps<Wav> {
  const head = yield* cursor.keep(LOOKALIKE_BYTES);
  const start = latin1(head.subarray(0, FILE_HEADER));
  if (SIGNATURE.test(start)) {
    yield* cursor.skip(FILE_HEADER);
    return new Wav(new Stream(head.subarray(0, FILE_HEADER)));
  }
  const isCutShort = start !== "" && SIGNATURE.test(start + "RIFF....WAVE".slice(start.length));
  if (isCutShort) throw noChunk("fmt ", head.length);
  throw notThe("a WAV recording", head, 'one begins with "RIFF", a size and "WAVE"');
}
