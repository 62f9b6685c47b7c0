import { ParseError, type PeFile } from "../../index.js";
import { readMainIcon } from "../../pe/internal.js";
import { concat } from "../../runtime/memory.js";
import { hex } from "../../runtime/text.js";
import { bar, type Content, type Part, type Previewer } from "../preview/preview.js";
import { pagedTable } from "../preview/rows.js";
import { sizeText } from "../text.js";
import { icoDirectory } from "./export.js";

interface Region {
  readonly name: string;
  readonly offset: number;
  readonly size: number;
  readonly address?: number;
  readonly loadedSize?: number;
}

/** Where each section lies in the file, and in memory once it is loaded. */
function layout({ sections, optionalHeader, certificateTable, overlay }: PeFile): Promise<Part> {
  const headers = optionalHeader?.sizeOfHeaders;
  const regions: Region[] = [
    ...(headers ? [{ name: "(headers)", offset: 0, size: headers, address: 0, loadedSize: headers }] : []),
    ...sections.map(({ name, pointerToRawData, sizeOfRawData, virtualAddress, virtualSize }) => ({
      name,
      offset: pointerToRawData,
      size: pointerToRawData === 0 ? 0 : sizeOfRawData,
      address: virtualAddress,
      loadedSize: virtualSize || sizeOfRawData,
    })),
    ...(overlay ? [{ name: "(overlay)", ...overlay }] : []),
    ...(certificateTable ? [{ name: "(certificates)", ...certificateTable }] : []),
  ];
  const fileEnd = regions.reduce((end, { offset, size }) => Math.max(end, offset + size), 0);
  const memoryEnd = regions.reduce((end, { address = 0, loadedSize = 0 }) => Math.max(end, address + loadedSize), 0);
  const headings = ["Section", "Offset", "Size", "In the file", ...(optionalHeader ? ["Address", "In memory"] : [])];
  const cellsOf = ({ name, offset, size, address, loadedSize = 0 }: Region): Content[] => [
    name,
    size > 0 ? { text: hex(offset), offset } : "",
    sizeText(size),
    bar(offset, size, fileEnd),
    ...(optionalHeader && address !== undefined ? [hex(address), bar(address, loadedSize, memoryEnd)] : []),
  ];
  return pagedTable({ headings, align: "lrrlr" }, () => regions, cellsOf);
}

function icon(file: PeFile): Part[] {
  try {
    const images = readMainIcon(file)?.images ?? [];
    // A side of 256 pixels is stored as 0.
    const sizes = new Set(images.map(({ width, height }) => `${width || 256} × ${height || 256}`));
    const ico = concat([icoDirectory(images), ...images.map(({ data }) => data)]);
    return images.length > 0 ? [{ kind: "icon", ico, text: `Icon, in ${[...sizes].join(", ")}` }] : [];
  } catch (error) {
    // The fields report damaged resources.
    if (error instanceof ParseError) return [];
    throw error;
  }
}

export const preview: Previewer = async (input) => {
  const file = await input.parse("pe");
  return { parts: [...icon(file), await layout(file)] };
};
