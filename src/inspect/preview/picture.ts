import { latin1 } from "../../runtime/text.js";
import { encodePng } from "../export/png.js";

export function dataUrl(type: string, bytes: Uint8Array): string {
  return `data:${type};base64,${btoa(latin1(bytes))}`;
}

export function pngUrl(width: number, height: number, rgba: Uint8ClampedArray): string {
  return dataUrl("image/png", encodePng(width, height, rgba));
}
