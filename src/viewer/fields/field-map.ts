// Which field holds which byte.
import type { FieldNode } from "../../inspect/fields/field-node.js";
import type { Span } from "../../inspect/preview/preview.js";

/** A field that is tinted as one, or a fold. */
interface Leaf extends Span {
  readonly node: FieldNode;
}

const TINTS = 6;

export class FieldMap {
  private readonly fields: FieldNode[];
  private readonly decoded: boolean;
  private readonly parents = new Map<FieldNode, FieldNode | undefined>();
  private readonly tints = new Map<FieldNode, number>();
  /** The largest first, so that a smaller one paints over it. */
  private leaves: Leaf[] = [];

  /** @param decoded Whether the bytes that are shown are those of the fields that are marked so. */
  constructor(fields: FieldNode[], decoded: boolean) {
    this.fields = fields;
    this.decoded = decoded;
    this.add(fields, undefined);
  }

  /** Where a node lies in the bytes that are shown, if it does. */
  spanOf({ offset, size = 0, decoded, rest }: FieldNode): Span | undefined {
    if (rest) return rest.decoded === this.decoded ? { from: rest.start, to: rest.end } : undefined;
    return offset === undefined || Boolean(decoded) !== this.decoded ? undefined : { from: offset, to: offset + size };
  }

  /** Whether a node has bytes, but not among those that are shown. */
  liesElsewhere(node: FieldNode): boolean {
    return node.offset !== undefined && this.spanOf(node) === undefined;
  }

  tintOf(node: FieldNode): number | undefined {
    return this.tints.get(node);
  }

  /** From the top of the tree down to `node`. */
  chainTo(node: FieldNode): FieldNode[] {
    const parent = this.parents.get(node);
    return [...(parent ? this.chainTo(parent) : []), node];
  }

  /** For each byte of a span, the smallest field that holds it, or else a fold that may. */
  owners({ from, to }: Span): (FieldNode | undefined)[] {
    const owners = new Array<FieldNode | undefined>(to - from).fill(undefined);
    const within = this.leaves.filter((leaf) => leaf.from < to && leaf.to > from);
    for (const leaf of [...within.filter(({ node }) => node.rest), ...within.filter(({ node }) => !node.rest)])
      owners.fill(leaf.node, Math.max(0, leaf.from - from), leaf.to - from);
    return owners;
  }

  /** Puts `nodes` in the place of `fold`. */
  replace(fold: FieldNode, nodes: readonly FieldNode[]): void {
    const parent = this.parents.get(fold);
    const siblings = parent?.children ?? this.fields;
    siblings.splice(siblings.indexOf(fold), 1, ...nodes);
    this.leaves = this.leaves.filter(({ node }) => node !== fold);
    this.add(nodes, parent);
  }

  private add(nodes: readonly FieldNode[], parent: FieldNode | undefined): void {
    const added: Leaf[] = [];
    /** Returns whether the node, or one below it, shows any bytes. */
    const visit = (node: FieldNode, above: FieldNode | undefined, inValue: boolean): boolean => {
      this.parents.set(node, above);
      const span = this.spanOf(node);
      const isValue = node.value !== undefined && span !== undefined;
      const covered = node.children?.map((child) => visit(child, node, inValue || isValue)).includes(true);
      if (covered || inValue || node.aside || !span || span.to <= span.from) return covered ?? false;
      added.push({ ...span, node });
      return true;
    };
    for (const node of nodes) visit(node, parent, false);
    const fields = added.filter(({ node }) => !node.rest).sort((a, b) => a.from - b.from);
    fields.forEach(({ node }, i) => this.tints.set(node, i % TINTS));
    this.leaves = [...this.leaves, ...added].sort((a, b) => b.to - b.from - (a.to - a.from));
  }
}
