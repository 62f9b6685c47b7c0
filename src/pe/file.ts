import { type Pe, PeFileFlag, PeMachineType } from "../../generated/pe.js";
import { type Json, toJson } from "../reading/json.js";
import { defineLazy, Hidden } from "../reading/members.js";
import type { Reading, Warning } from "../reading/reading.js";
import { present } from "../runtime/operators.js";
import { type PeClr, readClr } from "./clr.js";
import { type PeDebugEntry, readDebug } from "./debug.js";
import { type PeExport, readExports } from "./exports.js";
import { type PeImport, readDelayImports, readImports } from "./imports.js";
import { flagNames, nameOf } from "./names.js";
import { type PeOptionalHeader, readOptionalHeader } from "./optional-header.js";
import { findCertificateTable, findOverlay, type PeRange } from "./ranges.js";
import { type PeSection, readSections } from "./sections.js";
import { type PeSymbol, readSymbols } from "./symbols.js";
import { Table } from "./table.js";
import { Tables } from "./tables.js";
import { type PeVersionInfo, readVersionInfo } from "./version-info.js";

const TABLES = /* @__PURE__ */ new Hidden<Tables>();

/** A PE image or a COFF object. The headers are read at once, and each table when it is first asked for. */
export class PeFile {
  readonly format = "pe" as const;
  readonly kind: "image" | "object";
  /** Whether this is an object with the header that allows more than 65,279 sections. */
  readonly bigobj: boolean;
  readonly machine: number;
  /** Such as `AMD64`. */
  readonly machineName: string | undefined;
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
  declare readonly pdbPath: string | undefined;
  /** In upper case, with hyphens. With `pdbAge`, it says which PDB file belongs to this build. */
  declare readonly pdbGuid: string | undefined;
  declare readonly pdbAge: number | undefined;
  declare readonly versionInfo: PeVersionInfo | undefined;
  /** Set for a .NET assembly. */
  declare readonly clr: PeClr | undefined;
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
    this.machineName = nameOf(PeMachineType, machine);
    this.timeDateStamp = timeDateStamp;
    this.characteristics = coffHeader?.characteristics ?? 0;
    this.characteristicNames = flagNames(PeFileFlag, this.characteristics);
    this.optionalHeader = header && readOptionalHeader(raw, header, sectionTable.reading);
    this.sections = readSections(raw, sectionTable);
    this.certificateTable = header && findCertificateTable(raw, header, sectionTable.reading);
    this.overlay = header && findOverlay(raw, header, this.certificateTable);

    const tables = new Tables(raw, reading);
    TABLES.set(this, tables);
    defineTables(this, tables);
    defineLazy<PeFile>(this, { warnings: () => [...sectionTable.reading.warnings, ...tables.readAll()] });
    if (reading.strict) tables.readAll();
  }

  /** The generated reader. */
  get raw(): Pe {
    return TABLES.of(this).raw;
  }

  /** Where the byte at an RVA lies in the file; undefined if it is not there, and in an object. */
  rvaToOffset(rva: number): number | undefined {
    if (typeof rva !== "number") throw new TypeError(`An RVA must be a number, not ${typeof rva}`);
    if (!Number.isInteger(rva) || rva < 0) throw new RangeError(`An RVA must be a whole number, 0 or more, not ${rva}`);
    return TABLES.of(this).space()?.toOffset(rva);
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

function defineTables(file: PeFile, tables: Tables): void {
  const imports = tables.addMapped("imports", "the import table", readImports, []);
  const delayImports = tables.addMapped("delayImports", "the delay import table", readDelayImports, []);
  const exports = tables.addMapped("exports", "the export table", readExports, []);
  const debug = tables.addMapped("debugEntries", "the debug directory", readDebug, { entries: [] });
  defineLazy(file, {
    imports,
    delayImports,
    exports,
    symbols: tables.add("symbols", "the symbol table", (table) => readSymbols(tables.raw, table)),
    debugEntries: () => debug().entries,
    pdbPath: () => debug().pdb?.path,
    pdbGuid: () => debug().pdb?.guid,
    pdbAge: () => debug().pdb?.age,
    versionInfo: tables.addMapped("versionInfo", "the version resource", readVersionInfo, undefined),
    clr: tables.addMapped("clr", "the .NET header", readClr, undefined),
  });
}
