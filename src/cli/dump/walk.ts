import { ParseError } from "../../index.js";
import type { FieldNode, Fields } from "../../inspect/fields/field-node.js";

/** Visits each node in turn. With `source`, a fold's items are read again and visited in its place. */
export function eachNode(
  nodes: readonly FieldNode[],
  source: Fields | undefined,
  visit: (node: FieldNode) => void,
): void {
  for (const node of nodes) {
    if (!source || !node.rest) visit(node);
    else {
      const fault = source.unfold(node, { choose: () => "take", take: visit });
      if (fault) throw new ParseError(fault.code, fault.reason, fault);
    }
  }
}
