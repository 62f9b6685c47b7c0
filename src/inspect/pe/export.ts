import { type IconImage, readMainIcon } from "../../pe/internal.js";
import { plural } from "../../reading/text.js";
import { FileError } from "../errors.js";
import type { Exporter } from "../export/exporter.js";

const u16 = (value: number): number[] => [value & 0xff, (value >>> 8) & 0xff];
const u32 = (value: number): number[] => [...u16(value), ...u16(value >>> 16)];

const ICON_TYPE = 1;
const ENTRY_BYTES = 16;

/** The start of an ICO file, which the images follow in the same order. */
export function icoDirectory(images: readonly IconImage[]): Uint8Array {
  const bytes = [...u16(0), ...u16(ICON_TYPE), ...u16(images.length)];
  let offset = bytes.length + images.length * ENTRY_BYTES;
  for (const { width, height, numColors, numPlanes, bitsPerPixel, data } of images) {
    bytes.push(
      width,
      height,
      numColors,
      0,
      ...u16(numPlanes),
      ...u16(bitsPerPixel),
      ...u32(data.length),
      ...u32(offset),
    );
    offset += data.length;
  }
  return Uint8Array.from(bytes);
}

export const exporter: Exporter = {
  ico: {
    async write(input, sink) {
      const icon = readMainIcon(await input.parse("pe"));
      if (!icon) throw new FileError("it has no icon among its resources");
      const { images, missing } = icon;
      if (missing > 0) input.notes.add(`left out: ${plural(missing, "image")} of the icon that the file does not hold`);
      await sink.write(icoDirectory(images));
      for (const { data } of images) await sink.write(data);
    },
  },
};
