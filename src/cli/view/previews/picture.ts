import { encodePng } from "../../png.js";

export function dataUrl(type: string, bytes: Uint8Array): string {
  return `data:${type};base64,${Buffer.from(bytes).toString("base64")}`;
}

export function pngUrl(width: number, height: number, rgba: Uint8ClampedArray): string {
  return dataUrl("image/png", encodePng(width, height, rgba));
}
