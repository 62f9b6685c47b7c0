import { type Pe, PeFileFlag } from "../../generated/pe.js";
import { type Json, toJson } from "../reading/json.js";
import { defineLazy, Hidden } from "../reading/members.js";
import type { Reading, Warning } from "../reading/reading.js";
import { present } from "../runtime/operators.js";
import { computeChecksum } from "./checksum.js";
import { type PeClr, readClr } from "./directories/clr.js";
import { type PeDebugEntry, type PePdb, readDebug } from "./directories/debug.js";
import { type PeExport, readExports } from "./directories/exports.js";
import { type PeImport, readDelayImports, readImports } from "./directories/imports.js";
import { type Hybrid, identifyMachine, readHybrid } from "./machine.js";
import { readManifest } from "./directories/manifest.js";
import { flagNames } from "./names.js";
import { type PeOptionalHeader, readOptionalHeader } from "./optional-header.js";
import { findCertificateTable, findOverlay, type PeRange } from "./ranges.js";
import { type PeResource, readResources } from "./directories/resources.js";
import { type PeRichEntry, readRichHeader } from "./rich-header.js";
import { checkSectionTable, type PeSection, readSections } from "./sections.js";
import { checkSymbolPointer } from "./symbol-pointer.js";
import { type PeSymbol, readSymbols } from "./symbols.js";
import { Table } from "./table.js";
import { Tables } from "./tables.js";
import { type PeVersionInfo, readVersionInfo } from "./directories/version-info.js";

/** A PE image or a COFF object. The headers are read at once, and each table when it is first asked for. */
export class PeFile {
  static readonly #tables = /* @__PURE__ */ new Hidden<Tables>();

  readonly format = "pe" as const;
  readonly kind: "image" | "object";
  /** Whether this is an object with the header that allows more than 65,279 sections. */
  readonly bigobj: boolean;
  readonly machine: number;
  /** Such as `AMD64`. */
  readonly machineName: string | undefined;
  /** Such as `LINUX`, for a ReadyToRun image of .NET that is not for Windows. */
  readonly nativeOs: string | undefined;
  /** Seconds since 1970, or a hash if `debugEntries` has one of type `REPRO`. */
  readonly timeDateStamp: number;
  readonly characteristics: number;
  readonly characteristicNames: readonly string[];
  /** An object has none. */
  readonly optionalHeader: PeOptionalHeader | undefined;
  readonly sections: readonly PeSection[];
  /** Where the signatures of a signed image lie. They are not verified. */
  readonly certificateTable: PeRange | undefined;
  /** Bytes appended to an image, such as an installer's payload. */
  readonly overlay: PeRange | undefined;
  /** In the file's order. A library that the file lists twice is listed twice. */
  declare readonly imports: readonly PeImport[];
  /** Libraries that are loaded when they are first called. */
  declare readonly delayImports: readonly PeImport[];
  /** In order of ordinal. */
  declare readonly exports: readonly PeExport[];
  /** The COFF symbols, which objects have and few images do. */
  declare readonly symbols: readonly PeSymbol[];
  declare readonly debugEntries: readonly PeDebugEntry[];
  /** From the first debug entry that has a `pdb`. */
  declare readonly pdbPath: string | undefined;
  /** In upper case, with hyphens. With `pdbAge`, it says which PDB file belongs to this build. */
  declare readonly pdbGuid: string | undefined;
  declare readonly pdbAge: number | undefined;
  declare readonly versionInfo: PeVersionInfo | undefined;
  /** Set for a .NET assembly. */
  declare readonly clr: PeClr | undefined;
  /** Set if the image holds ARM64 code for an emulated process. Its header then names only one of its machines. */
  declare readonly hybrid: Hybrid | undefined;
  /** In the file's order. */
  declare readonly resources: readonly PeResource[];
  /** The XML of the application manifest. */
  declare readonly manifest: string | undefined;
  /** The tools that made the image's objects, if Microsoft's linker has listed them. */
  declare readonly richHeader: readonly PeRichEntry[] | undefined;
  /** Those of the whole file, so asking for them reads every table. */
  declare readonly warnings: readonly Warning[];

