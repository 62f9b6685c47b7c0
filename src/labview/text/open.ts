// Reads a text table or an LVM file: one record a table, a cluster of its columns.
import type { Cursor, Steps } from "../../reading/cursor.js";
import type { Contents } from "../contents.js";
import type { Decoding } from "../values/decoding.js";
import { setMember } from "../types/keys.js";
import { arrayOf, makeType, named } from "../types/make-type.js";
import type { LabviewType } from "../types/type.js";
import type { LabviewCluster, LabviewValue } from "../values/value.js";
import { type Column, type LineReader, type Piece, Tables } from "./columns.js";
import type { LabviewSegment, LabviewText } from "./description.js";
import { dialectOf } from "./dialect.js";
import { HEAD_BYTES } from "./extent.js";
import { type Line, Lines } from "./lines.js";
import { LvmReader } from "./lvm.js";
import { isLvm } from "./lvm-header.js";
import { findTable, TableReader } from "./table.js";

/** How far a stream reads before it states the type, so that the tables up to there may differ in their columns. */
const READ_AHEAD_BYTES = 2 ** 20;
const READ_AHEAD_TABLES = 2 ** 12;
/** The layout is told from the first blocks that hold this many lines, within the head. */
const LINES_JUDGED = 2 ** 10;

interface Opened {
  readonly text: LabviewText;
  readonly reader: LineReader;
}

function openLvm(first: readonly Line[], decoding: Decoding, tables: Tables): Opened {
  const reader = new LvmReader(decoding, tables, first);
  return { text: reader.text, reader };
}

function openTable(first: readonly Line[], decoding: Decoding, tables: Tables): Opened | undefined {
  const dialect = dialectOf(first, decoding);
  const opening = dialect && findTable(first, dialect);
  if (!opening) return undefined;
  const { separator, decimal } = dialect;
  const text = { kind: "table", separator, decimal: decimal ?? ".", properties: {} } as const;
  return { text, reader: new TableReader(decoding, dialect, tables, opening) };
}

function typeOf(columns: readonly Column[]): LabviewType {
  const [numbers, texts] = [arrayOf(makeType({ kind: "f64" })), arrayOf(makeType({ kind: "string" }))];
  const members = columns.map(({ label, isText }) => named(isText ? texts : numbers, { label }));
  return makeType({ kind: "cluster", members, keys: columns.map(({ key }) => key) });
}

/** A column that only other tables have is empty. */
function recordOf({ values }: Piece, columns: Iterable<Column>): LabviewCluster {
  const record: Record<string, LabviewValue> = {};
  for (const { key, isText } of columns) setMember(record, key, values.get(key) ?? (isText ? [] : new Float64Array(0)));
  return record;
}

/** Nothing if the text is no table; the cursor has then moved on. */
export function* openText(
  cursor: Cursor<Decoding>,
  head: Uint8Array,
  pieceLength = Infinity,
): Steps<Contents | undefined> {
  const { reading: decoding, offset: start } = cursor;
  const lines = new Lines(cursor, head);
  let first: Line[] = [];
  let more = true;
  while (more && cursor.offset - start < HEAD_BYTES && first.length < LINES_JUDGED) {
    const block = yield* lines.next();
    first = first.concat(block);
    more = block.length > 0;
  }
  const tables = new Tables(decoding, pieceLength);
  const opened = (isLvm(head) ? openLvm : openTable)(first, decoding, tables);
  if (!opened) return undefined;
  const { text, reader } = opened;
  let ended = false;
  function* advance(given?: readonly Line[]): Steps {
    const block = given ?? (yield* lines.next());
    for (const line of block) reader.take(line);
    if (block.length === 0) {
      reader.finish();
      tables.end();
      ended = true;
    }
  }
  yield* advance(first);
  const isEarly = (): boolean => cursor.offset - start < READ_AHEAD_BYTES && tables.ready.length < READ_AHEAD_TABLES;
  while (!ended && (cursor.lasting || tables.known.size === 0 || isEarly())) yield* advance();
  tables.closed = true;
  const segments: LabviewSegment[] = [];
  return {
    type: typeOf([...tables.known.values()]),
    text,
    segments,
    *records() {
      for (; ; yield* advance()) {
        for (const piece of tables.ready.splice(0)) {
          decoding.countEmpty(tables.known.size - piece.values.size, cursor.offset);
          if (piece.segment) segments.push(piece.segment);
          yield recordOf(piece, tables.known.values());
        }
        if (ended) return;
      }
    },
  };
}
