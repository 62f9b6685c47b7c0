import { Tar } from "../../generated/tar.js";
import { type Json, toJson } from "../runtime/json.js";
import { overLimit } from "../runtime/limits.js";
import { allocate, type Reading, type Warning } from "../runtime/reading.js";
import { Stream } from "../runtime/stream.js";
import { quote } from "../runtime/text.js";
import { TarEntryInfo } from "./entry.js";
import type { SparseMap } from "./sparse.js";
import type { Member } from "./walk.js";

/** The archive in memory, decompressed. */
export interface Content {
  readonly bytes: Uint8Array;
  readonly reading: Reading;
}

function expand(stored: Uint8Array, { size, regions }: SparseMap): Uint8Array {
  const whole = allocate(Uint8Array, size);
  for (let i = 0, from = 0; i < regions.length; from += regions[i + 1], i += 2)
    whole.set(stored.subarray(from, from + regions[i + 1]), regions[i]);
  return whole;
}

/** An entry of an archive in memory. */
export class TarEntry extends TarEntryInfo {
  readonly #content: Content;
  readonly #start: number;
  readonly #map: SparseMap | undefined;

  /** @internal */
  constructor({ facts, start, map }: Member, content: Content) {
    super(facts);
    this.#content = content;
    this.#start = start;
    this.#map = map;
  }

  /** The content: a view of the archive, not a copy, unless the file is sparse. */
  bytes(): Uint8Array {
    const { bytes, reading } = this.#content;
    const [start, map] = [this.#start, this.#map];
    if (!map) return bytes.subarray(start, start + this.size);
    return reading.guard(() => {
      if (map.size <= reading.limits.tarSparseBytes) return expand(bytes.subarray(start), map);
      const what = `the sparse file ${quote(this.path)}, which streamTar can read in pieces, expands to ${map.size} bytes`;
      throw overLimit(reading.limits, "tarSparseBytes", what, start);
    });
  }
}

/** A tar archive. */
export class TarArchive {
  readonly format = "tar" as const;
  readonly compression: "gzip" | undefined;
  /** The GNU volume label. */
  readonly label: string | undefined;
  /** In the order of the archive. A path may occur more than once; the last is the newest. */
  readonly entries: readonly TarEntry[];
  readonly warnings: readonly Warning[];
  readonly #content: Content;
  #raw: Tar | undefined;

  /** @internal */
  constructor(parts: Pick<TarArchive, "compression" | "label" | "entries">, content: Content) {
    this.compression = parts.compression;
    this.label = parts.label;
    this.entries = parts.entries;
    this.warnings = content.reading.warnings;
    this.#content = content;
  }

  /** The generated reader, over the decompressed archive. It reads every member again when it is first asked for. */
  get raw(): Tar {
    const { bytes, reading } = this.#content;
    return (this.#raw ??= reading.guard(() => new Tar(new Stream(bytes))));
  }

  /** The listing, without the content of the entries. */
  toJSON(): Json {
    return toJson({ ...this });
  }
}
