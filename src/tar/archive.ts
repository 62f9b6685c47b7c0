import { Tar } from "../../generated/tar.js";
import type { Compression } from "../reading/compression/signatures.js";
import { type Json, toJson } from "../reading/json.js";
import { overLimit } from "../reading/limits.js";
import { Hidden, once } from "../reading/members.js";
import type { Reading, Warning } from "../reading/reading.js";
import { allocate } from "../runtime/memory.js";
import { Stream } from "../runtime/stream.js";
import { quote } from "../runtime/text.js";
import { TarEntryInfo } from "./entry.js";
import type { SparseMap } from "./sparse.js";
import type { Member } from "./walk.js";

/** The archive in memory, decompressed. */
interface Store {
  readonly bytes: Uint8Array;
  readonly reading: Reading;
}

const PLACE = /* @__PURE__ */ new Hidden<{ store: Store; member: Member }>();
const RAW = /* @__PURE__ */ new Hidden<() => Tar>();

function expand(stored: Uint8Array, { size, regions }: SparseMap): Uint8Array {
  const whole = allocate(Uint8Array, size);
  for (let i = 0, from = 0; i < regions.length; from += regions[i + 1], i += 2)
    whole.set(stored.subarray(from, from + regions[i + 1]), regions[i]);
  return whole;
}

/** An entry of an archive in memory. */
export class TarEntry extends TarEntryInfo {
  /** @internal */
  constructor(member: Member, store: Store) {
    super(member.facts);
    PLACE.set(this, { store, member });
  }

  /** The content: a view of the archive, not a copy, unless the file is sparse. */
  bytes(): Uint8Array {
    const { store, member } = PLACE.of(this);
    const [{ bytes, reading }, { start, map }] = [store, member];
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
  readonly compression: Compression | undefined;
  /** The GNU volume label. */
  readonly label: string | undefined;
  /** In the order of the archive. A path may occur more than once; the last is the newest. */
  readonly entries: readonly TarEntry[];
  readonly warnings: readonly Warning[];

  /** @internal */
  constructor(parts: Pick<TarArchive, "compression" | "label" | "entries">, { bytes, reading }: Store) {
    this.compression = parts.compression;
    this.label = parts.label;
    this.entries = parts.entries;
    this.warnings = reading.warnings;
    RAW.set(
      this,
      once(() => reading.guard(() => new Tar(new Stream(bytes)))),
    );
  }

  /** The generated reader, over the decompressed archive. It reads every member again when it is first asked for. */
  get raw(): Tar {
    return RAW.of(this)();
  }

  /** The listing, without the content of the entries. */
  toJSON(): Json {
    return toJson({ ...this });
  }
}
