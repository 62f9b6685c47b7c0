import type { WavEncoding } from "./codec.js";

/** One channel's samples in the file's own type. */
export type WavSamples =
  | Uint8Array<ArrayBuffer>
  | Int16Array<ArrayBuffer>
  | Int32Array<ArrayBuffer>
  | BigInt64Array<ArrayBuffer>
  | Float32Array<ArrayBuffer>
  | Float64Array<ArrayBuffer>;

/** The narrowest array that holds samples of `width` bytes exactly. */
export function arrayFor(encoding: WavEncoding, width: number): new (length: number) => WavSamples {
  if (encoding === "float") return width > 4 ? Float64Array : Float32Array;
  if (width > 4) return BigInt64Array;
  if (width > 2) return Int32Array;
  return width > 1 ? Int16Array : Uint8Array;
}
