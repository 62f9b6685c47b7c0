// The recorder of a further reading, which hands over the items of one folded list and keeps none of them.
import type { Reader } from "../../runtime/faults.js";
import { storedIn } from "../../runtime/members.js";
import { finishItem } from "./assemble.js";
import { explore } from "./explore.js";
import {
  type Budget,
  type FieldNode,
  pathOf,
  placeOf,
  type Rest,
  type Route,
  subscripted,
  type Visitor,
} from "./field-node.js";
import type { List } from "./folding.js";
import { Halt } from "./halt.js";
import type { Places } from "./places.js";
import { FieldRecorder } from "./recorder.js";

/** What is known from the reading that made the tree. */
export interface FirstReading {
  /** The reader that each folded list is a field of, by the list's key. */
  readonly owners: ReadonlyMap<string, Reader>;
  /** The places of the structures in the tree. */
  readonly shown: ReadonlySet<string>;
}

/** An item that is being read. */
interface Taken {
  /** The item is its only child. */
  readonly holder: FieldNode;
  readonly index: number;
  readonly readers: Reader[];
  readonly before: { readonly loose: number; readonly nodes: number };
}

/** Lets an item that is still being read see the fields that follow its list, as the first reading found them. */
function fillIn(reader: Reader | undefined, finished: Reader | undefined): void {
  for (; reader && finished; [reader, finished] = [reader._parent, finished._parent]) {
    // An instance is kept under its name with "$" before it.
    for (const [name, value] of storedIn(finished)) {
      if (name.startsWith("$") || Object.hasOwn(reader, name)) continue;
      const get = Reflect.get.bind(undefined, finished, name);
      // What was put off stays so.
      Object.defineProperty(reader, name, value === undefined ? { get } : { value, writable: true });
    }
  }
}

export class Unfolder extends FieldRecorder {
  private readonly fold: FieldNode;
  private readonly rest: Rest;
  private readonly visitor: Visitor;
  private readonly first: FirstReading;
  private repeats = 0;
  private target: List | undefined;
  private taken: Taken | undefined;

  constructor(places: Places, budget: Budget, fold: FieldNode, rest: Rest, visitor: Visitor, first: FirstReading) {
    super(places, budget);
    this.fold = fold;
    this.rest = rest;
    this.goal = rest.route;
    this.visitor = visitor;
    this.first = first;
  }

  /** Hands over the item in hand, once the next begins or the reading ends. */
  flush(): void {
    const { taken, rest } = this;
    const item = taken?.holder.children?.[0];
    if (!taken || !item) return void (this.taken = undefined);
    // A fault in an instance ends all that is open, which must not be the list.
    this.apart([], () => {
      explore(this, [item], pathOf(rest.path ?? "", item));
      explore(
        this,
        this.loose.slice(taken.before.loose).map(({ node }) => node),
      );
    });
    finishItem(item, this.loose.splice(taken.before.loose));
    item.name = subscripted(this.fold, rest.number + taken.index - rest.route.index);
    this.drop(taken);
    this.visitor.take(item);
  }

  protected override homeFor(list: List, offset: number, home: FieldNode): FieldNode | undefined {
    if (!this.isGoal(list, this.target)) return super.homeFor(list, offset, home);
    if (!this.target) fillIn(this.stack.at(-1)?.owner, this.first.owners.get(list.key));
    this.target = list;
    this.flush();
    // A facade may read again what the tree has already.
    if (this.stack.length === 0 && this.first.shown.has(placeOf({ ...home, type: home.name })))
      return void this.repeats++;
    const choice = this.visitor.choose(list.items, offset);
    if (choice === "stop") throw new Halt();
    if (choice === "skip") return undefined;
    const before = { loose: this.loose.length, nodes: this.tally.nodes };
    this.taken = { holder: { name: "" }, index: list.items - this.repeats, readers: [], before };
    // Each item has the whole budget.
    this.tally.nodes = 0;
    return this.taken.holder;
  }

  protected override leave(): void {
    const list = this.stack.pop()?.list;
    if (!list || list !== this.target) return;
    this.flush();
    throw new Halt();
  }

  protected override remember(reader: Reader, node: FieldNode, route: Route | undefined): void {
    super.remember(reader, node, route);
    this.taken?.readers.push(reader);
  }

  protected override readAgain(list: List): void {
    super.readAgain(list);
    if (list === this.target && this.taken) this.drop(this.taken);
  }

  private drop({ readers, before }: Taken): void {
    for (const reader of readers) {
      const node = this.known.get(reader)?.node;
      if (node) this.readers.delete(node);
      this.known.delete(reader);
    }
    this.tally.nodes = before.nodes;
    this.taken = undefined;
  }
}
