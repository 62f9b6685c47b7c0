// What can be told of a generated reader from outside.

type Getters = [name: string, get: () => unknown][];

const known = new WeakMap<object, Getters>();

/** The getters of an object's class. */
export function gettersOf(target: object): Getters {
  const prototype = Object.getPrototypeOf(target) as object;
  let getters = known.get(prototype);
  if (!getters) {
    const members = Object.entries(Object.getOwnPropertyDescriptors(prototype));
    known.set(prototype, (getters = members.flatMap(([name, { get }]): Getters => (get ? [[name, get]] : []))));
  }
  return getters;
}

export function isInstance(reader: object, name: string): boolean {
  return name in Object.getPrototypeOf(reader);
}

/** Has the fields that a failed reader never got to throw. The instances of its parts would take them for absent. */
export function guardUnread(reader: object): void {
  const get = (prototype: object, name: string | symbol, receiver: object): unknown => {
    if (typeof name === "string" && /^[a-z]/.test(name) && !(name in prototype))
      throw new TypeError(`${name} is unread`);
    return Reflect.get(prototype, name, receiver);
  };
  Object.setPrototypeOf(reader, new Proxy(Object.getPrototypeOf(reader), { get }));
}
