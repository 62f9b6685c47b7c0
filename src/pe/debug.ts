import {
  PeCodeView,
  PeDebugEntry as DebugRecord,
  PeDebugType,
  PeDirectoryKind,
  type PeGuid,
} from "../../generated/pe.js";
import { amend, ParseError } from "../runtime/parse-error.js";
import { hex, hexBytes } from "../runtime/text.js";
import { type AddressSpace, fileRange, offsetOf } from "./address-space.js";
import { nameOf } from "./names.js";
import { decodeName, type Table } from "./table.js";

/** An entry of the debug directory. */
export interface PeDebugEntry {
  readonly type: number;
  readonly typeName: string | undefined;
  /** Where its data lies in the file. */
  readonly offset: number;
  readonly size: number;
}

interface Pdb {
  readonly path: string | undefined;
  readonly guid: string | undefined;
  readonly age: number | undefined;
}

export interface DebugInfo {
  readonly entries: PeDebugEntry[];
  pdb?: Pdb | undefined;
}

function guidText({ data1, data2, data3, data4 }: PeGuid): string {
  const last = hexBytes(data4).replaceAll(" ", "");
  const words = [hex(data1, 8), hex(data2, 4), hex(data3, 4)].map((word) => word.slice(2));
  return [...words, last.slice(0, 4), last.slice(4)].join("-");
}

function readPdb({ raw }: AddressSpace, record: DebugRecord, { offset, size }: PeDebugEntry): Pdb | undefined {
  const place = { offset: offsetOf(record) };
  if (offset === 0) throw new ParseError("malformed", "the CodeView record has no place in the file", place);
  if (offset + size > raw._io.size) {
    throw new ParseError("truncated", "the file ends before the CodeView record does", place);
  }
  try {
    const { namesPdb, path, guid, age } = new PeCodeView(fileRange(raw, offset, size), record, raw);
    // GNU ld writes a record with no path, to hold its build ID.
    return namesPdb ? { path: path ? decodeName(path) : undefined, guid: guid && guidText(guid), age } : undefined;
  } catch (error) {
    if (!(error instanceof ParseError) || error.code !== "truncated") throw error;
    throw amend(error, { code: "malformed", reason: "the CodeView record is too short" });
  }
}

export function readDebug(space: AddressSpace, table: Table): DebugInfo {
  const info: DebugInfo = { entries: [] };
  const directory = space.directory(PeDirectoryKind.DEBUG, "the list of debug entries");
  if (!directory?.size) return info;
  table.attempt(() => {
    let { rva } = directory;
    let step: number;
    // The first entry is read whatever the size, since Borland's linkers give a count of 1 there.
    do {
      const record = space.read({ ...directory, rva }, (io) => new DebugRecord(io, space.raw, space.raw));
      const { kind, lenData, ofsData, rvaData, _io } = record;
      step = _io.pos;
      rva += step;
      table.count(1, offsetOf(record));
      const offset = ofsData || (space.toOffset(rvaData) ?? 0);
      const entry = { type: kind, typeName: nameOf(PeDebugType, kind), offset, size: lenData };
      info.entries.push(entry);
      if (kind === PeDebugType.CODEVIEW && lenData > 0) info.pdb ??= readPdb(space, record, entry);
    } while (rva + step <= directory.rva + directory.size);
  });
  return info;
}
