// Builds the tree of fields from what the traced readers report.
import type { Reader } from "../../runtime/faults.js";
import { ParseError } from "../../runtime/parse-error.js";
import type { Stream } from "../../runtime/stream.js";
import { hexBytes } from "../../runtime/text.js";
import type { FieldFacts, Recorder } from "../../runtime/trace.js";
import { describeValue } from "./describe-value.js";
import type { FieldNode } from "./field-node.js";

const SHOWN_BYTES = 16;
/** An instance that only the dump asks for is abandoned after this many folded items. */
const MOST_FOLDED = 4096;
const ABANDONED = new Error("abandoned");

interface OpenField {
  /** Undefined inside a folded item. */
  readonly node: FieldNode | undefined;
  /** The node that it is a child of. */
  readonly parent: FieldNode | undefined;
  readonly io: Stream | undefined;
  /** The index in `io.data` of its first byte. */
  readonly start: number;
  readonly facts: Partial<FieldFacts>;
  readonly owner: Reader | undefined;
  items: number;
}

export interface Budget {
  /** How many items of an array are kept. */
  readonly items: number;
  /** After this many nodes, an array keeps only its first item. */
  readonly nodes: number;
}

/** A reader that the facade made itself, rather than another reader. */
export interface Loose {
  readonly reader: Reader;
  readonly node: FieldNode;
  readonly type: string;
  /** How many more of its type and parent were folded after it. */
  folded: number;
}

export class FieldRecorder implements Recorder {
  readonly loose: Loose[] = [];
  readonly nodes = new Map<Reader, FieldNode>();
  decodedBytes: Uint8Array | undefined;
  private readonly input: Uint8Array;
  private readonly budget: Budget;
  private readonly stack: OpenField[] = [];
  private readonly readers = new Map<FieldNode, Reader>();
  private readonly failed = new Set<Reader | undefined>();
  private readonly siblings = new Map<Reader | undefined, Map<string, Loose[]>>();
  private count = 0;
  private exploring = false;

  constructor(input: Uint8Array, budget: Budget) {
    this.input = input;
    this.budget = budget;
  }

  reader(reader: Reader, type: string, doc: string | undefined): void {
    const node = this.stack.length > 0 ? this.stack[this.stack.length - 1].node : this.adopt(reader, type);
    if (!node) return;
    node.type = type;
    if (doc) node.doc ??= doc;
    this.nodes.set(reader, node);
    this.readers.set(node, reader);
  }

  open(reader: Reader, io: Stream | undefined, facts: FieldFacts): void {
    this.push(this.nodes.get(reader), facts.name, io, facts, reader);
  }

  openItem(io: Stream, count: number | undefined): void {
    const array = this.stack[this.stack.length - 1];
    const index = array.items++;
    const children = array.node?.children;
    const fold = children?.at(-1)?.folded === undefined ? undefined : children.at(-1);
    const kept = !fold && this.hasRoom(index);
    if (children && !kept) {
      const marker = fold ?? { name: `[${index}…]`, ...this.place(io, io.start + io.pos), folded: 0 };
      if (!fold) children.push(marker);
      marker.folded = index - children.length + 2;
      if (this.exploring && this.stack.length === 1 && marker.folded > MOST_FOLDED) {
        marker.folded = count === undefined ? "more" : count - children.length + 1;
        throw ABANDONED;
      }
    }
    this.push(kept ? array.node : undefined, `[${index}]`, io, { ...array.facts, doc: undefined }, array.owner);
  }

  typed(type: string): void {
    const node = this.stack.at(-1)?.node;
    if (node) node.type = type;
  }

  close(value: unknown): void {
    const open = this.stack.pop();
    if (!open?.node) return;
    const { node, parent, io, facts } = open;
    const described = describeValue(value, { ...facts, type: node.type });
    // A computed value that is only another name for a structure, and a case that read nothing, show nothing.
    if (io ? value === undefined : described.value === undefined) return this.remove(parent, node);
    Object.assign(node, described);
    this.measure(open);
    if (node.children && !this.nodes.has(value as Reader)) delete node.type;
  }

  fail(): void {
    for (const open of this.stack.splice(0).reverse()) {
      this.failed.add(open.owner);
      if (open.node?.children?.length) this.measure(open);
      else if (open.node) this.remove(open.parent, open.node);
    }
  }

  /** Asks each reader below `roots` for the instances that the facade had no use for, and so on below those. */
  explore(roots: readonly FieldNode[]): void {
    this.exploring = true;
    // Tables may point at each other; one visit to each place ends that.
    const visited = new Set<string>();
    const queue = [...roots];
    for (const node of queue) {
      const reader = this.readers.get(node);
      const place = `${node.type} ${node.offset} ${node.decoded}`;
      if (reader && !this.failed.has(reader) && !visited.has(place)) {
        visited.add(place);
        this.readInstances(reader, node);
      }
      for (const child of node.children ?? []) queue.push(child);
    }
  }

  private readInstances(reader: Reader, node: FieldNode): void {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(reader)))) {
      try {
        get?.call(reader);
      } catch (error) {
        // Anything else comes of a field that a failed parent never got to.
        if (error instanceof ParseError) (node.children ??= []).push({ name, error: error.reason });
      }
    }
  }

  private hasRoom(index: number): boolean {
    return index === 0 || (index < this.budget.items && this.count < this.budget.nodes);
  }

  private adopt(reader: Reader, type: string): FieldNode | undefined {
    const { _parent: parent, _io: io } = reader;
    const owner = parent && this.nodes.has(parent) ? parent : undefined;
    if (parent && !owner) return undefined;
    const byType = this.siblings.get(owner) ?? new Map<string, Loose[]>();
    const twins = byType.get(type) ?? [];
    this.siblings.set(owner, byType.set(type, twins));
    const last = twins.at(-1);
    if (last && (last.folded > 0 || !this.hasRoom(twins.length))) {
      last.folded++;
      return undefined;
    }
    const made = { reader, type, folded: 0, node: { name: type, ...this.place(io, io.start + io.pos) } };
    twins.push(made);
    this.loose.push(made);
    return made.node;
  }

  private push(
    parent: FieldNode | undefined,
    name: string,
    io: Stream | undefined,
    facts: Partial<FieldFacts>,
    owner: Reader | undefined,
  ): void {
    const start = !io ? 0 : facts.type?.startsWith("b") ? Math.floor(io.mark / 8) : io.start + io.pos;
    const { type, doc } = facts;
    const node = parent && { name, ...(io && this.place(io, start)), ...(type && { type }), ...(doc && { doc }) };
    if (parent && node) {
      (parent.children ??= []).push(node);
      this.count++;
    }
    this.stack.push({ node, parent, io, start, facts, owner, items: 0 });
  }

  private place({ data, origin }: Stream, index: number): Pick<FieldNode, "offset" | "decoded"> {
    if (data.buffer === this.input.buffer) return { offset: data.byteOffset - this.input.byteOffset + index };
    if (origin === 0 && data.length > (this.decodedBytes?.length ?? 0)) this.decodedBytes = data;
    return { offset: origin + index, decoded: true };
  }

  private measure({ node, io, start }: OpenField): void {
    if (!node || !io) return;
    node.size = io.start + io.pos - start;
    if (node.size > 0) node.bytes = hexBytes(io.data.subarray(start, start + Math.min(node.size, SHOWN_BYTES)));
  }

  private remove(parent: FieldNode | undefined, node: FieldNode): void {
    parent?.children?.splice(parent.children.lastIndexOf(node), 1);
  }
}
