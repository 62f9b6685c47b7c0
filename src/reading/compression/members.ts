// Each compression lets members (streams, frames) follow one another, and pipes and tapes pad them with zeros.
import { ParseError } from "../../runtime/parse-error.js";
import { latin1 } from "../../runtime/text.js";
import type { ChunkReader } from "../chunk-reader.js";
import type { Reading, Warning } from "../reading.js";
import { skipZeros } from "../zeros.js";
import { Damage, type Decoder } from "./decoder.js";
import type { Compression } from "./signatures.js";

export function cutShort(name: Compression, offset: number): ParseError {
  return new ParseError("truncated", `the ${name} data is cut short`, { offset });
}

/** How far a decoder has read ahead depends on the pieces, so the place given is the start of the member. */
export function damaged(name: Compression, { code, message }: Damage, memberStart: number): ParseError {
  const verdict = code === "unsupported" || code === "limit" ? "cannot be read" : "is damaged";
  return new ParseError(code, `the ${name} data ${verdict}: ${message}`, { offset: memberStart });
}

export function otherData(name: Compression, offset: number): Warning {
  return { code: "malformed", message: `other data follows the ${name} data`, offset };
}

/** Steps over padding. Returns whether anything follows it. */
async function skipPadding(source: ChunkReader): Promise<boolean> {
  for (let bytes; (bytes = await source.fill(1)).length > 0;) {
    if (source.take(skipZeros(bytes, 0, bytes.length)).length < bytes.length) return true;
  }
  return false;
}

async function atMember(source: ChunkReader, { magics }: Decoder): Promise<boolean> {
  const { length } = magics[0];
  const head = latin1((await source.fill(length)).subarray(0, length));
  // A member that is cut inside its magic is still one.
  return magics.some((magic) => magic.startsWith(head));
}

export async function* decodeMembers(
  name: Compression,
  decoder: Decoder,
  source: ChunkReader,
  reading: Reading,
): AsyncGenerator<Uint8Array> {
  let start = 0;
  try {
    do {
      start = source.offset;
      yield* decoder.member(source);
      if (!(await skipPadding(source))) return;
    } while (await atMember(source, decoder));
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    if (error.code !== "truncated") throw reading.failure(damaged(name, error, start));
    await source.skip(Infinity);
    throw reading.failure(cutShort(name, source.offset));
  }
  const { code, message, offset } = otherData(name, source.offset);
  reading.warn(code, message, offset);
}
