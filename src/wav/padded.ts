// A header that states 24 bits and gives each sample four bytes has three meanings. Only the samples tell which.
import type { Steps } from "../reading/cursor.js";
import { isZeros } from "../reading/zeros.js";
import { LOOK_AHEAD, peekSamples } from "./boundaries.js";
import type { Codec } from "./codec.js";
import type { Data } from "./recording.js";

/** The fewest bytes that are judged. */
const JUDGED_BYTES = 2 ** 14;

/** The first samples, with at least as many again after any silence that they begin with. */
function* firstSound(data: Data): Steps<DataView> {
  for (let length = JUDGED_BYTES; ; length *= 2) {
    const bytes = yield* peekSamples(data, length);
    const hasSound = !isZeros(bytes.subarray(0, length / 2));
    if (hasSound || bytes.length < length || length >= LOOK_AHEAD) {
      return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    }
  }
}

/** As floats, small integers are either far too small or no numbers at all. */
function isPlausibleFloat(value: number): boolean {
  return value === 0 || (Math.abs(value) > 2 ** -40 && Math.abs(value) < 2 ** 28);
}

/** The codec of samples that `isPadded`. */
export function* paddedCodec(codec: Codec, data: Data): Steps<Codec> {
  const { bitsPerSample = 0, _littleEndian: little } = codec.fmt;
  const view = yield* firstSound(data);
  let areLow = true;
  let areHigh = true;
  let areFloats = true;
  for (let at = 0; at + 4 <= view.byteLength; at += 4) {
    const word = view.getInt32(at, little);
    areLow &&= word >> 24 === 0 || word >> 23 === -1;
    areHigh &&= (word & 0xff) === 0;
    areFloats &&= isPlausibleFloat(view.getFloat32(at, little));
  }
  // ALSA's S24_LE, as arecord writes it. The top byte repeats the sign or is zero.
  const low = { ...codec, spareBits: 32 - bitsPerSample };
  if (areLow) return low;
  // Cool Edit's "24.0 float".
  if (areFloats) return { ...codec, encoding: "float", width: 4, fullScale: 2 ** 23 };
  // Cool Edit's "24-bit int", at the top as the specification has it.
  if (areHigh) return codec;
  data.cursor.reading.warn("malformed", "the samples have more bits than stated; the lowest are read", data.offset);
  return low;
}
