import type * as Zlib from "node:zlib";

interface Platform {
  readonly process?: { getBuiltinModule?(id: "node:zlib"): typeof Zlib };
}

/**
 * Node's zlib, from 20.16 on, which inflates about twice as fast as pako. It is asked for and not imported, so that a
 * bundler for browsers sees nothing to replace.
 */
export function platformZlib(): typeof Zlib | undefined {
  return (globalThis as Platform).process?.getBuiltinModule?.("node:zlib");
}
