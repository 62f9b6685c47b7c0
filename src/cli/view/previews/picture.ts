import { PNG } from "pngjs";

export function dataUrl(type: string, bytes: Uint8Array): string {
  return `data:${type};base64,${Buffer.from(bytes).toString("base64")}`;
}

export function pngUrl(width: number, height: number, rgba: Uint8ClampedArray): string {
  const png = new PNG({ width, height });
  png.data.set(rgba);
  return dataUrl("image/png", PNG.sync.write(png));
}
