// The numbers of a table form as one block: its element type, and the bytes and shape that each record adds.
import type { LabviewComplex, LabviewTimestamp, LabviewType, LabviewValue, LabviewWaveform } from "../../../index.js";
import { isComplexKind, numbersOf, packedKind, type RealKind } from "../../../labview/internal.js";
import { UsageError } from "../../errors.js";
import { bytesOf } from "../../export/bytes.js";
import { dtypeOf } from "../../export/npy.js";
import { type Level, type Part, seriesOf, valueAt } from "./table.js";

type Items = ArrayLike<LabviewValue>;

/** The type of a cell in NumPy, and the kind of number that holds it or each half of it. */
interface Cell {
  readonly dtype: string;
  readonly kind: RealKind;
  readonly complex?: true;
}

export interface Block {
  readonly table: Level;
  /** The numeric scalars of the innermost level. If there are several, they are the last axis. */
  readonly columns: readonly Part[];
  readonly cell: Cell;
  /** The dimensions of the arrays around the columns. */
  readonly rank: number;
}

function realCell(kind: RealKind): Cell {
  return { dtype: dtypeOf(numbersOf(kind, 0)), kind };
}

function cellOf(type: LabviewType): Cell | undefined {
  if (type.kind === "bool") return { dtype: "|b1", kind: "u8" };
  if (type.kind === "timestamp") return realCell("f64");
  if (isComplexKind(type.kind)) {
    const { dtype, kind } = realCell(type.kind === "cf32" ? "f32" : "f64");
    return { dtype: `${dtype[0]}c${kind === "f32" ? 8 : 16}`, kind, complex: true };
  }
  const kind = packedKind(type);
  return kind && realCell(kind);
}

/** The block that a table's numbers make, or why they make none. */
export function blockOf(table: Level): Block | string {
  const series = seriesOf(table);
  const columns = (series.at(-1)?.inner ?? table).scalars.filter(({ type }) => cellOf(type));
  const cells = columns.flatMap(({ type }) => cellOf(type) ?? []);
  if (cells.length === 0) return "there are no numbers to export";
  const same = cells.every(({ dtype }) => dtype === cells[0].dtype);
  if (!same && cells.some(({ kind, complex }) => complex || kind === "i64" || kind === "u64")) {
    return "no one type of number holds all the fields exactly";
  }
  const rank = series.reduce((sum, { type }) => sum + (type.kind === "array" ? type.rank : 0), 0);
  return { table, columns, cell: same ? cells[0] : realCell("f64"), rank };
}

function encode({ columns, cell }: Block, items: Items): Uint8Array {
  if (ArrayBuffer.isView(items)) return bytesOf(items);
  const numbers = numbersOf(cell.kind, items.length * columns.length * (cell.complex ? 2 : 1));
  for (let i = 0, at = 0; i < items.length; i++) {
    for (const column of columns) {
      const value = valueAt(items[i], column);
      if (cell.complex) {
        numbers[at++] = (value as LabviewComplex).re;
        numbers[at++] = (value as LabviewComplex).im;
      } else if (column.type.kind === "timestamp") numbers[at++] = (value as LabviewTimestamp).secondsSince1904;
      else numbers[at++] = typeof value === "bigint" ? value : Number(value);
    }
  }
  return bytesOf(numbers);
}

/** One record's numbers in row-major order, and the size of each array around them. */
export function flatten(block: Block, record: LabviewValue): { shape: number[]; runs: Uint8Array[] } {
  const sizes: number[] = [];
  const runs: Uint8Array[] = [];
  const addItems = (items: Items, rank: number, inner: Level, axis: number): void => {
    if ((sizes[axis] ??= items.length) !== items.length) {
      throw new UsageError(`arrays of ${sizes[axis]} and ${items.length} elements make no block; use --to csv or json`);
    }
    if (rank === 1 && !inner.series) return void runs.push(encode(block, items));
    for (let i = 0; i < items.length; i++) {
      if (rank > 1) addItems(items[i] as Items, rank - 1, inner, axis + 1);
      else add(inner, items[i], axis + 1);
    }
  };
  const add = ({ series }: Level, value: LabviewValue, axis: number): void => {
    if (!series) return void runs.push(encode(block, [value]));
    const { type, inner } = series;
    if (type.kind === "array") addItems(valueAt(value, series) as Items, type.rank, inner, axis);
    else add(inner, (valueAt(value, series) as LabviewWaveform).samples, axis);
  };
  add(block.table, record, 0);
  return { shape: Array.from({ length: block.rank }, (_, axis) => sizes[axis] ?? 0), runs };
}
