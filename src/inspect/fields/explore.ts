// Asks readers for the instances that the facade had no use for.
import { labelOf } from "../../runtime/trace.js";
import { type FieldNode, placeOf } from "./field-node.js";
import { gettersOf } from "./readers.js";
import { type FieldRecorder, MOST_DEPTH } from "./recorder.js";

/** Reads every instance below each root in turn, and so on below those, and labels the structures. */
export function explore(recorder: FieldRecorder, roots: readonly FieldNode[]): void {
  // Tables may point at each other; one visit to each place ends that.
  const visited = new Set<string>();
  const visit = (node: FieldNode, depth: number): void => {
    const reader = recorder.readerAt(node);
    if (!reader) return;
    const getters = recorder.hasFailed(reader) ? [] : gettersOf(reader);
    if (getters.length > 0 && !visited.has(placeOf(node))) {
      visited.add(placeOf(node));
      for (const [name, get] of getters) {
        const fault = depth < MOST_DEPTH ? recorder.attempt(() => get.call(reader))?.reason : "it is nested too deeply";
        if (fault) (node.children ??= []).push({ name, error: fault });
      }
    }
    recorder.attempt(() => {
      const label = labelOf(reader);
      if (label) node.label = label;
    });
  };
  for (const root of roots) {
    for (let level = [root], depth = 0; level.length > 0; depth++) {
      for (const node of level) visit(node, depth);
      level = level.flatMap(({ children }) => children ?? []);
    }
  }
}
