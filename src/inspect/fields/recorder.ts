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
  /** How many of the items have nodes. */
  kept: number;
  fold?: FieldNode;
}

export interface Budget {
  /** How many items of an array are kept. */
  readonly items: number;
  /** After this many nodes, an array keeps only its first item. */
  readonly nodes: number;
}

/** A reader that the facade made itself, rather than another reader. */
export interface Loose {
  readonly parent: FieldNode | undefined;
  readonly node: FieldNode;
  readonly type: string;
  /** How many more of its type and parent were folded after it. */
  folded: number;
}

export class FieldRecorder implements Recorder {
  readonly loose: Loose[] = [];
  private readonly nodes = new Map<Reader, FieldNode>();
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
    const node =
      this.stack.length > 0 ? this.stack[this.stack.length - 1].node : this.adopt(reader._io, reader._parent, type);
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
    const fold = this.foldAt(array, io);
    if (fold && this.exploring && this.stack.length === 1 && array.items - array.kept > MOST_FOLDED) {
      fold.folded = count === undefined ? "more" : count - array.kept;
      throw ABANDONED;
    }
    if (fold) fold.folded = array.items - array.kept + 1;
    else array.kept++;
    this.push(fold ? undefined : array.node, `[${array.items++}]`, io, { ...array.facts, doc: undefined }, array.owner);
  }

  /** Whether the rest of the open array's `count` items need not be reported. */
  foldRest(io: Stream, count: number): boolean {
    const array = this.stack[this.stack.length - 1];
    const fold = this.foldAt(array, io);
    if (fold) fold.folded = count - array.kept;
    return fold !== undefined || !array.node;
  }

  /** Records a value that hand-written code reads: a member of the open value, an item if it has no name, or a record. */
  value<T>(io: Stream, name: string | undefined, facts: Partial<FieldFacts>, read: () => T): T {
    const outer = this.stack.at(-1);
    if (!outer) this.stack.push(this.opened(this.adopt(io, undefined, "record"), undefined, io, io.start + io.pos));
    else if (name === undefined) this.openItem(io, undefined);
    else this.push(outer.node, name, io, {}, undefined);
    const open = Object.assign(this.stack[this.stack.length - 1], { facts });
    try {
      const value = read();
      this.typed(facts.type);
      this.close(value);
      if (open.node) open.node.type = facts.type;
      return value;
    } catch (error) {
      this.fail();
      throw error;
    }
  }

  typed(type: string | undefined): void {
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

  /** The reader that a node stands for, unless it failed. */
  readerAt(node: FieldNode): Reader | undefined {
    const reader = this.readers.get(node);
    return this.failed.has(reader) ? undefined : reader;
  }

  /** Reads something that only the dump asks for, giving up on a very long array. Returns the fault, if there is one. */
  attempt(read: () => unknown): ParseError | undefined {
    this.exploring = true;
    try {
      read();
      return undefined;
    } catch (error) {
      // Anything else is the giving up, or comes of a field that a failed parent never got to.
      return error instanceof ParseError ? error : undefined;
    } finally {
      this.exploring = false;
    }
  }

  private hasRoom(index: number): boolean {
    return index === 0 || (index < this.budget.items && this.count < this.budget.nodes);
  }

  /** The node that stands for the folded items of an array, once there is no room for its next. */
  private foldAt(array: OpenField, io: Stream): FieldNode | undefined {
    if (!array.node || array.fold || this.hasRoom(array.items)) return array.fold;
    array.fold = { name: `[${array.items}…]`, ...this.place(io, io.start + io.pos), folded: 0 };
    array.node.children?.push(array.fold);
    return array.fold;
  }

  private adopt(io: Stream, owner: Reader | undefined, type: string): FieldNode | undefined {
    if (owner && !this.nodes.has(owner)) return undefined;
    const byType = this.siblings.get(owner) ?? new Map<string, Loose[]>();
    const twins = byType.get(type) ?? [];
    this.siblings.set(owner, byType.set(type, twins));
    const last = twins.at(-1);
    if (last && (last.folded > 0 || !this.hasRoom(twins.length))) {
      last.folded++;
      return undefined;
    }
    const made = {
      parent: owner && this.nodes.get(owner),
      type,
      folded: 0,
      node: { name: type, ...this.place(io, io.start + io.pos) },
    };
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
    this.stack.push({ ...this.opened(node, parent, io, start), facts, owner });
  }

  private opened(
    node: FieldNode | undefined,
    parent: FieldNode | undefined,
    io: Stream | undefined,
    start: number,
  ): OpenField {
    return { node, parent, io, start, facts: {}, owner: undefined, items: 0, kept: 0 };
  }

  private place({ data, origin }: Stream, index: number): Pick<FieldNode, "offset" | "decoded"> {
    if (data.buffer === this.input.buffer) return { offset: data.byteOffset - this.input.byteOffset + index };
    if (origin === 0 && data.length > (this.decodedBytes?.length ?? 0)) this.decodedBytes = data;
    // Short of that it is a copy of a part of the file, such as a PE record padded with its section's zeros.
    return { offset: origin + index, ...(this.decodedBytes && { decoded: true }) };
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
