export type { TarArchive, TarEntry } from "./archive.js";
export type { TarEntryInfo, TarEntryType } from "./entry.js";
export type { TarOptions } from "./options.js";
export { parseTar } from "./parse.js";
export { streamTar, type TarStream, type TarStreamEntry } from "./stream.js";
