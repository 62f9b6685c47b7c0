import type { WavEncoding } from "./codec.js";

/** One channel's samples in the file's own type. */
export type WavSamples = Uint8Array | Int16Array | Int32Array | BigInt64Array | Float32Array | Float64Array;

/** The narrowest array that holds samples of `width` bytes exactly. */
export function arrayFor(encoding: WavEncoding, width: number): new (length: number) => WavSamples {
  if (encoding === "float") return width > 4 ? Float64Array : Float32Array;
  return width > 4 ? BigInt64Array : width > 2 ? Int32Array : width > 1 ? Int16Array : Uint8Array;
}
