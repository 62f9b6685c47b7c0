import { type Pe, PeName } from "../../generated/pe.js";
import type { Reader } from "../runtime/faults.js";
import { amend, ParseError } from "../runtime/parse-error.js";
import { fileRange } from "./address-space.js";

/** The offset after the string table, as its length states it. */
export function endOfStringTable({ stringTable, ofsStringTable }: Pe): number | undefined {
  return stringTable && ofsStringTable + Math.max(stringTable.lenTable, Uint32Array.BYTES_PER_ELEMENT);
}

export function isStringTableCut(raw: Pe): boolean {
  return raw.ofsSymbols !== 0 && (endOfStringTable(raw) ?? Infinity) > raw._io.size;
}

/** The name at `position` in the string table, undecoded; undefined if that lies outside it. */
export function longName(raw: Pe, position: number, owner: Reader): string | undefined {
  const end = Math.min(endOfStringTable(raw) ?? 0, raw._io.size);
  const offset = raw.ofsStringTable + position;
  if (position < Uint32Array.BYTES_PER_ELEMENT || offset >= end) return undefined;
  try {
    return new PeName(fileRange(raw, offset, end - offset), owner, raw).text;
  } catch (error) {
    if (!(error instanceof ParseError) || error.code !== "truncated") throw error;
    if (isStringTableCut(raw)) throw amend(error, { reason: "the file ends inside a name in the string table" });
    throw amend(error, { code: "malformed", reason: "the last name in the string table has no end" });
  }
}
