// What the page shows and hands back of a file that a description reads: one of its lists.
import { UsageError } from "../errors.js";
import type { Export, Kind, Selection } from "../export/exporter.js";
import { FIELD } from "../flags/flag.js";
import type { InputFile } from "../input.js";
import type { Presenter } from "../presentation.js";
import { note, type Preview, type Previewer } from "../preview/preview.js";
import { MOST_SERIES } from "../preview/series.js";
import { TableOutline } from "../table/plot.js";
import { type Block, type NumericArray, rowsIn, type Table } from "../table/table.js";
import { exporterOf } from "./export.js";
import { someOf } from "./lists.js";
import { type DescribedClass, type ReadList, readList, readLists } from "./read-list.js";
import { numbersOf } from "./table.js";

/** How many items of each list are searched for further lists to offer. */
const ITEMS_SEARCHED = 16;
/** The search holds what it reads. A file with more objects than this has only its closing list offered. */
const OBJECTS_SEARCHED = 2_000_000;

function rowsOf(table: Table, start: number, end: number): Table {
  async function* blocks(): AsyncGenerator<Block> {
    let done = 0;
    for await (const block of table.blocks) {
      yield block.map((cells) => (cells as NumericArray).subarray(Math.max(0, start - done), end - done));
      if ((done += rowsIn(block, table.columns)) >= end) return;
    }
  }
  return { ...table, blocks: blocks() };
}

/**
 * It serves one input, and keeps what it has read of that.
 *
 * @param objects Roughly how many there is memory for.
 */
export function presenterOf(Root: DescribedClass, objects: number): Presenter {
  let found: Promise<string[]> | undefined;
  const read = new Map<string, Promise<ReadList>>();

  /** The longest first. */
  async function findPaths(input: InputFile): Promise<string[]> {
    const lists = readLists(Root, await input.bytesOrSource(), Math.min(objects, OBJECTS_SEARCHED), ITEMS_SEARCHED);
    const paths = lists.sort((a, b) => b.length - a.length).map(({ path }) => path);
    return paths.length === 0 && Root._closing ? [Root._closing.list] : paths;
  }
  const pathsIn = (input: InputFile): Promise<string[]> => (found ??= findPaths(input));

  async function listIn(input: InputFile, { field }: Selection): Promise<ReadList> {
    const path = (field as string | undefined) ?? (await pathsIn(input)).at(0);
    if (path === undefined) throw new UsageError("the description reads no list");
    const list = read.get(path) ?? readList(Root, await input.bytesOrSource(), path, objects);
    read.set(path, list);
    return list;
  }

  const preview: Previewer = async (input, { selection, x, soFar }) => {
    const paths = await pathsIn(input);
    if (paths.length === 0 && selection.field === undefined) return { parts: [], minor: ["--field"] };
    const list = await listIn(input, selection);
    const table = await numbersOf(list);
    const known = { hints: { "--field": paths }, implied: { "--field": list.path } };
    const others = paths.filter((path) => path !== list.path);
    const notes = [
      ...(table.columns.length > MOST_SERIES ? [note(`The first ${MOST_SERIES} columns are drawn.`)] : []),
      ...(others.length > 0 ? [note(`Field chooses another list: ${someOf(others)}.`)] : []),
    ];
    if (!table.rows || table.columns.length === 0)
      return { ...known, parts: [{ kind: "text", text: `${list.path} has no numbers to draw.` }, ...notes] };
    const outline = new TableOutline(table, async (start, end) => rowsOf(await numbersOf(list), start, end), x);
    const look = (): Preview => ({
      ...known,
      parts: [{ ...outline.plot(`Item of ${list.path}`, table.rows), axes: outline.axes }, ...notes],
    });
    soFar?.(look);
    await outline.read();
    return look();
  };

  const exportTo = (kind: Kind): Export => ({
    takes: ["field"],
    async write(input, sink, selection) {
      const list = await listIn(input, selection);
      if (list.fault && input.options.strict) throw list.fault;
      await exporterOf(list)[kind]?.write(input, sink, {});
      if (list.fault) input.notes.add("it has only the items before the error");
    },
  });

  return {
    preview,
    exporting: [FIELD],
    exporter: { csv: exportTo("csv"), npy: exportTo("npy"), json: exportTo("json") },
  };
}
