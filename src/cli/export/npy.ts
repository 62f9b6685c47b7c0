// NumPy's .npy format, version 1.0.
import { endianness } from "node:os";

export type NumericArray =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | BigInt64Array
  | BigUint64Array
  | Float32Array
  | Float64Array;

/** NumPy's name for the array's element type, such as `<f4`. */
export function dtypeOf(array: NumericArray): string {
  const name = array[Symbol.toStringTag];
  const kind = name.includes("Float") ? "f" : name.includes("Uint") ? "u" : "i";
  return `${array.BYTES_PER_ELEMENT === 1 ? "|" : endianness() === "LE" ? "<" : ">"}${kind}${array.BYTES_PER_ELEMENT}`;
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** The header for row-major data. Its length does not depend on `shape[0]`, so it can be rewritten when that is known. */
export function npyHeader(dtype: string, shape: readonly number[]): Uint8Array {
  const MAGIC = "\x93NUMPY\x01\x00";
  const text = `{'descr': '${dtype}', 'fortran_order': False, 'shape': (${shape.map((size) => `${size},`).join(" ")}), }`;
  const longest = MAGIC.length + 2 + text.length - String(shape[0]).length + String(Number.MAX_SAFE_INTEGER).length + 1;
  const header = Buffer.alloc(Math.ceil(longest / 64) * 64, " ");
  header.write(MAGIC, "latin1");
  header.writeUInt16LE(header.length - MAGIC.length - 2, MAGIC.length);
  header.write(text, MAGIC.length + 2, "latin1");
  header.write("\n", header.length - 1);
  return header;
}
