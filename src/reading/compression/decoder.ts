// What a decoder is. Decoders are loaded on demand, and import no other code of the library: a bundler that does not
// split would wrap each module that they reach, in every bundle that has it.
import type { ErrorCode } from "../../runtime/parse-error.js";
import type { ChunkReader } from "../../runtime/streaming/chunk-reader.js";

export interface Decoder {
  /** What a member may begin with. As strings, these would change where a minified script is served with no charset. */
  readonly magics: readonly (readonly number[])[];
  /** Gives what the member at the start of `source` holds, and takes no byte after it. A piece is valid until the next. */
  member(source: ChunkReader): AsyncGenerator<Uint8Array>;
}

/** What a decoder throws for its input, as against what the source throws. */
export class Damage extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, why = "") {
    super(why);
    this.code = code;
  }
}

export function undecodable(): Damage {
  return new Damage("malformed", "it does not decode");
}

export function windowTooLarge(windowBytes: number): Damage {
  return new Damage("limit", `its window is over the limit of ${windowBytes} bytes (limits.windowBytes)`);
}

export function noRoomForWindow(): Damage {
  return new Damage("limit", "there is not enough memory for its window");
}

/** The bytes in hand, which must be at least `length`. */
export async function more(source: ChunkReader, length = 1): Promise<Uint8Array> {
  const bytes = await source.fill(length);
  if (bytes.length < length) throw new Damage("truncated");
  return bytes;
}