  /** @internal */
  constructor(raw: Pe, reading: Reading) {
    const { coffHeader, optionalHeader: header } = raw;
    const { machine, timeDateStamp } = coffHeader ?? present(raw.anonymousHeader, "the header");
    const sectionTable = new Table("sections", "the section table", raw._io.size, reading);
    this.kind = raw.isImage ? "image" : "object";
    this.bigobj = raw.isBigobj;
    this.machine = machine;
    [this.machineName, this.nativeOs] = identifyMachine(machine, header);
    this.timeDateStamp = timeDateStamp;
    this.characteristics = coffHeader?.characteristics ?? 0;
    this.characteristicNames = flagNames(PeFileFlag, this.characteristics);
    this.optionalHeader = header && readOptionalHeader(raw, header, sectionTable.reading);
    checkSectionTable(raw, sectionTable);
    const hasSymbols = checkSymbolPointer(raw, sectionTable.reading);
    this.sections = readSections(raw, sectionTable, hasSymbols);
    this.certificateTable = header && findCertificateTable(raw, header, sectionTable.reading);
    this.overlay = header && findOverlay(raw, header, hasSymbols, this.certificateTable);

    const tables = new Tables(raw, reading);
    PeFile.#tables.set(this, tables);
    defineTables(this, tables, hasSymbols);
    defineLazy<PeFile>(this, { warnings: () => [...sectionTable.reading.warnings, ...tables.readAll()] });
    if (reading.strict) tables.readAll();
  }

  /** The generated reader. */
  get raw(): Pe {
    return PeFile.#tables.of(this).raw;
  }

  /** Where the byte at an RVA lies in the file; undefined if it is not there, and in an object. */
  rvaToOffset(rva: number): number | undefined {
    if (typeof rva !== "number") throw new TypeError(`An RVA must be a number, not ${typeof rva}`);
    if (!Number.isInteger(rva) || rva < 0) throw new RangeError(`An RVA must be a whole number, 0 or more, not ${rva}`);
    return PeFile.#tables.of(this).space()?.toOffset(rva);
  }

  /** What `optionalHeader.checkSum` should be. It reads the whole file. An object has none. */
  computeChecksum(): number | undefined {
    return computeChecksum(this.raw);
  }

  /** The headers and every table. */
  toJSON(): Json {
    return toJson({ ...this });
  }

  /** Node's console shows a lazy member as `[Getter]`, which would hide the warnings. */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    const members = Object.getOwnPropertyDescriptors<object>(this);
    return Object.defineProperties({}, { ...members, warnings: { value: this.warnings, enumerable: true } });
  }
}

function defineTables(file: PeFile, tables: Tables, hasSymbols: boolean): void {
  const imports = tables.addMapped("imports", "the import table", readImports, []);
  const delayImports = tables.addMapped("delayImports", "the delay import table", readDelayImports, []);
  const exports = tables.addMapped("exports", "the export table", readExports, []);
  const debugEntries = tables.addMapped("debugEntries", "the debug directory", readDebug, []);
  const pdb = (): PePdb | undefined => debugEntries().find((entry) => entry.pdb)?.pdb;
  defineLazy(file, {
    imports,
    delayImports,
    exports,
    symbols: tables.add("symbols", "the symbol table", (table) => (hasSymbols ? readSymbols(tables.raw, table) : [])),
    debugEntries,
    pdbPath: () => pdb()?.path,
    pdbGuid: () => pdb()?.guid,
    pdbAge: () => pdb()?.age,
    versionInfo: tables.addMapped("versionInfo", "the version resource", readVersionInfo, undefined),
    clr: tables.addMapped("clr", "the .NET header", readClr, undefined),
    hybrid: tables.addMapped("hybrid", "the load configuration", readHybrid, undefined),
    resources: tables.addMapped("resources", "the resource tree", readResources, []),
    manifest: tables.addMapped("manifest", "the manifest", readManifest, undefined),
    richHeader: tables.add("richHeader", "the Rich header", (table) => readRichHeader(tables.raw, table)),
  });
}
