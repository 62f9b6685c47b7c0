// Each compression lets members (streams, frames) follow one another, and pipes and tapes pad them with zeros.
import { ParseError } from "../../runtime/parse-error.js";
import type { ChunkReader } from "../../runtime/streaming/chunk-reader.js";
import { pacer } from "../../runtime/streaming/pace.js";
import type { Reading, Warning } from "../reading.js";
import { skipZeros } from "../zeros.js";
import { type Expansion, tooLarge } from "./content.js";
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

/** A member that is cut inside its magic is still one. */
export function mayBeginWith(bytes: Uint8Array, magic: readonly number[]): boolean {
  return bytes.subarray(0, magic.length).every((byte, i) => byte === magic[i]);
}

async function atMember(source: ChunkReader, { magics }: Decoder): Promise<boolean> {
  const head = await source.fill(magics[0].length);
  return magics.some((magic) => mayBeginWith(head, magic));
}

export async function* decodeMembers(
  name: Compression,
  load: () => Promise<Decoder>,
  source: ChunkReader,
  reading: Reading,
  bound: Expansion,
): AsyncGenerator<Uint8Array> {
  const pace = pacer();
  let [start, room] = [0, Math.floor(reading.limits[bound])];
  try {
    const decoder = await load();
    do {
      start = source.offset;
      for await (const piece of decoder.member(source)) {
        yield piece.subarray(0, room);
        if ((room -= piece.length) < 0) throw reading.failure(tooLarge(name, reading.limits, bound));
        await pace();
      }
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
