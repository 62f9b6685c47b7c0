import { PeResourceType } from "../../../generated/pe.js";
import { plainText } from "../../reading/plain-text.js";
import { decodeText } from "../../reading/text.js";
import type { AddressSpace } from "../address-space.js";
import { dataOf, findPreferred } from "./resources.js";
import type { Table } from "../table.js";

export function readManifest(space: AddressSpace, table: Table): string | undefined {
  const resource = findPreferred(space, table, PeResourceType.MANIFEST).at(0);
  if (!resource) return undefined;
  let manifest: string | undefined;
  table.attempt(() => {
    const { bytes } = plainText(dataOf(space, resource, "its data").readBytes(resource.size));
    // XML holds no NUL, but a manifest written as a string in a resource script may end in one.
    const end = bytes.indexOf(0);
    manifest = decodeText(bytes, 0, end < 0 ? bytes.length : end);
  });
  return manifest;
}
