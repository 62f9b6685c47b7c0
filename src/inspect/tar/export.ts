import { streamTar, type TarEntryInfo, type TarStream } from "../../index.js";
import { quote } from "../../runtime/text.js";
import { danglingLink, Extracted, placeOf, targetOf } from "../../tar/internal.js";
import { FileError, UsageError } from "../errors.js";
import type { Exporter, Sink } from "../export/exporter.js";
import type { InputFile } from "../input.js";

/** An entry, and its number among the entries. */
type Numbered = readonly [entry: TarEntryInfo, index: number];

const entriesOf = (input: InputFile): TarStream => input.track(streamTar(input.chunks(), input.options));
const missing = (path: string): UsageError => new UsageError(`the archive has no entry ${quote(path)}`);

function checkFile({ path, type, size, linkPath }: TarEntryInfo): void {
  if (type === "file" || size > 0) return;
  const target = linkPath === undefined ? "" : ` to ${quote(linkPath)}`;
  throw new UsageError(`${quote(path)} is a ${type}${target}, and has no content of its own`);
}

/**
 * Follows an extraction at the `watched` places alone, so that memory does not grow with the files of the archive.
 * It also gives the places that each hard link has pointed to.
 */
async function follow(
  input: InputFile,
  path: string,
  watched: ReadonlySet<string>,
): Promise<{ last: TarEntryInfo; holder: Numbered | undefined; links: Map<string, string[]> }> {
  const extracted = new Extracted<Numbered>();
  const links = new Map<string, string[]>();
  const wanted = placeOf(path);
  let last: TarEntryInfo | undefined;
  let index = 0;
  for await (const entry of entriesOf(input)) {
    const [place, target] = [placeOf(entry.path), targetOf(entry)];
    if (watched.has(place)) extracted.add(entry, [entry, index]);
    if (place === wanted) last = entry;
    if (target !== undefined && links.get(place)?.push(target) === undefined) links.set(place, [target]);
    index++;
  }
  if (!last) throw missing(path);
  return { last, holder: extracted.at(wanted), links };
}

/** The number of the entry whose content extracting would leave at `path`. */
async function locate(input: InputFile, path: string): Promise<number> {
  const watched = new Set([placeOf(path)]);
  const first = await follow(input, path, watched);
  // A Set's loop also visits what is added to it, so this takes in chains of any length.
  for (const place of watched) for (const target of first.links.get(place) ?? []) watched.add(target);
  const holder = first.holder ?? (await follow(input, path, watched)).holder;
  if (!holder) throw danglingLink(first.last);
  checkFile(holder[0]);
  return holder[1];
}

async function writeLocated(input: InputFile, sink: Sink, path: string): Promise<void> {
  const wanted = await locate(input, path);
  let index = 0;
  // It reads on to the end, so that the warnings are complete.
  for await (const { body } of entriesOf(input)) {
    if (index++ === wanted) for await (const piece of body) await sink.write(piece);
  }
}

/** For a large pipe, which can be read only once. */
async function writeAsItComes(input: InputFile, sink: Sink, path: string): Promise<void> {
  const wanted = placeOf(path);
  const advice = "export from a file, not a pipe, to get";
  let written = false;
  for await (const entry of entriesOf(input)) {
    const target = targetOf(entry);
    if (placeOf(entry.path) !== wanted || (written && target === wanted)) continue;
    if (written) throw new FileError(`${quote(path)} occurs again later; ${advice} the last`);
    if (target !== undefined)
      throw new FileError(`${quote(path)} is a hard link to ${quote(target)}; ${advice} its content`);
    checkFile(entry);
    for await (const piece of entry.body) await sink.write(piece);
    written = true;
  }
  if (!written) throw missing(path);
}

export const tar: Exporter<{ readonly entry?: string }> = {
  bin: {
    takes: ["entry"],
    async write(input, sink, { entry }) {
      if (entry === undefined) throw new UsageError("say which entry to export: add --entry PATH");
      await (input.rereadable ? writeLocated : writeAsItComes)(input, sink, entry);
    },
  },
};
