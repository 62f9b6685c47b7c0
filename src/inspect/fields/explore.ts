// Asks readers for the instances that the facade had no use for.
import { type FieldNode, placeOf } from "./field-node.js";
import type { FieldRecorder } from "./recorder.js";

/** The getters of an object's class, each bound to it. */
export function gettersOf(target: object): [name: string, get: () => unknown][] {
  const members = Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(target)));
  return members.flatMap(([name, { get }]) => (get ? [[name, get.bind(target)]] : []));
}

/** Reads every instance below each root in turn, and so on below those. */
export function explore(recorder: FieldRecorder, roots: readonly FieldNode[]): void {
  // Tables may point at each other; one visit to each place ends that.
  const visited = new Set<string>();
  for (const root of roots) {
    const queue = [root];
    for (const node of queue) {
      const reader = recorder.readerAt(node);
      if (reader && !visited.has(placeOf(node))) {
        visited.add(placeOf(node));
        for (const [name, get] of gettersOf(reader)) {
          const fault = recorder.attempt(get);
          if (fault) (node.children ??= []).push({ name, error: fault.reason });
        }
      }
      for (const child of node.children ?? []) queue.push(child);
    }
  }
}
