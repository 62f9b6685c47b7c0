import { type Input, toBytes } from "../runtime/input.js";
import { type Limits, overLimit } from "../runtime/limits.js";
import { allocate, Reading, type ReadOptions } from "../runtime/reading.js";
import { type Content, TarArchive, TarEntry, withStreamAdvice } from "./archive.js";
import { Feed } from "./feed.js";
import { Gunzip } from "./gunzip.js";
import { isGzip } from "./signature.js";
import { Walk } from "./walk.js";

/** Inflates all that `gunzip` gives. Pages of the output that are never written take no memory. */
function inflateAll(gunzip: Gunzip, compressed: Uint8Array, limits: Limits): Uint8Array {
  gunzip.push(compressed);
  // One byte past the limit shows that it is passed.
  const most = Math.floor(limits.inflatedBytes) + 1;
  let output = new Uint8Array(0);
  let length = 0;
  while (length === output.length) {
    if (length === most) {
      const what = `the gzip data expands to ${most} bytes or more`;
      throw withStreamAdvice(overLimit(limits, "inflatedBytes", what, 0));
    }
    const larger = allocate(Uint8Array, Math.min(most, Math.max(2 ** 14, Math.max(length, compressed.length) * 4)));
    larger.set(output);
    output = larger;
    length = gunzip.inflate(output, length);
  }
  return output.subarray(0, length);
}

/** Reads a tar archive, plain or compressed with gzip. */
export function parseTar(input: Input, options?: ReadOptions): TarArchive {
  const reading = new Reading("tar", options);
  const source = toBytes(input);
  return reading.guard(() => {
    let gunzip = isGzip(source) ? new Gunzip() : undefined;
    const compression = gunzip && "gzip";
    const content: Content = { bytes: gunzip ? inflateAll(gunzip, source, reading.limits) : source, reading };
    const walk = new Walk(new Feed(content.bytes), reading);
    const entries: TarEntry[] = [];
    for (const step of walk.members()) {
      if (typeof step !== "number") entries.push(new TarEntry(step, content));
      else {
        // The walk has come to the end of the bytes, which is when a stream would learn how the gzip data ends.
        gunzip?.finish(reading);
        gunzip = undefined;
      }
    }
    return new TarArchive({ compression, label: walk.label, entries }, content);
  });
}
