import { streamTar, type TarEntryInfo } from "../../index.js";
import { placeOf, targetOf, TarStream } from "../../tar/internal.js";
import { bar, type Content, type Preview, type Previewer, type Span } from "../preview/preview.js";
import { Listing } from "../preview/rows.js";
import { sizeText } from "../text.js";
import { sparesEarlier } from "./export.js";

const LAYOUT = { headings: ["Path", "Content", "Type", "Size", "", "Modified (UTC)"], align: "lllr" };

interface Row {
  readonly entry: TarEntryInfo;
  /** Where its data lies, under any compression. */
  readonly span: Span;
  /** Set for a hard link to a path that no entry before it has. */
  readonly dangles: boolean;
}

const hasContent = ({ type }: TarEntryInfo): boolean => type === "file" || type === "hardlink";

export const preview: Previewer = async (input, { soFar }) => {
  /** For each place, the last entry to be extracted to it, which is the one that an export gives. */
  const latest = new Map<string, number>();
  let archive: TarStream;
  let largest = 0;

  async function* rows(): AsyncGenerator<Row> {
    archive = streamTar(input.source(), input.options);
    let row = 0;
    for await (const entry of archive) {
      const { start: from = 0, end: to = 0 } = TarStream.latestOf(archive) ?? {};
      const [place, target] = [placeOf(entry.path), targetOf(entry)];
      const dangles = target !== undefined && !latest.has(target);
      latest.set(place, Math.max(row++, latest.get(place) ?? 0));
      largest = Math.max(largest, entry.size);
      yield { entry, span: { from, to }, dangles };
    }
  }

  function contentOf({ entry, span, dangles }: Row, row: number): Content {
    const { damage } = listing;
    if (!hasContent(entry)) return "";
    if (dangles) return "target missing";
    if (damage && damage.offset < span.to && row === listing.total - 1) return "cut short";
    if (latest.get(placeOf(entry.path)) !== row) return "replaced later";
    if (damage && !sparesEarlier(damage, archive, input)) return "in doubt";
    const isPlain = entry.type === "file" && !entry.sparse && !archive.compression && span.to <= (input.size ?? 0);
    return { entry: entry.path, span: isPlain ? span : undefined };
  }

  const listing: Listing<Row> = new Listing(LAYOUT, rows, (item, row) => {
    const { path, linkPath, type, size, mtime } = item.entry;
    return [
      linkPath === undefined ? path : `${path} → ${linkPath}`,
      contentOf(item, row),
      type,
      type === "file" ? { text: sizeText(size), offset: item.span.from } : "",
      type === "file" ? bar(0, size, largest) : "",
      mtime.toISOString().slice(0, -":00.000Z".length).replace("T", " "),
    ];
  });
  const look = (): Preview => ({
    parts: [listing.part()],
    hints: { "--entry": listing.items.flatMap(({ entry }) => (hasContent(entry) ? entry.path : [])) },
    minor: ["--ignore-zeros", "--entry"],
  });
  soFar?.(look);
  // Only the end tells which entries are replaced.
  await listing.reach(Infinity);
  return look();
};
