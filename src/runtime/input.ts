/** Bytes in memory: an `ArrayBuffer`, or any view of one. */
export type Input = ArrayBufferLike | ArrayBufferView;

/** The input as a plain `Uint8Array` over the same memory. A `Buffer` is rewrapped, because its `slice` does not copy. */
export function toBytes(input: Input): Uint8Array {
  if (input?.constructor === Uint8Array) return input as Uint8Array;
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  // The tag holds across realms, where instanceof does not.
  if (Object.prototype.toString.call(input).endsWith("ArrayBuffer]")) return new Uint8Array(input);
  throw new TypeError(`Expected an ArrayBuffer or a view of one, not ${input === null ? "null" : typeof input}`);
}
