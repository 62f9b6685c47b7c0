import { type Content, settle } from "../reading/compression/content.js";
import { unpack } from "../reading/compression/unpack.js";
import { Cursor } from "../reading/cursor.js";
import { runInHand } from "../reading/in-hand.js";
import { resolveLimits } from "../reading/limits.js";
import { Reading, type ReadOptions } from "../reading/reading.js";
import { type Input, toBytes } from "../runtime/input.js";
import { TarArchive, TarEntry } from "./archive.js";
import { isPlainTar } from "./signature.js";
import { Walk } from "./walk.js";

export function readArchive(content: Content, options?: ReadOptions): TarArchive {
  const reading = new Reading("tar", options);
  const cursor = new Cursor(reading, content.bytes);
  const walk = new Walk(cursor);
  const store = { bytes: content.bytes, reading };
  const entries: TarEntry[] = [];
  runInHand(cursor, walk.members(), {
    take: (member) => entries.push(new TarEntry(member, store)),
    atEnd: () => settle(content, reading),
  });
  return new TarArchive({ compression: content.compression, label: walk.label, entries }, store);
}

/** Reads a tar archive, plain or compressed with gzip. */
export function parseTar(input: Input, options?: ReadOptions): TarArchive {
  return readArchive(unpack(toBytes(input), resolveLimits(options?.limits), isPlainTar), options);
}
