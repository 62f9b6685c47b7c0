import { PeClrFlag, PeClrHeader, PeClrMetadataRoot, PeDirectoryKind } from "../../../generated/pe.js";
import { type AddressSpace, offsetOf } from "../address-space.js";
import { flagNames } from "../names.js";
import { decodeName, type Table } from "../table.js";

/** What marks a .NET assembly. */
export interface PeClr {
  /** The runtime that it was built for, such as `v4.0.30319`; undefined if the metadata is damaged. */
  readonly runtimeVersion: string | undefined;
  readonly flags: number;
  readonly flagNames: readonly string[];
}

export function readClr(space: AddressSpace, table: Table): PeClr | undefined {
  const { raw } = space;
  const directory = space.directory(PeDirectoryKind.CLR_RUNTIME_HEADER, "the CLR header");
  if (!directory) return undefined;
  let clr: PeClr | undefined;
  table.attempt(() => {
    const header = space.read(directory, (io) => new PeClrHeader(io, raw, raw));
    const { flags, rvaMetadata } = header;
    clr = { runtimeVersion: undefined, flags, flagNames: flagNames(PeClrFlag, flags) };
    const pointer = { rva: rvaMetadata, to: "the metadata", from: offsetOf(header) };
    const { version } = space.read(pointer, (io) => new PeClrMetadataRoot(io, header, raw));
    clr = { ...clr, runtimeVersion: decodeName(version) };
  });
  return clr;
}
