import { encode } from "fast-png";

export function encodePng(width: number, height: number, rgba: Uint8ClampedArray): Uint8Array {
  return encode({ width, height, data: rgba });
}
