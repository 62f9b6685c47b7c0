import type { PeFile } from "../../index.js";
import { hex } from "../../runtime/text.js";
import { bar, type Html, htmlTable, jumpTo } from "../preview/html.js";
import { sizeText } from "../text.js";

interface Region {
  readonly name: string;
  readonly offset: number;
  readonly size: number;
  readonly address?: number;
  readonly loadedSize?: number;
}

/** Where each section lies in the file, and in memory once it is loaded. */
export function pe({ sections, optionalHeader, certificateTable, overlay }: PeFile): Html {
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
  return htmlTable(headings, regions, ({ name, offset, size, address, loadedSize = 0 }) => [
    name.slice(0, 200),
    size > 0 && jumpTo(offset, hex(offset)),
    sizeText(size),
    bar(offset, size, fileEnd),
    ...(optionalHeader && address !== undefined ? [hex(address), bar(address, loadedSize, memoryEnd)] : []),
  ]);
}
