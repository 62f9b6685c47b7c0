// NumPy's .npy format, version 1.0.
import { latin1Bytes } from "../../reading/text.js";
import { HOST_IS_LITTLE_ENDIAN } from "../../runtime/typed-array.js";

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
  return `${array.BYTES_PER_ELEMENT === 1 ? "|" : HOST_IS_LITTLE_ENDIAN ? "<" : ">"}${kind}${array.BYTES_PER_ELEMENT}`;
}

const MAGIC = "\x93NUMPY\x01\x00";
/** The magic, and the two bytes that give the length of the rest. */
const PREFIX_BYTES = MAGIC.length + 2;

function dictionary(dtype: string, shape: readonly number[]): string {
  return `{'descr': '${dtype}', 'fortran_order': False, 'shape': (${shape.map((size) => `${size},`).join(" ")}), }`;
}

/**
 * The header for row-major data. It is as long as one for the shape `widest`, so that it can be rewritten when the
 * sizes are known. By default only the first size may change.
 */
export function npyHeader(
  dtype: string,
  shape: readonly number[],
  widest: readonly number[] = [Number.MAX_SAFE_INTEGER, ...shape.slice(1)],
): Uint8Array {
  const length = Math.ceil((PREFIX_BYTES + dictionary(dtype, widest).length + 1) / 64) * 64 - PREFIX_BYTES;
  const lengthField = String.fromCharCode(length & 0xff, length >> 8);
  return latin1Bytes(`${MAGIC}${lengthField}${dictionary(dtype, shape).padEnd(length - 1)}\n`);
}
