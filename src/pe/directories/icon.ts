import { PeIconGroup, PeResourceType } from "../../../generated/pe.js";
import { amend, ParseError } from "../../runtime/parse-error.js";
import { Stream } from "../../runtime/stream.js";
import type { PeFile } from "../file.js";
import type { PeResource } from "./resources.js";

/** One size of an icon, with the fields that an ICO file gives it. */
export interface IconImage {
  readonly width: number;
  readonly height: number;
  readonly numColors: number;
  readonly numPlanes: number;
  readonly bitsPerPixel: number;
  /** A PNG, or a bitmap with its mask. */
  readonly data: Uint8Array;
}

export interface Icon {
  readonly images: readonly IconImage[];
  /** How many more its group lists, which the file does not hold. */
  readonly missing: number;
}

function fault(reason: string, { offset = 0 }: PeResource): ParseError {
  return new ParseError("malformed", reason, { format: "pe", offset });
}

function readGroup(group: PeResource): PeIconGroup {
  const io = new Stream(group.bytes(), group.offset);
  try {
    return new PeIconGroup(io);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const reason = error.code === "truncated" ? "is too short for its images" : "does not begin as one";
    throw amend(error, { format: "pe", code: "malformed", reason: `the icon group ${reason}` });
  }
}

/** The icon that Explorer shows for the file, which is its first group. */
export function readMainIcon({ resources, raw }: PeFile): Icon | undefined {
  const group = resources.find(({ type }) => type === PeResourceType.GROUP_ICON);
  if (!group) return undefined;
  const byName = new Map<number | string, PeResource>();
  for (const resource of resources) {
    if (resource.type !== PeResourceType.ICON || resource.offset === undefined) continue;
    if (!byName.has(resource.name) || resource.language === group.language) byName.set(resource.name, resource);
  }

  const { entries } = readGroup(group);
  const images: IconImage[] = [];
  let size = 0;
  for (const { width, height, numColors, numPlanes, bitsPerPixel, iconId } of entries) {
    const resource = byName.get(iconId);
    if (!resource) continue;
    const data = resource.bytes();
    size += data.length;
    if (size > raw._io.size) throw fault("the icon group lists the same images over and over", group);
    images.push({ width, height, numColors, numPlanes, bitsPerPixel, data });
  }
  if (images.length === 0) throw fault("the file holds none of its icon's images", group);
  return { images, missing: entries.length - images.length };
}
