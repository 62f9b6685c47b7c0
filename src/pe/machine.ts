// The machines that the COFF header's code does not tell alone.
import { PeDirectoryKind, PeLoadConfig, PeMachineType, PeNativeOs, type PeOptionalHeader } from "../../generated/pe.js";
import type { AddressSpace } from "./address-space.js";
import { nameOf } from "./names.js";
import type { Table } from "./table.js";

export type Hybrid = "ARM64EC" | "ARM64X" | "CHPE_X86";

/** Those that .NET compiles for. */
const READY_TO_RUN_MACHINES: readonly number[] = [
  PeMachineType.I386,
  PeMachineType.AMD64,
  PeMachineType.ARMNT,
  PeMachineType.ARM64,
  PeMachineType.LOONGARCH64,
  PeMachineType.RISCV64,
];

/** What a hybrid image is, by the machine in its header. */
const HYBRIDS: Partial<Record<number, Hybrid>> = {
  [PeMachineType.AMD64]: "ARM64EC",
  [PeMachineType.ARM64]: "ARM64X",
  [PeMachineType.I386]: "CHPE_X86",
};

/** .NET disguises the machine of native code for another system, so that Windows does not load it. */
export function identifyMachine(
  machine: number,
  header: PeOptionalHeader | undefined,
): [name?: string | undefined, os?: string] {
  const name = nameOf(PeMachineType, machine);
  if (name !== undefined || !header?.dataDirectories.at(PeDirectoryKind.CLR_RUNTIME_HEADER)?.address) return [name];
  const found = Object.entries(PeNativeOs).find(([, mask]) => READY_TO_RUN_MACHINES.includes(machine ^ mask));
  return found ? [nameOf(PeMachineType, machine ^ found[1]), found[0]] : [];
}

export function readHybrid(space: AddressSpace, table: Table): Hybrid | undefined {
  const { raw, header } = space;
  const hybrid = raw.coffHeader && HYBRIDS[raw.coffHeader.machine];
  const directory = space.directory(PeDirectoryKind.LOAD_CONFIG_TABLE, "its data");
  if (!hybrid || !directory?.size) return undefined;
  let metadata: bigint | undefined;
  table.attempt(() => {
    metadata = space.read(directory, (io) => new PeLoadConfig(io, raw, raw, header.isWide).chpeMetadataPointer);
  });
  // Packers leave other bytes here, so the pointer must lead into the image.
  const rva = metadata ? metadata - header.imageBase : 0n;
  return rva > 0n && rva < header.lenImage ? hybrid : undefined;
}
