// `error.partial`. It is put together only when it is asked for, so that a fault which is got over costs little.
import { inField as addField, type Reader } from "./faults.js";
import { storedAt } from "./members.js";
import { ParseError } from "./parse-error.js";
import { checkStream } from "./stream-of.js";

/** For each error on its way out: gives what there is of the value whose reading it has just ended. */
const remains = /* @__PURE__ */ new WeakMap<object, () => unknown>();
const partials = /* @__PURE__ */ new WeakSet<object>();

/** Whether the reader failed halfway. That is known once `partial` has been asked for. */
export function isPartial(reader: object): boolean {
  return partials.has(reader);
}

export function keepRemains(error: object, give: () => unknown): void {
  remains.set(error, give);
}

export function withPartial(error: unknown, get: () => Reader): unknown {
  return error instanceof ParseError ? Object.defineProperty(error, "partial", { get, configurable: true }) : error;
}

/** Adds `field` to the error's path, and keeps `reader` as far as it got. The last that the error leaves is the root. */
export function inField(thrown: unknown, reader: Reader, field: string, index = -1): unknown {
  checkStream(reader);
  const error = addField(thrown, reader, field, index);
  if (!(error instanceof ParseError)) return error;
  const inner = remains.get(thrown as object);
  const give = (): Reader => {
    if (partials.has(reader)) return reader;
    const list = storedAt(reader, field);
    // An item is stored before it is checked.
    if (index >= 0 && Array.isArray(list)) list.splice(index);
    else if (index < 0 && inner) Reflect.set(reader, field, inner());
    partials.add(reader);
    return reader;
  };
  keepRemains(error, give);
  return withPartial(error, give);
}
