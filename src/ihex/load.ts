// Gives each type of record its meaning.
import { type IhexRecord, IhexRecordType } from "../../generated/ihex.js";
import { plural } from "../reading/text.js";
import type { ParseError } from "../runtime/parse-error.js";
import { hex } from "../runtime/text.js";
import { restOfLine, skipFiller } from "./filler.js";
import { RecordCursor } from "./records.js";
import type { Run } from "./segments.js";
import type { Source } from "./source.js";

const SEGMENT_BYTES = 2 ** 16;
const LINEAR_BYTES = 2 ** 32;

/** The name and the byte count of each type but data. */
const FIXED: Partial<Record<number, readonly [name: string, byteCount: number]>> = {
  [IhexRecordType.END_OF_FILE]: ["an end-of-file record", 0],
  [IhexRecordType.EXTENDED_SEGMENT_ADDRESS]: ["an extended segment address record", 2],
  [IhexRecordType.START_SEGMENT_ADDRESS]: ["a start segment address record", 4],
  [IhexRecordType.EXTENDED_LINEAR_ADDRESS]: ["an extended linear address record", 2],
  [IhexRecordType.START_LINEAR_ADDRESS]: ["a start linear address record", 4],
};
const UNIVERSAL_HEX_TYPES = { first: 0x0a, last: 0x0e };

/** Reads the records up to the end record, and notes where their bytes belong. */
export class Loader {
  readonly records: RecordCursor;
  /** In the order of the file. */
  readonly runs: Run[] = [];
  startAddress: number | undefined = undefined;
  endRecordAddress: number | undefined = undefined;
  private readonly source: Source;
  private base = 0;
  private segmented = false;
  private startIsLinear = false;

  constructor(source: Source) {
    this.source = source;
    this.records = new RecordCursor(source);
  }

  load(): void {
    const { records } = this;
    for (let record = records.next(); record; record = records.next()) {
      // `type`, `address` and `byteCount` give the same, but they keep their values, which slows this loop.
      if (record.rectyp.value === IhexRecordType.DATA) this.place(record.loadOffset.value, record.reclen.value);
      else if (record.type === IhexRecordType.END_OF_FILE) return this.finish(record);
      else this.setAddress(record);
    }
    if (records.count > 0)
      this.source.warn("truncated", "no end-of-file record follows, so the file may be cut short", records.end);
  }

  private place(address: number, byteCount: number): void {
    const { base, segmented } = this;
    const room = segmented ? SEGMENT_BYTES - address : LINEAR_BYTES - base - address;
    if (byteCount <= room) return this.keep(base + address, byteCount);
    this.keep(base + address, room);
    this.keep(segmented ? base : 0, byteCount - room);
  }

  private keep(address: number, length: number): void {
    if (length === 0) return;
    const { runs, records } = this;
    const last = runs.at(-1);
    if (last && last.address + last.length === address) last.length += length;
    else runs.push({ address, length, start: records.used });
    records.used += length;
  }

  private setAddress(record: IhexRecord): void {
    const name = this.checkShape(record);
    if (record.address !== 0) {
      const reason = `${name} has ${hex(record.address, 4)} in its unused address field`;
      this.source.warn("malformed", reason, this.records.start);
    }
    const { upperSegmentBase, upperLinearBase, startSegment, startLinear } = record.info ?? {};
    if (upperSegmentBase) [this.base, this.segmented] = [upperSegmentBase.value * 16, true];
    if (upperLinearBase) [this.base, this.segmented] = [upperLinearBase.value * SEGMENT_BYTES, false];
    if (startSegment) this.setStart(startSegment.value, false);
    if (startLinear) this.setStart(startLinear.value, true);
  }

  /** The last start address holds, but type 03 does not replace type 05. */
  private setStart(address: number, linear: boolean): void {
    const earlier = this.startAddress ?? address;
    if (linear || !this.startIsLinear) [this.startAddress, this.startIsLinear] = [address, linear];
    if (earlier === address) return;
    const reason = `the start address ${hex(address)} contradicts an earlier one, ${hex(earlier)}`;
    this.source.warn("malformed", reason, this.records.start);
  }

  private finish(record: IhexRecord): void {
    this.checkShape(record);
    if (record.address !== 0) this.endRecordAddress = record.address;
    const { bytes } = this.source.text;
    const at = skipFiller(bytes, this.records.end);
    if (at === bytes.length) return;
    const what = /^:[\dA-F]{8}/i.test(restOfLine(bytes, at)) ? "more records follow" : "text follows";
    const reason = `${what} the end-of-file record, where reading stops with ${plural(bytes.length - at, "character")} left`;
    this.source.warn("malformed", reason, at);
  }

  /** Returns what the record is called. */
  private checkShape({ type, byteCount }: IhexRecord): string {
    const fixed = FIXED[type];
    if (!fixed) throw this.unknownType(type);
    const [name, due] = fixed;
    if (byteCount === due) return name;
    const reason = `${name} holds ${plural(due, "byte")}, but this one has ${byteCount}`;
    throw this.source.error("malformed", reason, this.records.start, `${this.records.path}.reclen`);
  }

  private unknownType(type: number): ParseError {
    const universal = type >= UNIVERSAL_HEX_TYPES.first && type <= UNIVERSAL_HEX_TYPES.last;
    const hint = universal ? "; this may be a micro:bit Universal Hex file, which holds images for several boards" : "";
    const reason = `record type ${hex(type, 2)} is not one of Intel's, 0x00 to 0x05${hint}`;
    return this.source.error("unsupported", reason, this.records.start, `${this.records.path}.rectyp`);
  }
}
