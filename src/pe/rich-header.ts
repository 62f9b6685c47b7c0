import { type Pe, PeRichHeader, PeRichMarker } from "../../generated/pe.js";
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
/** The first marker and its padding; the last marker and the key. */
const [OPENING, CLOSING] = [4 * WORD, 2 * WORD];

/** The offset of the last word with this value at or before `from`; negative if there is none. */
function lastWord(stub: DataView, value: number, from: number): number {
  let at = Math.floor(from / WORD) * WORD;
  while (at >= 0 && stub.getInt32(at, true) !== value) at -= WORD;
  return at;
}

export function readRichHeader(raw: Pe, table: Table): PeRichEntry[] | undefined {
  const { dosStub, dosHeader } = raw;
  if (!dosStub || !dosHeader?.ofsSignature) return undefined;
  const stub = new DataView(dosStub.buffer, dosStub.byteOffset, dosStub.length);
  const end = lastWord(stub, PeRichMarker.END, dosStub.length - CLOSING);
  if (end < 0) return undefined;
  // The stub is any program, so the last marker alone means nothing.
  const start = lastWord(stub, PeRichMarker.START ^ stub.getInt32(end + WORD, true), end - OPENING);
  if (start < 0) return undefined;
  const offset = dosHeader.ofsSignature - dosStub.length + start;
  table.count(Math.floor((end - start - OPENING) / (2 * WORD)), offset);
  const { body } = new PeRichHeader(fileRange(raw, offset, end + CLOSING - start), raw, raw);
  return body.entries.map(({ product, build, count }) => ({ product, build, count }));
}
