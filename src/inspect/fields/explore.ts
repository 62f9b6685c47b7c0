// Asks readers for the instances that nothing has needed yet.
import type { Reader } from "../../runtime/faults.js";
import { keptInstance } from "../../runtime/members.js";
import { ParseError } from "../../runtime/parse-error.js";
import { identityOf, scalarsOf } from "../../runtime/pointers.js";
import { labelOf } from "../../runtime/trace.js";
import { type FieldNode, pathOf, placeOf } from "./field-node.js";
import { gettersOf } from "./readers.js";
import { type FieldRecorder, MOST_DEPTH } from "./recorder.js";

interface Step {
  readonly node: FieldNode;
  readonly above: Step | undefined;
  /** From the root of a description. It is worked out when it is first needed. */
  path?: string;
  identity?: string;
}

function pathTo(step: Step): string {
  return (step.path ??= pathOf(step.above ? pathTo(step.above) : "", step.node));
}

/**
 * Whether the step is within a structure just like its own, and so would lead round in a circle. References end most
 * circles, but not one through a list that was abandoned.
 */
function closesCircle(step: Step, reader: Reader): boolean {
  step.identity = `${placeOf(step.node)} ${scalarsOf(reader)}`;
  let { above } = step;
  while (above && above.identity !== step.identity) above = above.above;
  return above !== undefined;
}

/** Replaces each instance whose structure is shown in another place with a reference to that. */
function referToShown(recorder: FieldRecorder, step: Step, reader: Reader): void {
  for (const child of step.node.children ?? []) {
    const identity = child.children && identityOf(keptInstance(reader, child.name));
    if (identity === undefined) continue;
    const path = pathOf(pathTo(step), child);
    const first = recorder.shownAt.get(identity) ?? path;
    if (first === path) recorder.shownAt.set(identity, path);
    else recorder.refer(reader, child, first);
  }
}

function readInstances(recorder: FieldRecorder, node: FieldNode, reader: Reader, depth: number): void {
  for (const [name, get] of gettersOf(reader)) {
    const fault = recorder.attempt(() => {
      if (depth < MOST_DEPTH) return get.call(reader);
      throw new ParseError("limit", "structures are nested too deeply", { offset: node.offset, field: name });
    });
    if (fault) (node.children ??= []).push({ name, error: fault.reason });
  }
}

/**
 * Reads every instance below each root in turn, and so on below those, and labels the structures.
 *
 * @param path That of the roots.
 */
export function explore(recorder: FieldRecorder, roots: readonly FieldNode[], path = ""): void {
  // Tables may point at each other, and a facade reads again what its root has. One visit to each place ends both.
  const visited = new Set<string>();
  const isNew = (step: Step, reader: Reader): boolean => {
    if (recorder.byDescription) return !closesCircle(step, reader);
    return visited.size < visited.add(placeOf(step.node)).size;
  };
  for (const root of roots) {
    let level: Step[] = [{ node: root, above: undefined, path }];
    for (let depth = 0; level.length > 0; depth++) {
      const next: Step[] = [];
      for (const step of level) {
        const { node } = step;
        const reader = recorder.readerAt(node);
        if (reader && !recorder.hasFailed(reader) && gettersOf(reader).length > 0 && isNew(step, reader))
          readInstances(recorder, node, reader, depth);
        if (reader) recorder.attempt(() => (node.label = labelOf(reader) || undefined));
        if (recorder.byDescription && reader) referToShown(recorder, step, reader);
        if (recorder.byDescription && node.rest && step.above) node.rest.path = pathTo(step.above);
        for (const child of node.children ?? []) next.push({ node: child, above: step });
      }
      level = next;
    }
  }
}
