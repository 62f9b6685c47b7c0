// Asks readers for the instances that nothing has needed yet.
import type { Reader } from "../../runtime/faults.js";
import { ParseError } from "../../runtime/parse-error.js";
import { labelOf } from "../../runtime/trace.js";
import { type FieldNode, placeOf } from "./field-node.js";
import { gettersOf } from "./readers.js";
import { type FieldRecorder, MOST_DEPTH } from "./recorder.js";

interface Step {
  readonly node: FieldNode;
  readonly above: Step | undefined;
  identity?: string;
}

/** Two readers of one type at one place differ only in their parameters, which are among their plain members. */
function identityOf(node: FieldNode, reader: Reader): string {
  const plain = Object.entries(reader).filter(([name, value]) => /^[a-z]/.test(name) && typeof value !== "object");
  return `${placeOf(node)} ${plain.join()}`;
}

/** Whether the step is within a structure just like its own, and so would lead round in a circle. */
function closesCircle(step: Step, reader: Reader): boolean {
  step.identity = identityOf(step.node, reader);
  let { above } = step;
  while (above && above.identity !== step.identity) above = above.above;
  return above !== undefined;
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

/** Reads every instance below each root in turn, and so on below those, and labels the structures. */
export function explore(recorder: FieldRecorder, roots: readonly FieldNode[]): void {
  // Tables may point at each other, and a facade reads again what its root has. One visit to each place ends both.
  const visited = new Set<string>();
  const isNew = (step: Step, reader: Reader): boolean => {
    if (recorder.byDescription) return !closesCircle(step, reader);
    return visited.size < visited.add(placeOf(step.node)).size;
  };
  for (const root of roots) {
    let level: Step[] = [{ node: root, above: undefined }];
    for (let depth = 0; level.length > 0; depth++) {
      const next: Step[] = [];
      for (const step of level) {
        const { node } = step;
        const reader = recorder.readerAt(node);
        if (reader && !recorder.hasFailed(reader) && gettersOf(reader).length > 0 && isNew(step, reader))
          readInstances(recorder, node, reader, depth);
        if (reader) recorder.attempt(() => (node.label = labelOf(reader) || undefined));
        for (const child of node.children ?? []) next.push({ node: child, above: step });
      }
      level = next;
    }
  }
}
