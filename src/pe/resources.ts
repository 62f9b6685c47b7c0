import { PeDirectoryKind, PeResourceData, PeResourceDirectory, type PeResourceEntry } from "../../generated/pe.js";
import { ParseError } from "../runtime/parse-error.js";
import { type AddressSpace, offsetOf } from "./address-space.js";
import type { Table } from "./table.js";

/** Type, name and language. Going no deeper is what makes a loop in the tree harmless. */
const LEVELS = 3;

/** The first resource of a type, in its first language. */
export function findResource(space: AddressSpace, table: Table, type: number): PeResourceData | undefined {
  const { raw } = space;
  const root = space.directory(PeDirectoryKind.RESOURCE_TABLE, "a resource directory");
  if (!root) return undefined;
  let { rva, from } = root;
  let entry: PeResourceEntry | undefined;
  for (let level = 0; level < LEVELS; level++) {
    const directory = space.read({ ...root, rva, from }, (io) => new PeResourceDirectory(io, entry ?? raw, raw));
    const { entries } = directory;
    from = offsetOf(directory);
    table.count(entries.length, from);
    entry = level === 0 ? entries.find(({ key }) => key === type) : entries.at(0);
    if (!entry) return undefined;
    rva = root.rva + entry.ofsTarget;
    if (!entry.isDirectory) {
      return space.read({ rva, to: "a resource's entry", from }, (io) => new PeResourceData(io, entry, raw));
    }
  }
  throw new ParseError("malformed", "the resource tree loops, or has more than three levels", { offset: from });
}
