// Results are data: their facts are own, enumerable members, and every member works through a Proxy. That rules out
// private instance fields and WeakMaps, which do not know an object behind a Proxy, and getters on the prototype for facts.

/**
 * What the methods of a result need, kept where spread, cloning and comparison do not look. A class holds it as a
 * static `#private` member, which is reached without the instance, and keeps a look-alike object from passing for its type.
 */
export class Hidden<State> {
  private readonly key = Symbol("state");

  set(owner: object, state: State): void {
    // Behind a function, the state is not wrapped in further proxies. A Proxy may replace only a writable member.
    Object.defineProperty(owner, this.key, { value: () => state, writable: true });
  }

  /** For a state of only numbers and functions, which a Proxy leaves alone. It saves memory where owners are many. */
  setFlat(owner: object, state: State & object): void {
    Object.defineProperty(owner, this.key, { value: state, writable: true });
  }

  of(owner: object): State {
    const held = (owner as Record<symbol, State | (() => State)>)[this.key];
    return typeof held === "function" ? (held as () => State)() : held;
  }
}

/** Calls `compute` when its value is first asked for. If it throws, it is called again the next time. */
export function once<T>(compute: () => T): () => T {
  let known: { value: T } | undefined;
  return () => (known ??= { value: compute() }).value;
}

/** Gives `owner` facts that are computed when they are first read. A class states each with `declare`. */
export function defineLazy<Owner extends object>(owner: Owner, members: { [K in keyof Owner]?: () => Owner[K] }): void {
  for (const [name, compute] of Object.entries(members as Record<string, () => unknown>)) {
    Object.defineProperty(owner, name, { get: once(compute), enumerable: true, configurable: true });
  }
}
