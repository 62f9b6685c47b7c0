import {
  type Pe,
  PeDirectoryKind,
  PeDllFlag,
  type PeOptionalHeader as HeaderRecord,
  PeSubsystemType,
} from "../../generated/pe.js";
import type { Reading } from "../reading/reading.js";
import { plural } from "../reading/text.js";
import { flagNames, nameOf } from "./names.js";

export interface PeDataDirectory {
  /** Such as `IMPORT_TABLE`. */
  readonly name: string;
  /** An RVA, or 0 for none. That of the certificate table is a file offset. */
  readonly virtualAddress: number;
  readonly size: number;
}

/** The optional header, under the specification's names. A version is its two parts, as `6.1`. */
export interface PeOptionalHeader {
  readonly magic: number;
  readonly magicName: "PE32" | "PE32+";
  readonly linkerVersion: string;
  readonly sizeOfCode: number;
  readonly sizeOfInitializedData: number;
  readonly sizeOfUninitializedData: number;
  readonly addressOfEntryPoint: number;
  readonly baseOfCode: number;
  /** PE32+ has none. */
  readonly baseOfData: number | undefined;
  readonly imageBase: bigint;
  readonly sectionAlignment: number;
  readonly fileAlignment: number;
  readonly operatingSystemVersion: string;
  readonly imageVersion: string;
  readonly subsystemVersion: string;
  readonly sizeOfImage: number;
  readonly sizeOfHeaders: number;
  /** As stored; `computeChecksum()` gives what it should be. */
  readonly checkSum: number;
  readonly subsystem: number;
  readonly subsystemName: string | undefined;
  readonly dllCharacteristics: number;
  readonly dllCharacteristicNames: readonly string[];
  readonly sizeOfStackReserve: bigint;
  readonly sizeOfStackCommit: bigint;
  readonly sizeOfHeapReserve: bigint;
  readonly sizeOfHeapCommit: bigint;
  /** Up to 16, empty ones included. */
  readonly dataDirectories: readonly PeDataDirectory[];
}

function checkRoom(raw: Pe, { lenRoom, numWanted, numDataDirectories }: HeaderRecord, reading: Reading): void {
  if (lenRoom >= 0 && numDataDirectories === numWanted) return;
  const lack =
    lenRoom < 0
      ? "no room for its own fields"
      : `room for ${numDataDirectories} of its ${plural(numWanted, "data directory", "data directories")}`;
  reading.warn("malformed", `the stated size of the optional header leaves ${lack}`, raw.ofsOptionalHeader);
}

export function readOptionalHeader(raw: Pe, header: HeaderRecord, reading: Reading): PeOptionalHeader {
  checkRoom(raw, header, reading);
  return {
    magic: header.magic,
    magicName: header.isWide ? "PE32+" : "PE32",
    linkerVersion: `${header.majorLinkerVersion}.${header.minorLinkerVersion}`,
    sizeOfCode: header.lenCode,
    sizeOfInitializedData: header.lenInitializedData,
    sizeOfUninitializedData: header.lenUninitializedData,
    addressOfEntryPoint: header.rvaEntryPoint,
    baseOfCode: header.rvaCode,
    baseOfData: header.rvaData,
    imageBase: header.imageBase,
    sectionAlignment: header.sectionAlignment,
    fileAlignment: header.fileAlignment,
    operatingSystemVersion: `${header.majorOperatingSystemVersion}.${header.minorOperatingSystemVersion}`,
    imageVersion: `${header.majorImageVersion}.${header.minorImageVersion}`,
    subsystemVersion: `${header.majorSubsystemVersion}.${header.minorSubsystemVersion}`,
    sizeOfImage: header.lenImage,
    sizeOfHeaders: header.lenHeaders,
    checkSum: header.checksum,
    subsystem: header.subsystem,
    subsystemName: nameOf(PeSubsystemType, header.subsystem),
    dllCharacteristics: header.dllCharacteristics,
    dllCharacteristicNames: flagNames(PeDllFlag, header.dllCharacteristics),
    sizeOfStackReserve: header.lenStackReserve,
    sizeOfStackCommit: header.lenStackCommit,
    sizeOfHeapReserve: header.lenHeapReserve,
    sizeOfHeapCommit: header.lenHeapCommit,
    dataDirectories: header.dataDirectories.map(({ slot, address, lenTable }) => ({
      name: nameOf(PeDirectoryKind, slot) ?? "",
      virtualAddress: address,
      size: lenTable,
    })),
  };
}
