import { PeDirectoryKind, PeExportDirectory, PeExportSlotTable, PeName, PeRvaTable } from "../../../generated/pe.js";
import { plural } from "../../reading/text.js";
import { ParseError } from "../../runtime/parse-error.js";
import { quote } from "../../runtime/text.js";
import { type AddressSpace, offsetOf } from "../address-space.js";
import type { Table } from "../table.js";

/** An ordinal with several names is listed once for each. */
export interface PeExport {
  readonly ordinal: number;
  readonly name?: string;
  /** Where the code or data lies. A forwarder has none. */
  readonly rva?: number;
  /** The export that this one stands for, as written: `KERNEL32.Sleep` or `WS2_32.#116`. */
  readonly forwarder?: string;
}

/** Reads what one export directory points at. */
class ExportReader {
  private readonly space: AddressSpace;
  private readonly table: Table;
  private readonly directory: PeExportDirectory;
  private readonly from: number;

  constructor(space: AddressSpace, table: Table, directory: PeExportDirectory) {
    this.space = space;
    this.table = table;
    this.directory = directory;
    this.from = offsetOf(directory);
  }

  text(rva: number, to: string): string {
    const { space, table, directory, from } = this;
    return table.name(space.read({ rva, to, from }, (io) => new PeName(io, directory, space.raw)).text, from);
  }

  rvas(rva: number, count: number, to: string): number[] {
    const { space, table, directory, from } = this;
    if (count === 0) return [];
    return space.read({ rva, to, from }, (io) => {
      // A count that the bytes cannot hold is damage, which no higher limit would help.
      if (count * Uint32Array.BYTES_PER_ELEMENT > io.size) throw new ParseError("truncated", to, { offset: from });
      table.count(count, from);
      return new PeRvaTable(io, directory, space.raw, count).rvas;
    });
  }

  /** The names of each named slot. A fault among them leaves the exports their ordinals. */
  names(): Map<number, string[]> {
    const { space, table, directory, from } = this;
    const { numNames, numAddresses, rvaNames, rvaNameSlots } = directory;
    const names = new Map<number, string[]>();
    if (numNames === 0) return names;
    table.attempt(() => {
      const rvas = this.rvas(rvaNames, numNames, "the list of export names");
      const pointer = { rva: rvaNameSlots, to: "the list of export ordinals", from };
      const { slots } = space.read(pointer, (io) => new PeExportSlotTable(io, directory, space.raw, numNames));
      slots.forEach((slot, i) => {
        const name = this.text(rvas[i], "an export's name");
        if (slot >= numAddresses) {
          const reason = `the export ${quote(name)} is for slot ${slot} of a table of ${plural(numAddresses, "slot")}`;
          table.reading.warn("malformed", reason, from);
        } else if (!names.get(slot)?.push(name)) names.set(slot, [name]);
      });
    });
    return names;
  }
}

export function readExports(space: AddressSpace, table: Table): PeExport[] {
  const exports: PeExport[] = [];
  const range = space.directory(PeDirectoryKind.EXPORT_TABLE, "the export directory");
  if (!range) return exports;
  table.attempt(() => {
    const directory = space.read(range, (io) => new PeExportDirectory(io, space.raw, space.raw));
    const reader = new ExportReader(space, table, directory);
    const addresses = reader.rvas(directory.rvaAddresses, directory.numAddresses, "the list of export addresses");
    const names = reader.names();
    addresses.forEach((rva, slot) => {
      if (rva === 0) return;
      const ordinal = directory.ordinalBase + slot;
      const forwards = rva >= range.rva && rva < range.rva + range.size;
      for (const name of names.get(slot) ?? [undefined]) {
        const target = forwards ? { forwarder: reader.text(rva, "a forwarder") } : { rva };
        exports.push(name === undefined ? { ordinal, ...target } : { ordinal, name, ...target });
      }
    });
  });
  return exports;
}
