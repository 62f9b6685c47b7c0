// The fields of a text that no description covers: one list, whose nodes are made only when they are wanted.
import type { Budget, FieldNode, Fields, Trace, Visitor } from "./field-node.js";

export interface Entry {
  readonly offset: number;
  /** Valid until the next entry is asked for. */
  node(): FieldNode;
}

/** About as many nodes as an entry has. */
const NODES_AN_ENTRY = 16;

export class ListedFields implements Fields {
  private readonly entries: () => Iterable<Entry>;
  private readonly outcome: Omit<Trace, "fields">;
  private readonly size: number;
  private readonly most: number;

  /** @param size That of the text. */
  constructor(entries: () => Iterable<Entry>, outcome: Omit<Trace, "fields">, size: number, budget: Budget) {
    this.entries = entries;
    this.outcome = outcome;
    this.size = size;
    this.most = Math.min(budget.items, budget.listNodes / NODES_AN_ENTRY);
  }

  trace(): Trace {
    const fields: FieldNode[] = [];
    const counts = new Map<string, number>();
    for (const entry of this.entries()) {
      const node = this.placed(entry);
      const [name] = node.name.split("[");
      const number = counts.get(name) ?? 0;
      if (number >= this.most) {
        const route = { list: name, index: fields.length };
        const rest = { route, number, start: entry.offset, end: this.size, decoded: node.decoded === true };
        fields.push({ name: `${name}[${number}…]`, folded: "more", rest });
        break;
      }
      counts.set(name, number + 1);
      fields.push(node);
    }
    return { ...this.outcome, fields };
  }

  unfold({ rest }: FieldNode, visitor: Visitor): undefined {
    let index = 0;
    for (const entry of this.entries()) {
      const choice = index < (rest?.route.index ?? 0) ? "skip" : visitor.choose(index, entry.offset);
      if (choice === "stop") return;
      if (choice === "take") visitor.take(this.placed(entry));
      index++;
    }
  }

  private placed(entry: Entry): FieldNode {
    const mark = (node: FieldNode): FieldNode => ({ ...node, decoded: true, children: node.children?.map(mark) });
    return this.outcome.decodedBytes ? mark(entry.node()) : entry.node();
  }
}
