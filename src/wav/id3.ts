// Taggers made for MP3 put an ID3 tag before a recording or after it, outside its chunks.
import { WavId3Header } from "../../generated/wav.js";
import type { Cursor, Steps } from "../reading/cursor.js";
import { Stream } from "../runtime/stream.js";
import { latin1 } from "../runtime/text.js";

const V2_HEADER = 10;
// eslint-disable-next-line no-control-regex -- the version is a byte
const V2_SIGNATURE = /^ID3[\x02-\x04].{6}/s;
export const V1_BYTES = 128;

/** The length of the ID3v2 tag that `bytes` begin with, or 0. */
export function lengthOfId3v2(bytes: Uint8Array, offset = 0): number {
  if (!V2_SIGNATURE.test(latin1(bytes.subarray(0, V2_HEADER)))) return 0;
  return new WavId3Header(new Stream(bytes, offset)).lenTag;
}

/** Whether `bytes` are an ID3v1 tag and no more. */
export function isId3v1(bytes: Uint8Array): boolean {
  return bytes.length === V1_BYTES && latin1(bytes, 0, 3) === "TAG";
}

/** Steps over any ID3v2 tags. */
export function* skipId3v2(cursor: Cursor): Steps {
  for (let length; (length = lengthOfId3v2(yield* cursor.peek(V2_HEADER), cursor.offset)) > 0;) {
    const { offset } = cursor;
    if ((yield* cursor.skip(length)) < length) cursor.reading.warn("truncated", "the ID3 tag ends too early", offset);
  }
}
