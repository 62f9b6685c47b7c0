import { ParseError, streamTar, type TarEntryInfo, type TarStream } from "../../index.js";
import { quote } from "../../runtime/text.js";
import { danglingLink, Extracted, placeOf, targetOf } from "../../tar/internal.js";
import { FileError, UsageError } from "../errors.js";
import type { Exporter, Sink } from "../export/exporter.js";
import type { InputFile } from "../input.js";

/** An entry, and its number among the entries. */
type Numbered = readonly [entry: TarEntryInfo, index: number];

const entriesOf = (input: InputFile): TarStream => input.track(streamTar(input.source(), input.options));
const missing = (path: string): UsageError => new UsageError(`the archive has no entry ${quote(path)}`);

function checkFile({ path, type, size, linkPath }: TarEntryInfo): void {
  if (type === "file" || size > 0) return;
  const target = linkPath === undefined ? "" : ` to ${quote(linkPath)}`;
  throw new UsageError(`${quote(path)} is a ${type}${target}, and has no content of its own`);
}

/** What a pass over the archive has found. */
interface Followed {
  readonly last: TarEntryInfo;
  readonly holder: Numbered | undefined;
  /** The places that each hard link has pointed to. */
  readonly links: Map<string, string[]>;
  /** What ended it early. */
  readonly damage: ParseError | undefined;
}

/** Whether the entries before a fault are as they were written. Under compression, only a cut leaves no doubt of that. */
export function sparesEarlier(error: unknown, { compression }: TarStream, { options }: InputFile): error is ParseError {
  if (!(error instanceof ParseError) || options.strict) return false;
  return error.code === "truncated" || (compression === undefined && error.code !== "limit");
}

function noteDamage(input: InputFile, { message }: ParseError): void {
  input.notes.add(`warning: the entry lies before damage, past which a newer one may be lost: ${message}`);
}

/** Follows an extraction at the `watched` places alone, so that memory does not grow with the files of the archive. */
async function follow(input: InputFile, path: string, watched: ReadonlySet<string>): Promise<Followed> {
  const extracted = new Extracted<Numbered>();
  const links = new Map<string, string[]>();
  const [wanted, archive] = [placeOf(path), entriesOf(input)];
  let last: TarEntryInfo | undefined;
  let damage: ParseError | undefined;
  let index = 0;
  try {
    for await (const entry of archive) {
      const [place, target] = [placeOf(entry.path), targetOf(entry)];
      if (watched.has(place)) extracted.add(entry, [entry, index]);
      if (place === wanted) last = entry;
      if (target !== undefined && links.get(place)?.push(target) === undefined) links.set(place, [target]);
      index++;
    }
  } catch (error) {
    if (!last || !sparesEarlier(error, archive, input)) throw error;
    // If the damage is in the entry itself, writing it fails.
    damage = error;
  }
  if (!last) throw missing(path);
  return { last, holder: extracted.at(wanted), links, damage };
}

/** The number of the entry whose content extracting would leave at `path`. */
async function locate(input: InputFile, path: string): Promise<[index: number, damage: ParseError | undefined]> {
  const watched = new Set([placeOf(path)]);
  const first = await follow(input, path, watched);
  // A Set's loop also visits what is added to it, so this takes in chains of any length.
  for (const place of watched) for (const target of first.links.get(place) ?? []) watched.add(target);
  const holder = first.holder ?? (await follow(input, path, watched)).holder;
  if (!holder) throw danglingLink(first.last);
  checkFile(holder[0]);
  return [holder[1], first.damage];
}

async function writeLocated(input: InputFile, sink: Sink, path: string): Promise<void> {
  const [wanted, damage] = await locate(input, path);
  let index = 0;
  // The first pass has read to the end, and has the warnings.
  for await (const { body } of streamTar(input.source(), input.options)) {
    if (index++ < wanted) continue;
    for await (const piece of body) await sink.write(piece);
    break;
  }
  if (damage) noteDamage(input, damage);
}

/** For a large pipe, which can be read only once. */
async function writeAsItComes(input: InputFile, sink: Sink, path: string): Promise<void> {
  const wanted = placeOf(path);
  const advice = "export from a file, not a pipe, to get";
  const archive = entriesOf(input);
  let written = false;
  try {
    for await (const entry of archive) {
      const target = targetOf(entry);
      if (placeOf(entry.path) !== wanted || (written && target === wanted)) continue;
      if (written) throw new FileError(`${quote(path)} occurs again later; ${advice} the last`);
      if (target !== undefined)
        throw new FileError(`${quote(path)} is a hard link to ${quote(target)}; ${advice} its content`);
      checkFile(entry);
      for await (const piece of entry.body) await sink.write(piece);
      written = true;
    }
  } catch (error) {
    if (!written || !sparesEarlier(error, archive, input)) throw error;
    noteDamage(input, error);
  }
  if (!written) throw missing(path);
}

export const exporter: Exporter<{ readonly entry?: string }> = {
  bin: {
    takes: ["entry"],
    async write(input, sink, { entry }) {
      if (entry === undefined) throw new UsageError("say which entry to export: add --entry PATH");
      await (input.rereadable ? writeLocated : writeAsItComes)(input, sink, entry);
    },
  },
};
