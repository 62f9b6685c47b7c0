// `--lazy`: a value that has a size is stepped over, and read when it is first asked for.
import { inInstance, type Reader } from "./faults.js";
import { withPartial } from "./partial.js";
import type { Stream } from "./stream.js";

/** Reads the value, with the stream put back at its start. `index` is that of an item, or else -1. */
export type ReadLater = (size: number, index: number) => unknown;

type Slots = Record<string, unknown>;

const accessors = /* @__PURE__ */ new Map<string, PropertyDescriptor>();

/** All readers share it, and so keep one shape. The function, and then its value, is kept with "$" before the name. */
function accessorOf(field: string): PropertyDescriptor {
  const slot = `$${field}`;
  const accessor = {
    enumerable: true,
    configurable: true,
    get(this: Slots): unknown {
      const held = this[slot];
      return typeof held === "function" ? (this[slot] = held()) : held;
    },
    set(this: Slots, value: unknown): void {
      this[slot] = value;
    },
  };
  accessors.set(field, accessor);
  return accessor;
}

function pushLater(items: unknown[], read: () => unknown): void {
  const index = items.length;
  const set = (value: unknown): unknown => Object.defineProperty(items, index, { value, writable: true })[index];
  Object.defineProperty(items, index, { enumerable: true, configurable: true, get: () => set(read()), set });
}

/** Steps over `size` bytes, which `read` will make `field` of `reader`, or else the next of its `items`. */
export function defer(
  reader: Reader,
  field: string,
  io: Stream,
  size: number,
  read: ReadLater,
  items?: unknown[],
): void {
  const [{ mark }, index] = [io, items?.length ?? -1];
  io.skip(size);
  const readNow = (): unknown => {
    const { mark: latest } = io;
    io.restore(mark);
    try {
      return read(size, index);
    } catch (error) {
      throw withPartial(inInstance(error, reader, field.replace("$", ""), index), () => reader._root ?? reader);
    } finally {
      io.restore(latest);
    }
  };
  if (items) return pushLater(items, readNow);
  Object.defineProperty(reader, field, accessors.get(field) ?? accessorOf(field));
  Reflect.set(reader, field, readNow);
}
