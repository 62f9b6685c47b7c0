// The names of codes and flags, which the description's enums give.
import { hex } from "../runtime/text.js";

type Enum = Readonly<Record<string, number>>;

const inverses = /* @__PURE__ */ new WeakMap<Enum, Map<number, string>>();

export function nameOf(names: Enum, value: number): string | undefined {
  let inverse = inverses.get(names);
  if (!inverse) inverses.set(names, (inverse = new Map(Object.entries(names).map(([name, code]) => [code, name]))));
  return inverse.get(value);
}

/** The name of each set bit, lowest first. A bit that has none is given in hex. */
export function flagNames(names: Enum, flags: number): string[] {
  const set: string[] = [];
  for (let rest = flags; rest !== 0; rest &= rest - 1) {
    const bit = (rest & -rest) >>> 0;
    set.push(nameOf(names, bit) ?? hex(bit));
  }
  return set;
}
