// Named columns, given in blocks. A format says what its table is; CSV, NPY and the plot are written over that.
import type { InputFile } from "../input.js";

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

export type ArrayType = new (length: number) => NumericArray;

/** An undefined one is empty. */
export type Cell = number | bigint | boolean | string | undefined;

export interface Column {
  readonly name: string;
  readonly unit?: string | undefined;
  /** The array that holds it, if it is of numbers. NPY and the plot take only those. */
  readonly type?: ArrayType | undefined;
  /** Their headings, if it has several values a row, such as the halves of a complex number. */
  readonly parts?: readonly string[] | undefined;
}

/** The x of each row. */
interface Axis {
  /** Its heading in CSV. */
  readonly name: string;
  at(row: number): number;
}

/** The next rows of each column. One that ends before the others is shorter. */
export type Block = readonly ArrayLike<Cell>[];

export interface Table {
  readonly columns: readonly Column[];
  readonly axis?: Axis | undefined;
  /** How many rows there are, if that is known beforehand. */
  readonly rows?: number;
  /** That of one row in NPY; by default, the number of its values. */
  readonly shape?: readonly number[] | undefined;
  /** That of an element in NPY, such as `<c16`, if it is not the one of the arrays. */
  readonly dtype?: string | undefined;
  /** It is gone through once. */
  readonly blocks: Iterable<Block> | AsyncIterable<Block>;
}

/** Throws `UsageError` if the selection does not suit the file. */
export type TableOf<Chosen> = (input: InputFile, selection: Chosen) => Promise<Table>;

export const widthOf = ({ parts }: Column): number => parts?.length ?? 1;

export function rowsIn(block: Block, columns: readonly Column[]): number {
  return columns.reduce((most, column, i) => Math.max(most, block[i].length / widthOf(column)), 0);
}
