import { PNG } from "pngjs";

/** pngjs would otherwise try all five filters on every row, which takes several times as long for little gain. */
const PAETH = 4;

export function encodePng(width: number, height: number, rgba: Uint8ClampedArray): Uint8Array {
  const data = Buffer.from(rgba.buffer, rgba.byteOffset, rgba.length);
  return PNG.sync.write(Object.assign(new PNG(), { width, height, data }), { filterType: PAETH });
}
