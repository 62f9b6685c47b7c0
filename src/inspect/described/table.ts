// A list of a description as a table.
import type { MemberFacts } from "../../runtime/trace.js";
import { UsageError } from "../errors.js";
import type { ArrayType, Block, Cell, NumericArray, Table } from "../table/table.js";
import { cellOf, Columns, type Slot, type Visit } from "./columns.js";
import { type DescribedList, stepsOf } from "./lists.js";
import { Taker } from "./parts.js";

const CELLS_A_BLOCK = 2 ** 16;

/** Each array, narrowest first, with the others whose every value it holds. */
const HOLDERS: readonly (readonly [ArrayType, ...ArrayType[]])[] = [
  [Uint8Array],
  [Int8Array],
  [Uint16Array, Uint8Array],
  [Int16Array, Uint8Array, Int8Array],
  [Uint32Array, Uint8Array, Uint16Array],
  [Int32Array, Uint8Array, Int8Array, Uint16Array, Int16Array],
  [Float32Array, Uint8Array, Int8Array, Uint16Array, Int16Array],
  [BigUint64Array, Uint8Array, Uint16Array, Uint32Array],
  [BigInt64Array, Uint8Array, Int8Array, Uint16Array, Int16Array, Uint32Array, Int32Array],
];

/** The array that holds all the slots' numbers. An empty cell is NaN, and so needs a float. */
function typeOf(slots: readonly Slot[], rows: number): ArrayType {
  const types = slots.flatMap(({ types, count }) => [...types, ...(count < rows ? [Float32Array] : [])]);
  return HOLDERS.find((holder) => types.every((type) => holder.includes(type)))?.[0] ?? Float64Array;
}

/** The table of the columns `slots`, with numbers in arrays of `types` if those are given. */
function tableFrom(columns: Columns, slots: readonly Slot[], types?: readonly ArrayType[]): Table {
  const { list, top, rows } = columns;
  const length = Math.ceil(CELLS_A_BLOCK / slots.length);
  const places = new Map(slots.map((slot, i) => [slot, i]));
  const isBig = types?.map((type) => type.name.startsWith("Big"));

  function blockOf(items: ArrayLike<unknown>, start: number, count: number, facts: MemberFacts): Block {
    const block = slots.map((slot, i) => {
      if (!types) return new Array<Cell>(count);
      const numbers = new types[i](count);
      return slot.count < rows ? (numbers as Float64Array).fill(NaN) : numbers;
    });
    let row = 0;
    const put: Visit = (slot, value) => {
      const i = places.get(slot);
      if (i === undefined) return;
      block[i][row] = !isBig ? cellOf(value) : isBig[i] ? BigInt(value as number) : Number(value);
    };
    for (; row < count; row++) columns.walk(items[start + row], facts, put);
    return block;
  }

  async function* blocks(): AsyncGenerator<Block> {
    for await (const { items, facts } of list.runs()) {
      if (
        ArrayBuffer.isView(items) &&
        slots[0] === top &&
        slots.length === 1 &&
        (!types || items instanceof types[0])
      ) {
        yield [items as unknown as NumericArray];
        continue;
      }
      for (let at = 0; at < items.length; at += length)
        yield blockOf(items, at, Math.min(length, items.length - at), facts);
    }
  }

  const own = String(stepsOf(list.path).findLast((step) => typeof step === "string"));
  return {
    columns: slots.map(({ path }, i) => ({ name: path || own, type: types?.[i] })),
    rows,
    shape: slots.length === 1 && slots[0] === top ? [] : undefined,
    blocks: blocks(),
  };
}

/** Every value of the items, as cells. Bytes are hex digits. */
export async function tableOf(list: DescribedList, taker: Taker): Promise<Table> {
  const columns = await Columns.of(list, taker);
  return tableFrom(columns, columns.slots());
}

/** The columns of numbers, each in the array that its stated type has. It may have none. */
export async function numbersOf(list: DescribedList): Promise<Table> {
  const columns = await Columns.of(list, new Taker());
  const slots = columns.slots().filter(({ hasText }) => !hasText);
  return tableFrom(
    columns,
    slots,
    slots.map((slot) => typeOf([slot], columns.rows)),
  );
}

/** The columns of numbers, all in one kind of array, and the headings of the others. */
export async function matrixOf(list: DescribedList, taker: Taker): Promise<{ table: Table; others: string[] }> {
  const columns = await Columns.of(list, taker);
  const all = columns.slots();
  const slots = all.filter(({ hasText }) => !hasText);
  if (slots.length === 0) throw new UsageError(`${list.path} holds no numbers; export it to csv or json`);
  const type = typeOf(slots, columns.rows);
  const rounded = type === Float64Array && slots.find(({ isWide }) => isWide);
  if (rounded) {
    const path = [list.path, rounded.path].filter(Boolean).join(".");
    throw new UsageError(`${path} would be rounded in an array of floats; export it to csv, or by itself with --field`);
  }
  const others = all.filter(({ hasText }) => hasText).map(({ path }) => path);
  return {
    table: tableFrom(
      columns,
      slots,
      slots.map(() => type),
    ),
    others,
  };
}
