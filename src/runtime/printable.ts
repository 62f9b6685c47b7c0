// Readers in Node's console.
import { membersOf } from "./members.js";

/** Node finds circles by identity, so a reader is always shown by the same object. */
const views = /* @__PURE__ */ new WeakMap<object, Record<string, unknown>>();

function inspect(this: object, depth: number): object {
  const { name } = this.constructor;
  // eslint-disable-next-line @typescript-eslint/no-extraneous-class -- it only gives Node the name to show
  const view = views.get(this) ?? (new { [name]: class {} }[name]() as Record<string, unknown>);
  views.set(this, view);
  const { fields, instances } = membersOf(this);
  for (const member of [...fields, ...instances]) {
    try {
      // Past the depth that is shown, no instance is read.
      view[member] = depth < 0 ? view[member] : Reflect.get(this, member);
    } catch (error) {
      view[member] = `<${error}>`;
    }
  }
  return view;
}

/** Has `console.log` show these classes' instances, and hide `_io`, `_parent` and `_root`. */
export function printable(...types: { prototype: object }[]): void {
  for (const { prototype } of types)
    Object.defineProperty(prototype, Symbol.for("nodejs.util.inspect.custom"), { value: inspect, writable: true });
}
