// What can be told of a generated reader from outside, without reading any more of it.

export interface Members {
  /** Its parameters and fields. */
  readonly fields: readonly string[];
  /** The getters of its class. */
  readonly instances: readonly string[];
}

const isPublic = (name: string): boolean => /^([a-z]|_unnamed\d+$)/.test(name);

export function membersOf(reader: object): Members {
  const instances: string[] = [];
  for (let type = reader; (type = Object.getPrototypeOf(type));)
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(type))) if (get) instances.push(name);
  return { fields: Object.keys(reader).filter(isPublic), instances: instances.filter(isPublic) };
}

export const storedAt = (holder: object, key: PropertyKey): unknown =>
  Object.getOwnPropertyDescriptor(holder, key)?.value;

/** The value of an instance that has been read. It is kept under its name with "$" before it. */
export function keptInstance(reader: object, name: string): unknown {
  return storedAt(reader, `$${name}`);
}

/** Frees that value. It is read again if it is asked for. */
export function forgetInstance(reader: object, name: string): void {
  Reflect.set(reader, `$${name}`, undefined);
}

/** Whether a field, or an item of a list, was put off and has not been read yet. */
export function isDeferred(holder: object, key: string | number): boolean {
  if (typeof key === "string") return typeof storedAt(holder, `$${key}`) === "function";
  return Object.getOwnPropertyDescriptor(holder, key)?.get !== undefined;
}

/** As `Object.entries`, but a deferred field is undefined. */
export function storedIn(reader: object): [string, unknown][] {
  return Object.keys(reader).map((key) => [key, storedAt(reader, key)]);
}

/** Where the latest search ended. Items that all have one fault are looked for in turn. */
let latest = 0;

/** As `indexOf`, but deferred items are left unread. */
export function indexIn(list: readonly unknown[], item: unknown): number {
  for (let i = latest, { length } = list; i < latest + length; i++)
    if (storedAt(list, i % length) === item) return (latest = i % length);
  return -1;
}
