import { streamTar, type TarEntryInfo } from "../../index.js";
import { quote } from "../../runtime/text.js";
import { FileError, UsageError } from "../errors.js";
import type { Exporter, Sink } from "../export/exporter.js";
import type { InputFile } from "../input.js";

/** `./a` and `a` are extracted to the same place, and so are `a/` and `a`. */
const plain = (path: string): string => path.replace(/^\.\/|\/$/g, "");

const missing = (path: string): UsageError => new UsageError(`the archive has no entry ${quote(path)}`);

/** The entry that has the content of a hard link, unless the link has its own. */
function targetOf({ type, size, linkPath }: TarEntryInfo): string | undefined {
  return type === "hardlink" && size === 0 ? linkPath : undefined;
}

function checkFile({ path, type, size, linkPath }: TarEntryInfo): void {
  if (type === "file" || size > 0) return;
  const target = linkPath === undefined ? "" : ` to ${quote(linkPath)}`;
  throw new UsageError(`${quote(path)} is a ${type}${target}, and has no content of its own`);
}

/** The last of the first `count` entries to have `path`, which is the one that extracting them would leave. */
async function findLast(input: InputFile, path: string, count: number): Promise<[TarEntryInfo, number]> {
  let found: [TarEntryInfo, number] | undefined;
  let index = 0;
  for await (const entry of input.track(streamTar(input.chunks(), input.options))) {
    if (index === count) break;
    if (plain(entry.path) === plain(path)) found = [entry, index];
    index++;
  }
  if (!found) throw missing(path);
  return found;
}

/** The index of the entry that has the content of `path`. */
async function locate(input: InputFile, path: string): Promise<number> {
  const named = await findLast(input, path, Infinity);
  const target = targetOf(named[0]);
  const [entry, index] = target === undefined ? named : await findLast(input, target, named[1]);
  checkFile(entry);
  return index;
}

async function writeEntry(input: InputFile, sink: Sink, path: string): Promise<void> {
  const wanted = input.rereadable ? await locate(input, path) : undefined;
  const archive = input.track(streamTar(input.chunks(), input.options));
  let [index, written] = [0, false];
  // It reads on to the end, where a gzip checksum is.
  for await (const entry of archive) {
    if (wanted === undefined ? plain(entry.path) !== plain(path) : index++ !== wanted) continue;
    if (written)
      throw new FileError(`${quote(path)} occurs again later; export from a file, not a pipe, to get the last`);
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
      return writeEntry(input, sink, entry);
    },
  },
};
