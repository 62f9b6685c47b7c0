// Reads each table once, when it is first needed.
import type { Pe } from "../../generated/pe.js";
import type { Reading, Warning } from "../reading/reading.js";
import { ParseError } from "../runtime/parse-error.js";
import { AddressSpace } from "./address-space.js";
import { type PeClr, readClr } from "./clr.js";
import { type DebugInfo, readDebug } from "./debug.js";
import { type PeExport, readExports } from "./exports.js";
import { type PeImport, readDelayImports, readImports } from "./imports.js";
import { type PeSymbol, readSymbols } from "./symbols.js";
import { Table } from "./table.js";
import { type PeVersionInfo, readVersionInfo } from "./version-info.js";

type Outcome<T> = ({ readonly value: T } | { readonly error: ParseError }) & { readonly warnings: readonly Warning[] };

class Lazy<T> {
  private readonly table: () => Table;
  private readonly read: (table: Table) => T;
  private outcome: Outcome<T> | undefined;

  constructor(table: () => Table, read: (table: Table) => T) {
    this.table = table;
    this.read = read;
  }

  get value(): T {
    const outcome = (this.outcome ??= this.run());
    if ("error" in outcome) throw outcome.error;
    return outcome.value;
  }

  /** A table over the limit throws from its own member, but is only a warning here: the others can still be had. */
  get warnings(): readonly Warning[] {
    return (this.outcome ??= this.run()).warnings;
  }

  private run(): Outcome<T> {
    const table = this.table();
    const { reading } = table;
    try {
      return { value: reading.guard(() => this.read(table)), warnings: reading.warnings };
    } catch (error) {
      if (!(error instanceof ParseError) || reading.strict) throw error;
      reading.warn(error.code, error.reason, error.offset);
      return { error, warnings: reading.warnings };
    }
  }
}

export class LazyTables {
  readonly imports: Lazy<PeImport[]>;
  readonly delayImports: Lazy<PeImport[]>;
  readonly exports: Lazy<PeExport[]>;
  readonly debug: Lazy<DebugInfo>;
  readonly versionInfo: Lazy<PeVersionInfo | undefined>;
  readonly clr: Lazy<PeClr | undefined>;
  readonly symbols: Lazy<PeSymbol[]>;
  private readonly raw: Pe;
  private mapped: AddressSpace | undefined;

  constructor(raw: Pe, reading: Reading) {
    const lazy = <T>(field: string, title: string, read: (table: Table) => T): Lazy<T> =>
      new Lazy(() => new Table(field, title, raw._io.size, reading), read);
    const ofImage = <T>(
      field: string,
      title: string,
      read: (space: AddressSpace, table: Table) => T,
      none: T,
    ): Lazy<T> => lazy(field, title, (table) => (this.space ? read(this.space, table) : none));
    this.raw = raw;
    this.imports = ofImage("imports", "the import table", readImports, []);
    this.delayImports = ofImage("delayImports", "the delay import table", readDelayImports, []);
    this.exports = ofImage("exports", "the export table", readExports, []);
    this.debug = ofImage("debugEntries", "the debug directory", readDebug, { entries: [] });
    this.versionInfo = ofImage("versionInfo", "the version resource", readVersionInfo, undefined);
    this.clr = ofImage("clr", "the .NET header", readClr, undefined);
    this.symbols = lazy("symbols", "the symbol table", (table) => readSymbols(raw, table));
  }

  /** An object has none. */
  get space(): AddressSpace | undefined {
    const { raw } = this;
    return (this.mapped ??= raw.optionalHeader && new AddressSpace(raw, raw.optionalHeader));
  }

  /** Returns the warnings of all the tables. */
  readAll(): Warning[] {
    const { imports, delayImports, exports, debug, versionInfo, clr, symbols } = this;
    return [imports, delayImports, exports, debug, versionInfo, clr, symbols].flatMap(({ warnings }) => warnings);
  }
}
