import type { FormatEntry } from "../runtime/format.js";
import type { ReadOptions } from "../runtime/reading.js";
import type { TarArchive } from "./archive.js";
import { parseTar } from "./parse.js";
import { fitTar } from "./signature.js";

export const tar: FormatEntry<TarArchive, ReadOptions> = {
  name: "tar",
  // Those of other compressions are here so that the error can name them.
  extensions: [
    ".tar",
    ".tar.gz",
    ".tgz",
    ".tar.xz",
    ".txz",
    ".tar.bz2",
    ".tbz2",
    ".tbz",
    ".tar.zst",
    ".tzst",
    ".tar.lz4",
    ".tar.lz",
    ".tar.z",
  ],
  streamer: "streamTar",
  fit: fitTar,
  parse: parseTar,
};
