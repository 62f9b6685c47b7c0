// Inflates one layer of gzip into memory.
import { allocate } from "../../runtime/memory.js";
import { Stream } from "../../runtime/stream.js";
import type { Limits } from "../limits.js";
import { type Content, tooLarge } from "./content.js";
import { Gunzip } from "./gunzip.js";

/** Deflate cannot expand further than this. */
const MAX_RATIO = 1032;
const LEAST_BYTES = 2 ** 14;

/**
 * Room for the output. gzip ends with its length, which is believed if it is possible: it is wrong for a cut, padded or
 * multi-member file, but pages that are never written take no memory.
 */
function firstOutput(compressed: Uint8Array, most: number): Uint8Array<ArrayBuffer> {
  const stated = compressed.length < 4 ? 0 : new Stream(compressed.subarray(-4)).readU4le();
  if (stated >= most || stated > compressed.length * MAX_RATIO) return new Uint8Array(0);
  try {
    return new Uint8Array(stated + 1);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return new Uint8Array(0);
  }
}

/** All that `compressed` holds, up to any fault. */
export function inflateAll(compressed: Uint8Array, limits: Limits): Content {
  const gunzip = new Gunzip();
  // One byte more than the limit shows that it is passed.
  const most = Math.floor(limits.inflatedBytes) + 1;
  gunzip.push(compressed);
  let output = firstOutput(compressed, most);
  let length = gunzip.inflate(output);
  while (length === output.length) {
    if (length === most) throw tooLarge("gzip", limits);
    const larger = allocate(Uint8Array, Math.min(most, Math.max(LEAST_BYTES, length * 4, compressed.length * 4)));
    larger.set(output);
    output = larger;
    length = gunzip.inflate(output, length);
  }
  return { bytes: output.subarray(0, length), ...gunzip.ending() };
}
