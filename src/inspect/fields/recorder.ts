// Builds the tree of fields from what the traced readers report.
import type { Reader } from "../../runtime/faults.js";
import { forgetInstance } from "../../runtime/members.js";
import { ParseError } from "../../runtime/parse-error.js";
import type { Stream } from "../../runtime/stream.js";
import { type FieldFacts, LONG_BYTES, type Recorder, type SizedKind } from "../../runtime/trace.js";
import type { Loose } from "./assemble.js";
import { describeValue } from "./describe-value.js";
import type { Budget, FieldNode, Route } from "./field-node.js";
import { guardUnread, isInstance } from "./readers.js";
import { List } from "./folding.js";
import { Halt, Tally } from "./halt.js";
import { firstBytes, type Places } from "./places.js";

/** A list that only the dump asks for is abandoned after this many folded items. */
const MOST_FOLDED = 4096;
/** If more of its structure is still to come, only once it has cost this many objects as well. */
const MOST_SPENT = 200_000;
const MOST_FAULTS = 20;
/** Of a source, a longer value is not read to its end just to show its start. */
const HUGE_BYTES = 2 ** 26;
const ABANDONED = new Error("abandoned");
/** Deeper than this, the tree could not be walked. */
export const MOST_DEPTH = 600;

export interface OpenField {
  /** Undefined inside a folded item. */
  readonly node?: FieldNode | undefined;
  /** The node that it is a child of. */
  readonly parent?: FieldNode | undefined;
  readonly io?: Stream | undefined;
  /** The index in `io.data` of its first byte. */
  readonly start: number;
  readonly facts: Partial<FieldFacts>;
  readonly owner?: Reader | undefined;
  /** To the innermost item that it lies in. */
  readonly route?: Route | undefined;
  list?: List;
}

const HIDDEN: OpenField = { start: 0, facts: {} };

interface Known {
  readonly node: FieldNode;
  readonly route: Route | undefined;
  /** The readers that a facade makes below it, by type. */
  groups?: Map<string, Group>;
  /** Its instances that are shown in another place. */
  referring?: Set<string>;
}

interface Group {
  readonly list: List;
  last?: Loose;
  lastOffset?: number;
}

export class FieldRecorder implements Recorder {
  readonly loose: Loose[] = [];
  readonly tally: Tally;
  /** Set if a root reader alone reads the file. Unlike a facade, it keeps all that it reads, and judges none of it. */
  byDescription = false;
  /** The path at which each structure that pointers lead to is shown, by its identity. All readings of a file share it. */
  shownAt = new Map<string, string>();
  /** The first faults in what only the dump asked for. */
  readonly faults: ParseError[] = [];
  /** The reader that each folded list is a field of, by the list's key. */
  readonly owners = new Map<string, Reader>();
  protected stack: OpenField[] = [];
  protected readonly known = new Map<Reader, Known>();
  protected readonly readers = new Map<FieldNode, Reader>();
  /** What a further reading is after. */
  protected goal: Route | undefined;
  private readonly places: Places;
  private readonly budget: Budget;
  private readonly failed = new WeakSet<Reader>();
  private readonly topGroups = new Map<string, Group>();
  /** While reading what only the dump asks for, the objects that were held before. */
  private exploringFrom: number | undefined;
  /** How many of the open fields a failure leaves open. */
  private floor = 0;
  /** Where the latest item with or without a node began. */
  private reached = 0;

  constructor(places: Places, budget: Budget) {
    this.places = places;
    this.budget = budget;
    this.tally = new Tally(budget.objects);
  }

  reader(reader: Reader, type: string, doc: string | undefined): void {
    const { node, route } = this.stack.at(-1) ?? this.adopt(reader._io, reader._parent, type);
    if (!node) return;
    node.type = type;
    if (doc) node.doc ??= doc;
    this.remember(reader, node, route);
  }

