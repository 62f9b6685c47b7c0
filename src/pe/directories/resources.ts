// The resource tree, whose three levels are type, name and language.
import {
  PeDirectoryKind,
  PeResourceData,
  PeResourceDirectory,
  type PeResourceEntry,
  PeResourceName,
  PeResourceType,
} from "../../../generated/pe.js";
import { Hidden } from "../../reading/members.js";
import type { Reading } from "../../reading/reading.js";
import { ParseError } from "../../runtime/parse-error.js";
import { Stream } from "../../runtime/stream.js";
import { type AddressSpace, offsetOf } from "../address-space.js";
import { nameOf } from "../names.js";
import type { Table } from "../table.js";

type Key = number | string;

/** A resource as the tree gives it. `from` is where its entry lies. */
export interface ResourceLeaf {
  readonly type: Key;
  readonly name: Key;
  readonly language: number;
  readonly rva: number;
  readonly size: number;
  readonly from: number;
}

/** Going no deeper is what makes a loop in the tree harmless. */
const LEVELS = 3;
/** Every table that walks the tree gives its faults under this title, so that each is reported once. */
const TITLE = "the resource tree";

/** The resources of one type, or of all. A fault costs only the rest of its type. */
function walk(space: AddressSpace, table: Table, only?: number): ResourceLeaf[] {
  const { raw } = space;
  const leaves: ResourceLeaf[] = [];
  const root = space.directory(PeDirectoryKind.RESOURCE_TABLE, "a resource directory");
  if (!root) return leaves;
  const read = <T>(offset: number, to: string, from: number, make: (io: Stream) => T): T =>
    space.read({ rva: root.rva + offset, to, from }, make);

  const directoryAt = (offset: number, from: number): PeResourceDirectory => {
    const directory = read(offset, root.to, from, (io) => new PeResourceDirectory(io, raw, raw));
    table.count(directory.entries.length, offsetOf(directory));
    return directory;
  };

  function keyOf({ key, ofsName }: PeResourceEntry, from: number): Key {
    if (ofsName === undefined) return key;
    return read(ofsName, "a resource's name", from, (io) => new PeResourceName(io, raw, raw)).text;
  }

  function visit(entry: PeResourceEntry, above: readonly Key[], from: number): void {
    const key = keyOf(entry, from);
    const path = [...above, key];
    // A name is counted for all that lies under it, since each resource repeats it.
    table.spend(path.join("").length, from);
    if (entry.isDirectory) {
      if (path.length === LEVELS)
        throw new ParseError("malformed", "it loops, or has more than three levels", { offset: from });
      const directory = directoryAt(entry.ofsTarget, from);
      for (const child of directory.entries) visit(child, path, offsetOf(directory));
      return;
    }
    const [type, name = 0, language = 0] = path;
    if (typeof language === "string")
      throw new ParseError("malformed", "a language has a name for a number", { offset: from });
    const data = read(entry.ofsTarget, "a resource's entry", from, (io) => new PeResourceData(io, entry, raw));
    leaves.push({ type, name, language, rva: data.rvaData, size: data.lenData, from: offsetOf(data) });
  }

  table.attempt(() => {
    const directory = directoryAt(0, root.from);
    const types = directory.entries.filter(({ key }) => only === undefined || key === only);
    table.attemptEach(types, (entry) => visit(entry, [], offsetOf(directory)), TITLE);
  }, TITLE);
  return leaves;
}

/** The resource of a type that Windows would use, in all its languages: number 1, else another number, else a name. */
export function findPreferred(space: AddressSpace, table: Table, type: number): ResourceLeaf[] {
  const leaves = walk(space, table, type);
  const chosen =
    leaves.find(({ name }) => name === 1) ?? leaves.find(({ name }) => typeof name === "number") ?? leaves.at(0);
  return leaves.filter(({ name }) => name === chosen?.name);
}

/** `to` is what a message calls the data. */
export function dataOf(space: AddressSpace, { rva, size, from }: ResourceLeaf, to: string): Stream {
  return size === 0 ? new Stream(new Uint8Array(0)) : space.read({ rva, to, from }, (rest) => rest.substream(size));
}

const PLACE = /* @__PURE__ */ new Hidden<{ space: AddressSpace; leaf: ResourceLeaf; reading: Reading }>();

/** One resource in one language. */
export class PeResource {
  readonly type: number | string;
  /** Such as `ICON`, for a number that Windows defines. */
  readonly typeName: string | undefined;
  readonly name: number | string;
  /** Such as 0x409 for US English; 0 is neutral. */
  readonly language: number;
  /** Where its data lies in the file; undefined if it is not there, or UPX has compressed it. */
  readonly offset: number | undefined;
  readonly size: number;

  /** @internal */
  constructor(space: AddressSpace, leaf: ResourceLeaf, reading: Reading) {
    this.type = leaf.type;
    this.typeName = typeof leaf.type === "number" ? nameOf(PeResourceType, leaf.type) : undefined;
    this.name = leaf.name;
    this.language = leaf.language;
    this.offset = leaf.rva === 0 || space.isPacked(leaf.rva) ? undefined : space.toOffset(leaf.rva);
    this.size = leaf.size;
    PLACE.set(this, { space, leaf, reading });
  }

  /** A copy of its data. A `ParseError` says why if the file does not hold it all. */
  bytes(): Uint8Array<ArrayBuffer> {
    const { space, leaf, reading } = PLACE.of(this);
    return reading.guard(() => new Uint8Array(dataOf(space, leaf, "the resource's data").readBytes(leaf.size)));
  }
}

export function readResources(space: AddressSpace, table: Table): PeResource[] {
  return walk(space, table).map((leaf) => new PeResource(space, leaf, table.reading));
}
