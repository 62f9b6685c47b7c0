// Decides which items of a list get nodes.
import type { Budget, FieldNode, Route } from "./field-node.js";
import type { Tally } from "./halt.js";

/** An item may refer to the first of its list and to those just before it, so this many of each stay in memory. */
const ITEMS_IN_REACH = 8192;

/** The items of a repeated field, or the readers of one type that a facade makes. */
export class List {
  /** The same in each reading of a file. */
  readonly key: string;
  /** How many items have begun. */
  items = 0;
  /** Stands for the items that have no nodes. */
  fold: FieldNode | undefined;
  /** The item that this reading must come to, whatever the budget, if the list is on its way. */
  readonly sought: number | undefined;
  private readonly outer: Route | undefined;
  private readonly nodesBefore: number;
  /** What the readers held when the list began to free its items. */
  private plateau = 0;

  /** @param goal What a further reading is after. */
  constructor(key: string, outer: Route | undefined, nodesBefore: number, goal: Route | undefined) {
    this.key = key;
    this.outer = outer;
    this.nodesBefore = nodesBefore;
    let step = goal;
    while (step && step.list !== key) step = step.outer;
    this.sought = step?.index;
  }

  routeTo(index: number): Route {
    return { list: this.key, index, outer: this.outer };
  }

  /** Whether the next item gets a node, when the tree has `nodes` of them. */
  hasRoom(nodes: number, budget: Budget): boolean {
    if (this.items === 0 || this.items === this.sought) return true;
    if (this.fold) return false;
    return this.items < budget.items && nodes < budget.nodes && nodes - this.nodesBefore < budget.listNodes;
  }

  /** Counts the next item among the folded ones. */
  foldNext(offset: number, decoded: boolean): FieldNode {
    const { items: index } = this;
    const rest = this.fold?.rest ?? { route: this.routeTo(index), number: index, start: offset, end: offset, decoded };
    this.fold ??= { name: `[${index}…]`, offset, ...(decoded && { decoded }), folded: 0, rest };
    this.fold.folded = index - rest.route.index + 1;
    rest.end = Math.max(rest.end, offset + 1);
    return this.fold;
  }

  /** Frees an item that the reader `owner` has collected in its field `name`, and that is now out of reach. */
  release(owner: object, name: string, tally: Tally): void {
    if (this.items < 2 * ITEMS_IN_REACH) return;
    // An instance is kept under its name with "$" before it.
    const collected: unknown = Reflect.get(owner, Object.hasOwn(owner, name) ? name : `$${name}`);
    if (!Array.isArray(collected) || typeof collected[0] === "number") return;
    collected[this.items - ITEMS_IN_REACH] = undefined;
    tally.values = this.plateau ||= tally.values;
  }

  /** How many items have been folded so far. */
  get folded(): number {
    return this.items - (this.fold?.rest?.route.index ?? this.items);
  }
}
