// Opens a part of a folded list.
import { ParseError } from "../../index.js";
import { type FieldNode, type Fields, type Rest, subscripted, type Visitor } from "../../inspect/fields/field-node.js";

const ITEMS_AT_ONCE = 100;
/** How many items before the one that is sought are opened with it. */
const ITEMS_BEFORE = 10;

function read(fields: Fields, fold: FieldNode, visitor: Visitor): void {
  const fault = fields.unfold(fold, visitor);
  if (fault) throw new ParseError(fault.code, fault.reason, fault);
}

/** The index of the last item to begin at or before `offset`. */
function indexAt(fields: Fields, fold: FieldNode, offset: number, end: number): number {
  let found = 0;
  const choose: Visitor["choose"] = (index, start) => {
    if (start > offset || index >= end) return "stop";
    found = index;
    return "skip";
  };
  read(fields, fold, { choose, take: () => undefined });
  return found;
}

/** Items of `fold`, the first or those around `offset`, between folds for what lies before and after them. */
export function unfoldPart(fields: Fields, fold: FieldNode, offset: number | undefined): FieldNode[] {
  const { rest, folded } = fold;
  if (!rest) return [fold];
  const first = rest.route.index;
  const end = typeof folded === "number" ? first + folded : Infinity;
  const from = offset === undefined ? first : Math.max(first, indexAt(fields, fold, offset, end) - ITEMS_BEFORE);
  const part = (index: number, to: number, span: Pick<Rest, "start" | "end">): FieldNode => ({
    name: subscripted(fold, "…"),
    folded: to === Infinity ? "more" : to - index,
    rest: { ...rest, ...span, route: { ...rest.route, index }, number: rest.number + index - first },
  });

  const nodes: FieldNode[] = [];
  let after: FieldNode | undefined;
  read(fields, fold, {
    choose(index, start) {
      if (index < from) return "skip";
      if (index === from && from > first && nodes.length === 0) nodes.push(part(first, from, { ...rest, end: start }));
      if (index < Math.min(end, from + ITEMS_AT_ONCE)) return "take";
      if (index < end) after = part(index, end, { ...rest, start });
      return "stop";
    },
    take: (item) => nodes.push(item),
  });
  return after ? [...nodes, after] : nodes;
}
