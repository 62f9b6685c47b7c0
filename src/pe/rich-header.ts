import { type Pe, PeRichHeader, PeRichMarker, PeStubWords } from "../../generated/pe.js";
import { fileRange } from "./address-space.js";
import type { Table } from "./table.js";

/** One tool that made some of an image's objects. */
export interface PeRichEntry {
  /** Microsoft's number for a compiler, assembler or linker of one release. 1 stands for imports. */
  readonly product: number;
  readonly build: number;
  /** How many objects it made. */
  readonly count: number;
}

const WORD = Uint32Array.BYTES_PER_ELEMENT;
/** The words from the first marker to the first entry. */
const OPENING_WORDS = 4;

export function readRichHeader(raw: Pe, table: Table): PeRichEntry[] | undefined {
  const { dosStub, dosHeader } = raw;
  if (!dosStub || !dosHeader?.ofsSignature) return undefined;
  const stubAt = dosHeader.ofsSignature - dosStub.length;
  const { words } = new PeStubWords(fileRange(raw, stubAt, dosStub.length), raw, raw);
  const end = words.subarray(0, -1).lastIndexOf(PeRichMarker.END);
  if (end < OPENING_WORDS) return undefined;
  // The stub is any program, so the last marker alone means nothing.
  const start = words.lastIndexOf((PeRichMarker.START ^ words[end + 1]) >>> 0, end - OPENING_WORDS);
  if (start < 0) return undefined;
  table.count(Math.floor((end - start - OPENING_WORDS) / 2), stubAt);
  const { body } = new PeRichHeader(fileRange(raw, stubAt + start * WORD, (end + 2 - start) * WORD), raw, raw);
  return body.entries.map(({ product, build, count }) => ({ product, build, count }));
}
