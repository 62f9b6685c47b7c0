import type { PeFile, PeImport, PeOptionalHeader, PeRange } from "../../index.js";
import { plural } from "../../reading/text.js";
import { hex } from "../../runtime/text.js";
import { facts, type Summary, table, type Table } from "../summary/summary.js";
import type { Cell } from "../text.js";

type Row = readonly Cell[];

/** How many names of a list the digest shows. */
const SHOWN = 4;

const numeric = (label: string, value: number | bigint, meaning?: string): Row => [label, value, hex(value), meaning];
const both = (value: number): string => `${value} (${hex(value)})`;
const rangeText = (range: PeRange | undefined): string | undefined =>
  range && `${both(range.size)} bytes at ${both(range.offset)}`;

function title({ optionalHeader, bigobj, characteristicNames, machine, machineName, clr, sections }: PeFile): string {
  const role = clr ? ".NET assembly" : characteristicNames.includes("DLL") ? "DLL" : "image";
  const kind = optionalHeader ? `${optionalHeader.magicName} ${role}` : `COFF object${bigobj ? " (bigobj)" : ""}`;
  return `${kind} for ${machineName ?? `machine ${hex(machine)}`}, ${plural(sections.length, "section")}`;
}

function timeText({ timeDateStamp, debugEntries }: PeFile): string | undefined {
  if (debugEntries.some(({ typeName }) => typeName === "REPRO")) return "not a time: the build is reproducible";
  if (timeDateStamp === 0 || timeDateStamp === 0xffff_ffff) return undefined;
  return new Date(timeDateStamp * 1000).toISOString().replace("T", " ").replace(".000Z", " UTC");
}

function imageRows(header: PeOptionalHeader): Row[] {
  return [
    numeric("Image base", header.imageBase),
    numeric("Entry point", header.addressOfEntryPoint),
    numeric("Size of image", header.sizeOfImage),
    numeric("Size of headers", header.sizeOfHeaders),
    numeric("Section alignment", header.sectionAlignment),
    numeric("File alignment", header.fileAlignment),
    numeric("Checksum", header.checkSum),
    numeric("Subsystem", header.subsystem, `${header.subsystemName ?? "version"} ${header.subsystemVersion}`),
    numeric("DLL characteristics", header.dllCharacteristics, header.dllCharacteristicNames.join(" ")),
  ];
}

function headerTable(file: PeFile): Table {
  const rows = [
    numeric("Machine", file.machine, file.machineName),
    numeric("Time stamp", file.timeDateStamp, timeText(file)),
    numeric("Characteristics", file.characteristics, file.characteristicNames.join(" ")),
    ...(file.optionalHeader ? imageRows(file.optionalHeader) : []),
  ];
  return table(undefined, rows, "lrr");
}

function sectionTable({ sections }: PeFile): Table {
  const rows = sections.map((section) => [
    section.name,
    ...[section.virtualAddress, section.virtualSize, section.pointerToRawData, section.sizeOfRawData].map(both),
    section.characteristicNames.map((name) => name.replace(/^(CNT|MEM|LNK)_/, "")).join(" "),
  ]);
  return table(["Section", "Address", "Virtual size", "File offset", "File size", "Flags"], rows, "lrrrr");
}

function directoryTable({ optionalHeader }: PeFile): Table {
  const rows = (optionalHeader?.dataDirectories ?? [])
    .filter(({ virtualAddress }) => virtualAddress !== 0)
    .map(({ name, virtualAddress, size }) => [name, both(virtualAddress), both(size)]);
  return table(["Directory", "Address", "Size"], rows, "lrr");
}

/** "5 symbols: a, b, c, d, …" */
function digest(symbols: readonly { readonly name?: string; readonly ordinal?: number }[]): string | undefined {
  if (symbols.length === 0) return undefined;
  const names = symbols.slice(0, SHOWN).map(({ name, ordinal }) => name ?? `#${ordinal}`);
  return `${plural(symbols.length, "symbol")}: ${names.join(", ")}${symbols.length > SHOWN ? ", …" : ""}`;
}

function importRows(label: string, imports: readonly PeImport[]): [string, string][] {
  return imports.map(({ dll, symbols }, i) => [i === 0 ? label : "", `${dll}, ${digest(symbols) ?? "no symbols"}`]);
}

function digestTable(file: PeFile): Table {
  const { clr, versionInfo, pdbGuid } = file;
  return facts([
    ...importRows("Imports", file.imports),
    ...importRows("Delay imports", file.delayImports),
    ["Exports", digest(file.exports)],
    ["Symbols", digest(file.symbols)],
    [".NET", clr && [clr.runtimeVersion ?? [], clr.flagNames].flat().join(" ")],
    ["PDB", file.pdbPath],
    ["PDB GUID", pdbGuid && `${pdbGuid}, age ${file.pdbAge}`],
    ["File version", versionInfo?.fileVersion],
    ["Product version", versionInfo?.productVersion],
    ["Description", versionInfo?.strings.FileDescription],
    ["Product", versionInfo?.strings.ProductName],
    ["Company", versionInfo?.strings.CompanyName],
    ["Certificates", rangeText(file.certificateTable)],
    ["Overlay", rangeText(file.overlay)],
  ]);
}

export const pe: Summary<PeFile> = {
  *blocks(file) {
    yield title(file);
    yield headerTable(file);
    for (const part of [sectionTable, directoryTable, digestTable]) {
      const block = part(file);
      if (block.rows.length > 0) yield* ["", block];
    }
  },
};
