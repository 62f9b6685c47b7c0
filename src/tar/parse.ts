import { type Input, toBytes } from "../runtime/input.js";
import { Reading, type ReadOptions } from "../runtime/reading.js";
import { type Content, TarArchive, TarEntry } from "./archive.js";
import { Feed } from "./feed.js";
import { Gunzip } from "./gunzip.js";
import { inflateAll } from "./inflate-all.js";
import { isGzip } from "./signature.js";
import { Walk } from "./walk.js";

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