  open(reader: Reader, io: Stream | undefined, facts: FieldFacts, rank?: number): void {
    const known = this.known.get(reader);
    if (!known || known.referring?.has(facts.name)) return void this.stack.push(HIDDEN);
    this.push(known.node, facts.name, io, facts, reader, known.route);
    // `assemble` clears the mark if its bytes are its own.
    const { node } = this.stack[this.stack.length - 1];
    if (node && io && isInstance(reader, facts.name)) node.aside = true;
    const { children = [] } = known.node;
    if (rank !== undefined && rank < children.length - 1) children.splice(rank, 0, ...children.splice(-1));
  }

  count(reader: Reader): number {
    return this.known.get(reader)?.node.children?.length ?? 0;
  }

  openItem(io: Stream, count: number | undefined): void {
    this.beginItem(io, count, undefined);
  }

  /** Whether the rest of the open array's `count` items need not be reported. */
  foldRest(io: Stream, count: number): boolean {
    const array = this.stack[this.stack.length - 1];
    if (!array.node) return true;
    const list = this.listOf(array);
    if (list.sought !== undefined || list.hasRoom(this.tally.nodes, this.budget)) return false;
    const fold = this.foldItem(array, list, io);
    fold.folded = count - list.items;
    return true;
  }

  /** Records a value that hand-written code reads: a member of the open value, an item if it has no name, or a record. */
  value<T>(io: Stream, name: string | undefined, facts: Partial<FieldFacts>, read: (io: Stream) => T): T {
    const outer = this.stack.at(-1);
    if (!outer) this.stack.push({ ...this.adopt(io, undefined, "record"), io, start: io.start + io.pos, facts });
    else if (name === undefined) this.beginItem(io, undefined, facts);
    else this.push(outer.node, name, io, facts, undefined, outer.route);
    const { node } = this.stack[this.stack.length - 1];
    try {
      const value = read(io);
      if (node) this.finish(this.stack[this.stack.length - 1], value, facts.type);
      if (node) node.type = facts.type;
      this.leave();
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
    const open = this.stack[this.stack.length - 1];
    if (open.node) this.finish(open, value, open.node.type);
    else if (this.byDescription || this.exploringFrom !== undefined) this.tally.addValue(value, this.reached);
    this.leave();
  }

  sized(size: number, kind: SizedKind, read: () => unknown): unknown {
    const isShown = this.stack.at(-1)?.node !== undefined;
    if (kind === "bytes") return isShown && (size <= LONG_BYTES || this.budget.exact) ? read() : undefined;
    // Where every field is to be shown, the first reading finds every fault.
    if (this.budget.items === Infinity || (isShown && size <= HUGE_BYTES)) return read();
    return isShown && kind === "struct" ? this.unlessEndless(read) : undefined;
  }

  unseen(read: () => unknown): unknown {
    return this.apart([HIDDEN], read);
  }

  /** Makes `node`, an instance of `owner`, a reference to `path`, and frees what was read for it. */
  refer(owner: Reader, node: FieldNode, path: string): void {
    const known = this.known.get(owner);
    if (known) (known.referring ??= new Set()).add(node.name);
    forgetInstance(owner, node.name);
    this.forget(node);
    delete node.children;
    node.ref = path;
  }

  fail(): void {
    for (const open of this.stack.splice(this.floor).reverse()) {
      const { owner, facts } = open;
      if (owner && facts.name && !this.failed.has(owner)) {
        this.failed.add(owner);
        if (!isInstance(owner, facts.name)) guardUnread(owner);
      }
      if (open.node?.children?.length) this.measure(open);
      else if (open.node) this.remove(open.parent, open.node);
    }
  }

  /** The reader that a node stands for. */
  readerAt(node: FieldNode): Reader | undefined {
    return this.readers.get(node);
  }

  hasFailed(reader: Reader): boolean {
    return this.failed.has(reader);
  }

  /** Reads something that only the dump asks for, giving up on a very long list. Returns the fault, if there is one. */
  attempt(read: () => unknown): ParseError | undefined {
    const [outer, before] = [this.exploringFrom, this.tally.values];
    this.exploringFrom = before;
    try {
      read();
      return undefined;
    } catch (error) {
      // What was being read is dropped.
      this.tally.values = before;
      if (error instanceof ParseError && this.faults.length < MOST_FAULTS) this.faults.push(error);
      if (error instanceof ParseError) return error;
      // A TypeError comes of a field that a failed parent never got to.
      if (error === ABANDONED || error instanceof TypeError) return undefined;
      throw error;
    } finally {
      this.exploringFrom = outer;
    }
  }

  /** The node that the next item of `list` goes below, or none if it is folded. */
  protected homeFor(list: List, _offset: number, home: FieldNode): FieldNode | undefined {
    return list.hasRoom(this.tally.nodes, this.budget) ? home : undefined;
  }

  /** Whether the next item of `list` is one that this reading is after. Only the first such list, `found`, counts. */
  protected isGoal(list: List, found: List = list): boolean {
    return list === found && list.key === this.goal?.list && list.items >= this.goal.index;
  }

  /** Runs `read` with `open` in place of the fields that are open, which a fault in it then does not end. */
  protected apart<T>(open: OpenField[], read: () => T): T {
    const { stack, floor } = this;
    [this.stack, this.floor] = [open, 0];
    try {
      return read();
    } finally {
      [this.stack, this.floor] = [stack, floor];
    }
  }

  /** What was opened last is read. */
  protected leave(): void {
    this.stack.pop();
  }

  protected remember(reader: Reader, node: FieldNode, route: Route | undefined): void {
    this.known.set(reader, { node, route });
    this.readers.set(node, reader);
  }

  /** A reader that was read as a look ahead is read again. */
  protected readAgain(list: List): void {
    list.items--;
  }

  /** Reads a structure whose size tells where the next field is, or gives up on a very long list within it. */
  private unlessEndless(read: () => unknown): unknown {
    const { exploringFrom, floor, tally } = this;
    const before = tally.values;
    [this.exploringFrom, this.floor] = [before, this.stack.length];
    try {
      return read();
    } catch (error) {
      if (error !== ABANDONED) throw error;
      tally.values = before;
      return undefined;
    } finally {
      [this.exploringFrom, this.floor] = [exploringFrom, floor];
    }
  }

  private forget(node: FieldNode): void {
    const reader = this.readers.get(node);
    if (reader) this.known.delete(reader);
    this.readers.delete(node);
    for (const child of node.children ?? []) {
      if (!child.rest) this.tally.nodes--;
      this.forget(child);
    }
  }

  private listOf(array: OpenField): List {
    const { node, parent, route } = array;
    const key = (): string => `${parent?.type} ${node?.name} ${node?.offset} ${route?.index} ${route?.list.length}`;
    return (array.list ??= new List(key(), route, this.tally.nodes, this.goal));
  }

  private beginItem(io: Stream, count: number | undefined, facts: Partial<FieldFacts> | undefined): void {
    const array = this.stack[this.stack.length - 1];
    if (!array.node) return void this.stack.push(HIDDEN);
    const list = this.listOf(array);
    // No facade is waiting for such a list.
    const spare =
      (this.exploringFrom !== undefined && this.floor === 0) || (this.byDescription && list.sought !== undefined);
    if (spare && array.owner) list.release(array.owner, array.node.name, this.tally);
    this.reached = this.places.offsetOf(io, io.start + io.pos);
    const home = this.homeFor(list, this.reached, array.node);
    if (home) {
      const { type, enum: names } = array.facts;
      this.push(home, `[${list.items}]`, io, facts ?? { type, enum: names }, array.owner, list.routeTo(list.items));
    } else {
      const fold = this.foldItem(array, list, io);
      if (this.isHopeless(list) && fold.rest) {
        fold.folded = count === undefined ? "more" : count - fold.rest.route.index;
        fold.rest.end = this.places.offsetOf(io, io.end);
        throw ABANDONED;
      }
      this.stack.push(HIDDEN);
    }
    list.items++;
  }

  private isHopeless({ key, items, folded, sought = -1 }: List): boolean {
    if (this.exploringFrom === undefined || folded <= MOST_FOLDED || items <= sought) return false;
    // A list that is to be shown whole is read to its end, for its size and for what follows it.
    if (this.goal ? key === this.goal.list : this.budget.items === Infinity) return false;
    return this.stack.length === 1 || this.tally.values - this.exploringFrom > MOST_SPENT;
  }

  private foldItem({ node, owner }: OpenField, list: List, io: Stream): FieldNode {
    const first = !list.fold;
    const fold = list.foldNext(this.places.offsetOf(io, io.start + io.pos), first && this.places.isDecoded(io));
    if (first && node) (node.children ??= []).push(fold);
    if (first && owner && fold.rest) {
      this.owners.set(list.key, owner);
      fold.rest.attended = this.exploringFrom === undefined && !this.byDescription;
    }
    return fold;
  }

  private adopt(io: Stream, owner: Reader | undefined, type: string): Pick<OpenField, "node" | "route"> {
    const known = owner && this.known.get(owner);
    if (owner && !known) return HIDDEN;
    const groups = known ? (known.groups ??= new Map<string, Group>()) : this.topGroups;
    let group = groups.get(type);
    if (!group) {
      const key = `${type} in ${known?.node.type} ${known?.node.offset}`;
      groups.set(type, (group = { list: new List(key, known?.route, this.tally.nodes, this.goal) }));
    }
    const { list, last } = group;
    const node = this.places.nodeAt(type, io, io.start + io.pos);
    const { offset = 0, decoded = false } = node;
    const again = group.lastOffset === offset;
    if (again) this.readAgain(list);
    group.lastOffset = offset;
    const home = this.homeFor(list, offset, node);
    if (!home) {
      const fold = list.foldNext(offset, decoded);
      if (fold.rest) fold.rest.end = Math.max(fold.rest.end, this.places.offsetOf(io, io.end));
      if (last) last.fold = fold;
    } else if (home !== node) home.children = [node];
    else if (again && last?.node.offset === offset) Object.assign(last, { node });
    else this.loose.push((group.last = { parent: known?.node, type, node }));
    const route = list.routeTo(list.items++);
    return home ? { node, route } : HIDDEN;
  }

  private push(
    parent: FieldNode | undefined,
    name: string,
    io: Stream | undefined,
    facts: Partial<FieldFacts>,
    owner: Reader | undefined,
    route: Route | undefined,
  ): void {
    if (!parent) return void this.stack.push(HIDDEN);
    const start = !io ? 0 : /^b\d/.test(facts.type ?? "") ? Math.floor(io.mark / 8) : io.start + io.pos;
    const node: FieldNode = io ? this.places.nodeAt(name, io, start) : { name };
    if (facts.type) node.type = facts.type;
    if (facts.doc) node.doc = facts.doc;
    (parent.children ??= []).push(node);
    this.stack.push({ node, parent, io, start, facts, owner, route });
    this.tally.addNode(node.offset ?? 0);
    if (this.stack.length > MOST_DEPTH) throw Halt.limit("structures are nested too deeply", node.offset ?? 0);
  }

  private finish(open: OpenField, value: unknown, type: string | undefined): void {
    const { node, parent, io, facts } = open;
    if (!node) return;
    const described = describeValue(value, { type, enum: facts.enum });
    const isData = ArrayBuffer.isView(value) || typeof (Array.isArray(value) ? value[0] : value) !== "object";
    if (this.budget.exact && isData && !node.children) node.exact = value;
    // A computed value that is only another name for a structure, and a case that read nothing, show nothing.
    if (io ? value === undefined : (described.value ?? node.exact) === undefined) return this.remove(parent, node);
    Object.assign(node, described);
    this.measure(open);
    if (node.children && !this.known.has(this.readers.get(node) ?? (value as Reader))) node.type = undefined;
  }

  private measure({ node, io, start, list }: OpenField): void {
    if (!node || !io) return;
    node.size = io.start + io.pos - start;
    if (node.size > 0) node.bytes = firstBytes(io.source ?? io.window, start, node.size);
    const rest = list?.fold?.rest;
    if (rest) rest.end = Math.max(rest.end, (node.offset ?? 0) + node.size);
  }

  private remove(parent: FieldNode | undefined, node: FieldNode): void {
    parent?.children?.splice(parent.children.lastIndexOf(node), 1);
  }
}
