// Steps from record to record. Unlike the generated root it keeps none, and it checks what Kaitai cannot: the sums.
import { IhexRecord } from "../../generated/ihex.js";
import { decodeText } from "../reading/text.js";
import { allocate } from "../runtime/memory.js";
import { ParseError } from "../runtime/parse-error.js";
import type { Stream } from "../runtime/stream.js";
import { quote } from "../runtime/text.js";
import { diagnose } from "./diagnose.js";
import { lineEnd, opensComment, RECORD_MARK, restOfLine, skipBlanks } from "./filler.js";
import { decodePairs, digitsEnd } from "./kernels.js";
import type { Source } from "./source.js";

/** Lines that are not records, but may hold data that skipping them would lose. */
const LOST_RECORDS: readonly (readonly [RegExp, string])[] = [
  [/^S\d[\dA-F]{8}/i, "this is a Motorola S-record, not an Intel HEX record"],
  [/:[\dA-F]{8}/i, "there is text before the record's colon"],
  [/^.?[\dA-F]{10}/i, "the record does not begin with a colon"],
];
/** More than `quote` shows. */
const QUOTED_BYTES = 256;

export class RecordCursor {
  /** The bytes of the data records, in the order of the file. Pages that are never written cost no memory. */
  readonly pool: Uint8Array<ArrayBuffer>;
  /** How much of `pool` is kept. The current record's bytes come next, until `used` is moved past them. */
  used = 0;
  /** The index in the text of the current record's colon. */
  start = 0;
  count = 0;
  private readonly source: Source;
  private readonly io: Stream;
  private readonly view: DataView;
  /** Counts comments too, as `items` of the description does. */
  private item = -1;

  constructor(source: Source) {
    const { text } = source;
    this.source = source;
    this.io = source.stream();
    this.view = new DataView(text.bytes.buffer, text.bytes.byteOffset, text.bytes.length);
    this.pool = allocate(Uint8Array, Math.floor(text.bytes.length / 2));
  }

  /** The path of the current record in the description. */
  get path(): string {
    return `items[${this.item}].record`;
  }

  /** The index in the text after the current record. */
  get end(): number {
    return this.io.pos;
  }

  /** The next record, with its digits and its sum checked; nothing at the end of the text. */
  next(): IhexRecord | undefined {
    const text = this.io.data;
    let at = skipBlanks(text, this.io.pos);
    for (this.item++; at < text.length && text[at] !== RECORD_MARK; this.item++) {
      if (!opensComment(text, at)) this.reportStray(at);
      at = skipBlanks(text, lineEnd(text, at));
    }
    if (at === text.length) return undefined;
    this.start = at;
    this.count++;
    this.io.seek(at + 1);
    try {
      const record = new IhexRecord(this.io);
      if (this.isSound(record)) return record;
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
    }
    throw diagnose(this.source, at + 1, this.path);
  }

  private isSound({ reclen, loadOffset, rectyp, _dataStart }: IhexRecord): boolean {
    const { data: text, pos } = this.io;
    // The checksum is decoded with the data. It lands past the bytes that are kept, so the next record replaces it.
    const sum = decodePairs(this.view, _dataStart, pos, this.pool, this.used);
    const address = loadOffset.value;
    const header = reclen.value + (address >> 8) + address + rectyp.value;
    return sum >= 0 && ((sum + header) & 0xff) === 0 && digitsEnd(text, pos) === pos;
  }

  private reportStray(at: number): void {
    const line = restOfLine(this.io.data, at);
    const shown = quote(decodeText(this.io.data, at, at + Math.min(line.length, QUOTED_BYTES)));
    const lost = LOST_RECORDS.find(([look]) => look.test(line));
    if (lost) throw this.source.error("malformed", `${lost[1]}: ${shown}`, at, `items[${this.item}]`);
    this.source.warn("malformed", `${shown} is neither a record nor a comment, and is skipped`, at);
  }
}
