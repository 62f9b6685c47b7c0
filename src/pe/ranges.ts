// The parts of an image's file that the loader does not map.
import { type Pe, PeDirectoryKind, type PeOptionalHeader } from "../../generated/pe.js";
import type { Reading } from "../reading/reading.js";
import { plural } from "../reading/text.js";
import { endOfSection } from "./sections.js";
import { endOfStringTable } from "./string-table.js";

/** A run of bytes in the file. */
export interface PeRange {
  readonly offset: number;
  readonly size: number;
}

/** Signing pads a file to a multiple of this. */
const CERTIFICATE_ALIGNMENT = 8;

export function findCertificateTable(raw: Pe, header: PeOptionalHeader, reading: Reading): PeRange | undefined {
  const entry = header.dataDirectories.at(PeDirectoryKind.CERTIFICATE_TABLE);
  if (!entry?.address || !entry.lenTable) return undefined;
  const { address: offset, lenTable: size } = entry;
  const held = Math.max(0, raw._io.size - offset);
  if (held >= size) return { offset, size };
  const reason = `the file is cut short: it holds ${held} of the certificate table's ${plural(size, "byte")}`;
  reading.warn("truncated", reason, raw._io.size);
  return held > 0 ? { offset, size: held } : undefined;
}

/** The offset after the headers, the sections and the symbols. */
function endOfContent(raw: Pe, header: PeOptionalHeader): number {
  const headers = Math.max(header.lenHeaders, raw.ofsSections + raw.numSections * raw.lenSectionHeader);
  const end = raw.sections.reduce((furthest, section) => Math.max(furthest, endOfSection(section)), headers);
  // A pointer to symbols that do not follow the sections is left from before stripping or packing.
  const symbolsFollow = raw.ofsSymbols !== 0 && raw.ofsSymbols < end + Math.max(header.fileAlignment, 1);
  return symbolsFollow ? Math.max(end, endOfStringTable(raw) ?? raw.ofsStringTable) : end;
}

/** What follows the content, without a certificate table at either end of it. */
export function findOverlay(raw: Pe, header: PeOptionalHeader, certificates: PeRange | undefined): PeRange | undefined {
  let [start, end] = [endOfContent(raw, header), raw._io.size];
  if (certificates && certificates.offset >= start) {
    const { offset, size } = certificates;
    const isPadding = (from: number, to: number): boolean =>
      to - from < CERTIFICATE_ALIGNMENT && raw._io.data.subarray(from, to).every((byte) => byte === 0);
    if (isPadding(start, offset)) start = offset + size;
    if (isPadding(offset + size, end)) end = offset;
  }
  return end > start ? { offset: start, size: end - start } : undefined;
}
