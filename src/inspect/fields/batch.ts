// The recorder of a further reading, for a list whose items a facade adds to later, as PE's does with symbols' names.
// Its items are complete only when the reading is, so they are taken as many at a time as there is memory for.
import type { Budget, FieldNode, Route, Visitor } from "./field-node.js";
import type { List } from "./folding.js";
import type { Places } from "./places.js";
import { FieldRecorder } from "./recorder.js";

/** The share of the budget's objects that a batch may have as nodes. */
const SHARE = 1 / 10;

export class Batch extends FieldRecorder {
  /** The item that the next batch begins with, if this one is full. */
  next: Route | undefined;
  private readonly visitor: Visitor;
  private readonly most: number;
  private readonly names = new Set<string>();
  private target: { readonly list: List; readonly node: FieldNode; readonly nodesBefore: number } | undefined;
  private ended = false;

  constructor(places: Places, budget: Budget, first: Route, visitor: Visitor) {
    super(places, budget);
    this.goal = first;
    this.visitor = visitor;
    this.most = budget.objects * SHARE;
  }

  get items(): FieldNode[] {
    return this.target?.node.children?.filter(({ name }) => this.names.has(name)) ?? [];
  }

  protected override homeFor(list: List, offset: number, home: FieldNode): FieldNode | undefined {
    if (!this.isGoal(list, this.target?.list)) return super.homeFor(list, offset, home);
    if (this.ended || this.next) return undefined;
    this.target ??= { list, node: home, nodesBefore: this.tally.nodes };
    if (this.tally.nodes - this.target.nodesBefore > this.most) return void (this.next = list.routeTo(list.items));
    const choice = this.visitor.choose(list.items, offset);
    this.ended = choice === "stop";
    if (choice !== "take") return undefined;
    this.names.add(`[${list.items}]`);
    return home;
  }
}
