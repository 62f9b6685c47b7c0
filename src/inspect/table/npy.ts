// NumPy's .npy format, version 1.0.
import { latin1Bytes } from "../../reading/text.js";
import { HOST_IS_LITTLE_ENDIAN } from "../../runtime/typed-array.js";
import { bytesOf } from "../export/bytes.js";
import type { Export, Sink } from "../export/exporter.js";
import { type ArrayType, type NumericArray, rowsIn, type Table, type TableOf, widthOf } from "./table.js";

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

/** Arrays of one type and length as one, with `width` values of each in turn. */
export function interleave<T extends NumericArray>(planes: readonly T[], width = 1): T {
  const [first] = planes;
  if (planes.length === 1) return first;
  const all = new (first.constructor as ArrayType)(first.length * planes.length);
  const step = planes.length * width;
  planes.forEach((plane, lane) => {
    for (let part = 0; part < width; part++) {
      for (let i = part, at = lane * width + part; i < plane.length; i += width, at += step) all[at] = plane[i];
    }
  });
  return all as T;
}

/** The columns must be alike in type, width and length. Unless `rows` is known, the start is rewritten. */
async function writeNpy({ columns, rows, shape, dtype, blocks }: Table, sink: Sink): Promise<void> {
  const [{ type = Float64Array }, width] = [columns[0], widthOf(columns[0])];
  const header = (count: number): Uint8Array =>
    npyHeader(dtype ?? dtypeOf(new type(0)), [count, ...(shape ?? [columns.length * width])]);
  await sink.write(header(rows ?? 0));
  let done = 0;
  for await (const block of blocks) {
    await sink.write(bytesOf(interleave(block as readonly NumericArray[], width)));
    done += rowsIn(block, columns);
  }
  if (rows === undefined) await sink.rewriteStart(header(done));
}

export function asNpy<Chosen>(tableOf: TableOf<Chosen>, takes: Export<Chosen>["takes"] = []): Export<Chosen> {
  return { takes, write: async (input, sink, selection) => writeNpy(await tableOf(input, selection), sink) };
}
