import { type Pe, PeSectionFlag, type PeSectionHeader } from "../../generated/pe.js";
import { plural } from "../reading/text.js";
import { ParseError } from "../runtime/parse-error.js";
import { quote } from "../runtime/text.js";
import { flagNames } from "./names.js";
import { isStringTableCut, longName } from "./string-table.js";
import { decodeName, type Table } from "./table.js";

export interface PeSection {
  readonly name: string;
  /** The RVA of the first byte. */
  readonly virtualAddress: number;
  readonly virtualSize: number;
  readonly sizeOfRawData: number;
  /** 0 if the file holds no data for it, whatever `sizeOfRawData` says. */
  readonly pointerToRawData: number;
  readonly characteristics: number;
  readonly characteristicNames: readonly string[];
}

/** The bits of the characteristics that are one number: the logarithm of the alignment, plus one. */
const ALIGNMENT = 0x00f0_0000;
const ALIGNMENT_UNIT = 0x0010_0000;
const BASE_64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

function characteristicNames(flags: number): string[] {
  const names = flagNames(PeSectionFlag, flags & ~ALIGNMENT);
  if (flags & ALIGNMENT) names.push(`ALIGN_${2 ** ((flags & ALIGNMENT) / ALIGNMENT_UNIT - 1)}BYTES`);
  return names;
}

/** Where in the string table a name such as "/4" or "//AAAAAE" points. */
function positionOf(name: string): number | undefined {
  if (name[0] !== "/") return undefined;
  if (/^\/\d+ *$/.test(name)) return Number(name.slice(1));
  if (!/^\/\/[\dA-Za-z+/]+$/.test(name)) return undefined;
  return [...name.slice(2)].reduce((sum, digit) => sum * 64 + BASE_64.indexOf(digit), 0);
}

const headerOffset = (raw: Pe, index: number): number => raw.ofsSections + index * raw.lenSectionHeader;

/** A name that cannot be looked up stays as it is stored. */
function namesOf(raw: Pe, table: Table, hasStrings: boolean): string[] {
  const names = raw.sections.map(({ name }) => decodeName(name));
  // Stripping may drop an image's string table and leave the names that point into it; the loader reads none.
  if (raw.isImage && !hasStrings) return names;
  table.attempt(() => {
    raw.sections.forEach((section, i) => {
      const position = positionOf(section.name);
      if (position === undefined) return;
      const [stored, offset] = [longName(raw, position, section), headerOffset(raw, i)];
      const subject = `the name of section ${i + 1}`;
      if (stored !== undefined) names[i] = table.name(stored, offset);
      else if (isStringTableCut(raw)) throw new ParseError("truncated", `the file ends before ${subject}`, { offset });
      else table.reading.warn("malformed", `${subject} is at ${position}, outside the string table`, offset);
    });
  });
  return names;
}

/** The offset after the last byte that the file should hold for a section. */
export function endOfSection(section: PeSectionHeader): number {
  const { hasRawData, ofsRawData, lenRawData, numRelocations, ofsRelocations, _root } = section;
  const dataEnd = hasRawData ? ofsRawData + lenRawData : 0;
  // In an image the relocation fields mean nothing, and packers such as PECompact keep their own data there.
  return _root?.isImage || numRelocations === 0 ? dataEnd : Math.max(dataEnd, ofsRelocations + section.lenRelocations);
}

/** The offset after an image's headers and sections. */
export function endOfSections(raw: Pe): number {
  const headers = Math.max(raw.optionalHeader?.lenHeaders ?? 0, headerOffset(raw, raw.numSections));
  return raw.sections.reduce((furthest, section) => Math.max(furthest, endOfSection(section)), headers);
}

/** Must pass before `raw.sections` is read. */
export function checkSectionTable(raw: Pe, table: Table): void {
  const { numSections, ofsSections, lenSectionHeader, _io } = raw;
  if (headerOffset(raw, numSections) <= _io.size) return table.count(numSections, ofsSections);
  const whole = Math.max(0, Math.floor((_io.size - ofsSections) / lenSectionHeader));
  const reason = `the file is cut short: it holds ${whole} of its ${plural(numSections, "section header")}`;
  const offset = Math.min(headerOffset(raw, whole), _io.size);
  throw new ParseError("truncated", reason, { offset, field: `sections[${whole}]` });
}

function checkData({ sections, _io: { size } }: Pe, names: readonly string[], table: Table): void {
  const first = sections.findIndex((section) => endOfSection(section) > size);
  if (first < 0) return;
  const ends = sections.map(endOfSection).filter((end) => end > size);
  const missing = plural(ends.reduce((a, b) => Math.max(a, b)) - size, "byte");
  const others = ends.length > 1 ? ` and ${plural(ends.length - 1, "other")}` : "";
  const reason = `the file is cut short: it lacks ${missing} for section ${quote(names[first])}${others}`;
  table.reading.warn("truncated", reason, size);
}

export function readSections(raw: Pe, table: Table, hasStrings: boolean): PeSection[] {
  const names = namesOf(raw, table, hasStrings);
  checkData(raw, names, table);
  return raw.sections.map((section, i) => ({
    name: names[i],
    virtualAddress: section.virtualAddress,
    virtualSize: section.virtualSize,
    sizeOfRawData: section.lenRawData,
    pointerToRawData: section.ofsRawData,
    characteristics: section.characteristics,
    characteristicNames: characteristicNames(section.characteristics),
  }));
}
