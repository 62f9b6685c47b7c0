// The columns of a list: one for each value that any of its items holds, named by the path to that.
import { hexBytes } from "../../runtime/text.js";
import { isReader } from "../../runtime/plain.js";
import type { MemberFacts } from "../../runtime/trace.js";
import { UsageError } from "../errors.js";
import type { ArrayType, Cell } from "../table/table.js";
import type { DescribedList, Step } from "./lists.js";
import { isBytes, isList, partsOf, type Taker } from "./parts.js";

/** As many as a spreadsheet has. */
const MOST_COLUMNS = 2 ** 14;

/** A place within an item. It is a column if any item has a value there. */
export class Slot {
  readonly path: string;
  readonly depth: number;
  readonly inner = new Map<Step, Slot>();
  /** How many items have a value here. */
  count = 0;
  /** The arrays that would hold those that are numbers. */
  readonly types = new Set<ArrayType>();
  hasText = false;
  /** Whether it has an integer that a double cannot hold. */
  isWide = false;

  constructor(path: string, depth: number) {
    this.path = path;
    this.depth = depth;
  }

  /** This slot and those within it, in the order of the description. */
  all(): Slot[] {
    return [this, ...[...this.inner.values()].flatMap((slot) => slot.all())];
  }
}

export type Visit = (slot: Slot, value: number | bigint | boolean | string | Uint8Array, facts: MemberFacts) => void;

export function cellOf(value: Parameters<Visit>[1]): Cell {
  return typeof value === "object" ? hexBytes(value) : value;
}

/** The array for a number whose type the description does not state. */
function arrayFor(value: number | bigint | boolean): ArrayType {
  if (typeof value !== "bigint") return typeof value === "boolean" ? Uint8Array : Float64Array;
  if (BigInt.asIntN(64, value) === value) return BigInt64Array;
  return BigInt.asUintN(64, value) === value ? BigUint64Array : Float64Array;
}

const note: Visit = (slot, value, facts) => {
  slot.count++;
  if (typeof value === "object" || typeof value === "string") return void (slot.hasText = true);
  if (typeof value === "bigint") slot.isWide ||= BigInt(Number(value)) !== value;
  if (!facts.arrays) slot.types.add(arrayFor(value));
  else for (const type of facts.arrays) slot.types.add(type as ArrayType);
};

export class Columns {
  readonly list: DescribedList;
  readonly top = new Slot("", 0);
  rows = 0;
  private readonly taker: Taker;
  private made = 0;

  private constructor(list: DescribedList, taker: Taker) {
    this.list = list;
    this.taker = taker;
  }

  /** Goes through the list once. */
  static async of(list: DescribedList, taker: Taker): Promise<Columns> {
    const columns = new Columns(list, taker);
    const { top } = columns;
    for await (const { items, facts } of list.runs()) {
      columns.rows += items.length;
      if (!ArrayBuffer.isView(items) || typeof items[0] === "bigint") {
        for (let i = 0; i < items.length; i++) columns.walk(items[i], facts, note);
      } else {
        top.count += items.length;
        top.types.add(items.constructor as ArrayType);
      }
      if (items.length === 0) for (const type of facts.arrays ?? []) top.types.add(type as ArrayType);
    }
    return columns;
  }

  /** Those that any item has a value in. An empty list has one. */
  slots(): Slot[] {
    const slots = this.top.all().filter(({ count }) => count > 0);
    return slots.length > 0 ? slots : [this.top];
  }

  /** Visits each value of an item. */
  walk(value: unknown, facts: MemberFacts, visit: Visit, slot = this.top): void {
    if (typeof value !== "object" || isBytes(value, facts)) {
      if (value !== undefined) visit(slot, value as Parameters<Visit>[1], facts);
    } else if (isList(value)) {
      for (let i = 0; i < value.length; i++) this.walk(value[i], facts, visit, this.within(slot, i));
    } else if (isReader(value)) {
      for (const part of partsOf(value))
        this.walk(this.taker.take(value, part, slot.depth), part, visit, this.within(slot, part.name));
    }
  }

  private within(outer: Slot, step: Step): Slot {
    let slot = outer.inner.get(step);
    if (slot) return slot;
    if (++this.made > MOST_COLUMNS) {
      const inner = `${this.list.path}.${outer.path.replace(/\[\d+\]/g, "")}`;
      throw new UsageError(
        `${this.list.path} has too many columns; export it to json, or a part such as --field ${inner}`,
      );
    }
    const path = typeof step === "number" ? `${outer.path}[${step}]` : outer.path ? `${outer.path}.${step}` : step;
    outer.inner.set(step, (slot = new Slot(path, outer.depth + 1)));
    return slot;
  }
}
