import { type Pe, type PeSymbol as SymbolRecord, PeSymbolClass, PeSymbolName } from "../../generated/pe.js";
import { plural } from "../reading/text.js";
import { ParseError } from "../runtime/parse-error.js";
import { nameOf } from "./names.js";
import { isStringTableCut, longName } from "./string-table.js";
import type { Table } from "./table.js";

/** A symbol of the COFF symbol table. */
export interface PeSymbol {
  /** The number by which relocations know it. Auxiliary records take up numbers too. */
  readonly index: number;
  readonly name: string;
  /** For most symbols, the offset in their section. */
  readonly value: number;
  /** Counts from 1; 0 is undefined, -1 absolute and -2 for debugging. */
  readonly sectionNumber: number;
  /** 0x20 for a function. */
  readonly type: number;
  readonly storageClass: number;
  readonly storageClassName: string | undefined;
  /** The source file that a `.file` symbol names. */
  readonly fileName?: string;
}

function textOf(raw: Pe, table: Table, name: PeSymbolName): string {
  const { text, ofsText, _io } = name;
  const stored = ofsText ? longName(raw, ofsText, name) : text;
  if (stored !== undefined) return table.name(stored, _io.start);
  const place = { offset: _io.start };
  if (isStringTableCut(raw)) throw new ParseError("truncated", "the file ends before a symbol's name", place);
  throw new ParseError("malformed", `a symbol's name is at ${ofsText}, outside the string table`, place);
}

function symbolOf(raw: Pe, table: Table, record: SymbolRecord, index: number): PeSymbol {
  const { value, symbolType: type, storageClass, aux } = record;
  const symbol = {
    index,
    name: textOf(raw, table, record.name),
    value,
    sectionNumber: record.signedSectionNumber,
    type,
    storageClass,
    storageClassName: nameOf(PeSymbolClass, storageClass),
  };
  return aux instanceof PeSymbolName ? { ...symbol, fileName: textOf(raw, table, aux) } : symbol;
}

export function readSymbols(raw: Pe, table: Table): PeSymbol[] {
  const { numSymbolRecords: stated, numWholeSymbolRecords: whole, ofsSymbols, _io } = raw;
  const symbols: PeSymbol[] = [];
  if (stated === 0) return symbols;
  table.attempt(() => {
    if (whole < stated) {
      const cause = raw.isImage && ofsSymbols === _io.size ? "cut short, or a tool dropped its symbols" : "cut short";
      const reason = `the file is ${cause}: it holds ${whole} of the symbol table's ${plural(stated, "record")}`;
      table.reading.warn("truncated", reason, Math.min(ofsSymbols, _io.size));
    } else if (raw.ofsStringTable < _io.size && isStringTableCut(raw)) {
      table.reading.warn("truncated", "the file is cut short: it ends inside the string table", raw.ofsStringTable);
    }
    table.count(whole, ofsSymbols);
    let index = 0;
    for (const record of raw.symbolTable?.symbols ?? []) {
      symbols.push(symbolOf(raw, table, record, index));
      index += 1 + record.numAux;
      if (index > stated) {
        const reason = "a symbol's auxiliary records run past the end of the table";
        throw new ParseError("malformed", reason, { offset: record.name._io.start });
      }
      if (index > whole) return;
    }
  });
  return symbols;
}
