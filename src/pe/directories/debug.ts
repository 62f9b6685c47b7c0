import {
  PeCodeView,
  PeCodeViewStart,
  PeDebugEntry as DebugRecord,
  PeDebugType,
  PeDirectoryKind,
  type PeGuid,
} from "../../../generated/pe.js";
import { amend, ParseError } from "../../runtime/parse-error.js";
import { hex, hexBytes } from "../../runtime/text.js";
import { type AddressSpace, fileRange, offsetOf } from "../address-space.js";
import { nameOf } from "../names.js";
import type { Table } from "../table.js";

/** An entry of the debug directory. */
export interface PeDebugEntry {
  readonly type: number;
  readonly typeName: string | undefined;
  /** Where its data lies in the file. */
  readonly offset: number;
  readonly size: number;
  /** What a CodeView record names. A ReadyToRun image has two: the PDB of its native code, and then its own. */
  readonly pdb?: PePdb;
}

/** The file of debugging symbols that belongs to a build. */
export interface PePdb {
  readonly path: string | undefined;
  readonly guid: string | undefined;
  readonly age: number | undefined;
}

function guidText({ data1, data2, data3, data4 }: PeGuid): string {
  const last = hexBytes(data4).replaceAll(" ", "");
  const words = [hex(data1, 8), hex(data2, 4), hex(data3, 4)].map((word) => word.slice(2));
  return [...words, last.slice(0, 4), last.slice(4)].join("-");
}

/** Editors that move sections, such as resedit and postject, leave the file pointer as it was, so the RVA comes first. */
function offsetOfData(space: AddressSpace, { kind, ofsData, rvaData, lenData }: DebugRecord): number {
  const mapped = rvaData === 0 ? undefined : space.toOffset(rvaData);
  if (mapped === undefined || ofsData === 0 || mapped === ofsData) return mapped ?? ofsData;
  const isStray = kind === PeDebugType.CODEVIEW && !isPdbRecord(space, mapped, lenData);
  return isStray ? ofsData : mapped;
}

function isPdbRecord({ raw }: AddressSpace, offset: number, size: number): boolean {
  if (size < Uint32Array.BYTES_PER_ELEMENT || offset + size > raw._io.size) return false;
  return new PeCodeViewStart(fileRange(raw, offset, size), raw, raw).namesPdb;
}

function readPdb(
  { raw }: AddressSpace,
  table: Table,
  record: DebugRecord,
  { offset, size }: PeDebugEntry,
): PePdb | undefined {
  const place = { offset: offsetOf(record) };
  if (offset === 0) throw new ParseError("malformed", "the CodeView record has no place in the file", place);
  if (offset + size > raw._io.size) {
    throw new ParseError("truncated", "the file ends before the CodeView record does", place);
  }
  try {
    const { namesPdb, path, guid, age } = new PeCodeView(fileRange(raw, offset, size), record, raw);
    // GNU ld writes a record with no path, to hold its build ID.
    return namesPdb
      ? { path: path ? table.name(path, offset) : undefined, guid: guid && guidText(guid), age }
      : undefined;
  } catch (error) {
    if (!(error instanceof ParseError) || error.code !== "truncated") throw error;
    throw amend(error, { code: "malformed", reason: "the CodeView record is too short" });
  }
}

export function readDebug(space: AddressSpace, table: Table): PeDebugEntry[] {
  const entries: PeDebugEntry[] = [];
  const directory = space.directory(PeDirectoryKind.DEBUG, "the list of debug entries");
  if (!directory?.size) return entries;
  table.attempt(() => {
    let { rva } = directory;
    let step: number;
    // The first entry is read whatever the size, since Borland's linkers give a count of 1 there.
    do {
      const record = space.read({ ...directory, rva }, (io) => new DebugRecord(io, space.raw, space.raw));
      const { kind, lenData, _io } = record;
      step = _io.pos;
      rva += step;
      table.count(1, offsetOf(record));
      const offset = offsetOfData(space, record);
      const entry: PeDebugEntry = { type: kind, typeName: nameOf(PeDebugType, kind), offset, size: lenData };
      entries.push(entry);
      const pdb = kind === PeDebugType.CODEVIEW && lenData > 0 && readPdb(space, table, record, entry);
      if (pdb) Object.assign(entry, { pdb });
    } while (rva + step <= directory.rva + directory.size);
  });
  return entries;
}
