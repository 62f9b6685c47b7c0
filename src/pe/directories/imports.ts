import {
  PeDelayImportDescriptor,
  PeDirectoryKind,
  PeHintName,
  PeImportDescriptor,
  PeImportThunk,
  PeName,
} from "../../../generated/pe.js";
import type { Reader } from "../../runtime/faults.js";
import { hex, quote } from "../../runtime/text.js";
import { type AddressSpace, offsetOf } from "../address-space.js";
import type { Table } from "../table.js";

/** Has a `name` and a `hint`, or an `ordinal`. */
export interface PeImportedSymbol {
  readonly name?: string;
  /** Where the loader looks first among the library's export names. */
  readonly hint?: number;
  readonly ordinal?: number;
}

/** What an image takes from one library. */
export interface PeImport {
  readonly dll: string;
  readonly symbols: readonly PeImportedSymbol[];
}

/** What the two kinds of descriptor have in common. `base` is to be taken off each address. */
interface Library {
  readonly descriptor: Reader;
  readonly name: number;
  readonly thunks: number;
  readonly base: number;
}

function readLibrary(space: AddressSpace, table: Table, library: Library, into: PeImport[]): void {
  const { raw, header } = space;
  const { descriptor, base } = library;
  const from = offsetOf(descriptor);
  const rvaOf = (address: number): number => (address >= base ? address - base : address);
  table.count(1, from);
  const name = { rva: rvaOf(library.name), to: "a library's name", from };
  const dll = table.name(space.read(name, (io) => new PeName(io, descriptor, raw)).text, from);
  const symbols: PeImportedSymbol[] = [];
  into.push({ dll, symbols });

  const to = `the list of symbols from ${quote(dll)}`;
  for (let rva = rvaOf(library.thunks); ;) {
    const thunk = space.read({ rva, to, from }, (io) => new PeImportThunk(io, descriptor, raw, header.isWide));
    const { low, high = 0, ordinal, _io } = thunk;
    if (low === 0 && high === 0) return;
    const offset = offsetOf(thunk);
    rva += _io.pos;
    table.count(1, offset);
    if (ordinal === undefined) {
      const pointer = { rva: rvaOf(high * 2 ** 32 + low), to: "an imported name", from: offset };
      const { hint, text } = space.read(pointer, (io) => new PeHintName(io, thunk, raw));
      symbols.push({ name: table.name(text, offset), hint });
    } else symbols.push({ ordinal });
  }
}

export function readImports(space: AddressSpace, table: Table): PeImport[] {
  const { raw } = space;
  const imports: PeImport[] = [];
  const directory = space.directory(PeDirectoryKind.IMPORT_TABLE, "the list of libraries");
  if (!directory) return imports;
  table.attempt(() => {
    for (let { rva } = directory; ;) {
      const descriptor = space.read({ ...directory, rva }, (io) => new PeImportDescriptor(io, raw, raw));
      const { rvaName, rvaLookupTable, rvaAddressTable, _io } = descriptor;
      if (rvaName === 0 && rvaAddressTable === 0) return;
      rva += _io.pos;
      let thunks = rvaLookupTable || rvaAddressTable;
      if (space.toOffset(thunks) === undefined && rvaAddressTable && space.toOffset(rvaAddressTable) !== undefined) {
        const reason = `an import lookup table at RVA ${hex(thunks)} is not in the file, so the address table is read`;
        table.reading.warn("malformed", reason, offsetOf(descriptor));
        thunks = rvaAddressTable;
      }
      readLibrary(space, table, { descriptor, name: rvaName, thunks, base: 0 }, imports);
    }
  });
  return imports;
}

export function readDelayImports(space: AddressSpace, table: Table): PeImport[] {
  const { raw, header } = space;
  const imports: PeImport[] = [];
  const directory = space.directory(PeDirectoryKind.DELAY_IMPORT_DESCRIPTOR, "the list of libraries");
  if (!directory) return imports;
  table.attempt(() => {
    for (let { rva } = directory; ;) {
      const descriptor = space.read({ ...directory, rva }, (io) => new PeDelayImportDescriptor(io, raw, raw));
      const { rvaName, rvaNameTable, hasRvas, _io } = descriptor;
      if (rvaName === 0) return;
      rva += _io.pos;
      // The specification has the attributes 0 and yet RVAs, so the name's address must bear the old form out.
      const base = !hasRvas && rvaName >= header.imageBase ? Number(header.imageBase) : 0;
      readLibrary(space, table, { descriptor, name: rvaName, thunks: rvaNameTable, base }, imports);
    }
  });
  return imports;
}
