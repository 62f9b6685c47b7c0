import { type Pe, PeFileFlag, PeMachineType } from "../../generated/pe.js";
import { type Json, toJson } from "../reading/json.js";
import type { Reading, Warning } from "../reading/reading.js";
import { present } from "../runtime/operators.js";
import type { PeClr } from "./clr.js";
import type { PeDebugEntry } from "./debug.js";
import type { PeExport } from "./exports.js";
import type { PeImport } from "./imports.js";
import { LazyTables } from "./lazy-tables.js";
import { flagNames, nameOf } from "./names.js";
import { type PeOptionalHeader, readOptionalHeader } from "./optional-header.js";
import { findCertificateTable, findOverlay, type PeRange } from "./ranges.js";
import { type PeSection, readSections } from "./sections.js";
import type { PeSymbol } from "./symbols.js";
import { Table } from "./table.js";
import type { PeVersionInfo } from "./version-info.js";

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
  readonly #raw: Pe;
  readonly #tables: LazyTables;
  readonly #headerWarnings: readonly Warning[];
  #warnings: readonly Warning[] | undefined;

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
    this.#raw = raw;
    this.#tables = new LazyTables(raw, reading);
    this.#headerWarnings = sectionTable.reading.warnings;
    if (reading.strict) this.#tables.readAll();
  }

  /** The generated reader. */
  get raw(): Pe {
    return this.#raw;
  }

  /** In the file's order. A library that the file lists twice is listed twice. */
  get imports(): readonly PeImport[] {
    return this.#tables.imports.value;
  }

  /** Libraries that are loaded when they are first called. */
  get delayImports(): readonly PeImport[] {
    return this.#tables.delayImports.value;
  }

  /** In order of ordinal. */
  get exports(): readonly PeExport[] {
    return this.#tables.exports.value;
  }

  /** The COFF symbols, which objects have and few images do. */
  get symbols(): readonly PeSymbol[] {
    return this.#tables.symbols.value;
  }

  get debugEntries(): readonly PeDebugEntry[] {
    return this.#tables.debug.value.entries;
  }

  get pdbPath(): string | undefined {
    return this.#tables.debug.value.pdb?.path;
  }

  /** In upper case, with hyphens. With `pdbAge`, it says which PDB file belongs to this build. */
  get pdbGuid(): string | undefined {
    return this.#tables.debug.value.pdb?.guid;
  }

  get pdbAge(): number | undefined {
    return this.#tables.debug.value.pdb?.age;
  }

  get versionInfo(): PeVersionInfo | undefined {
    return this.#tables.versionInfo.value;
  }

  /** Set for a .NET assembly. */
  get clr(): PeClr | undefined {
    return this.#tables.clr.value;
  }

  /** Those of the whole file, so asking for them reads every table. */
  get warnings(): readonly Warning[] {
    return (this.#warnings ??= [...this.#headerWarnings, ...this.#tables.readAll()]);
  }

  /** Where the byte at an RVA lies in the file; undefined if it is not there, and in an object. */
  rvaToOffset(rva: number): number | undefined {
    if (typeof rva !== "number") throw new TypeError(`An RVA must be a number, not ${typeof rva}`);
    if (!Number.isInteger(rva) || rva < 0) throw new RangeError(`An RVA must be a whole number, 0 or more, not ${rva}`);
    return this.#tables.space?.toOffset(rva);
  }

  /** The headers and every table. */
  toJSON(): Json {
    const { imports, delayImports, exports, symbols, debugEntries, pdbPath, pdbGuid, pdbAge, versionInfo, clr } = this;
    const tables = {
      imports,
      delayImports,
      exports,
      symbols,
      debugEntries,
      pdbPath,
      pdbGuid,
      pdbAge,
      versionInfo,
      clr,
    };
    return toJson({ ...this, ...tables, warnings: this.warnings });
  }

  /** Node's console leaves getters out, which would hide the warnings. */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return { ...this, warnings: this.warnings };
  }
}
