// Writes the fields of one structure, as its layout calls for them, and fills its draft.
import { compareBytes } from "../bytes.js";
import { ValueError } from "../parse-error.js";
import { isReference } from "../pointers.js";
import type { Stream } from "../stream.js";
import { isGuessed } from "./amounts.js";
import { Cursor } from "./cursor.js";
import { type Draft, isDraft, type Members, type Place, type Shape, shapeOf } from "./draft.js";
import { decodeAs, encodeAs } from "./encode.js";
import { Enclosure, isPlain, keep, oldAt, putNew } from "./extents.js";
import type { Amount, Extent, FieldWriter, Held, Layout, Step, StructOptions } from "./layout.js";
import { numberType, outOfRange, putFloat, putInteger } from "./numbers.js";
import type { OutputStream } from "./output.js";
import { attempt, refusal } from "./pass.js";
import { bitOf, bytesOf, integerOf, isList, KindError, structureOf, wrongKind } from "./values.js";

const NO_OPTIONS: StructOptions = {};
/** The longest that a character, a byte-order mark or a terminator is. */
const WIDEST = 4;

/** What was given for a member. A name such as `toString` finds a function in any object. */
function givenFor(data: Members, name: string): unknown {
  const value = data[name];
  return typeof value === "function" ? undefined : value;
}

/** Where a structure is written. */
type Site = Pick<Cursor, "pass" | "outer" | "io">;

/** Writes a structure's `seq`, and leaves its instances for later. `data` is the caller's, or the last pass's draft. */
export function writeStructure(site: Site, shape: Shape, data: Members, options: StructOptions, parent?: Draft): Draft {
  const draft = new shape.Draft();
  draft._io = site.io.stream;
  draft._parent = parent;
  draft._root = parent?._root;
  if (options.members) Object.assign(draft, options.members, { _options: options });
  draft._root ??= draft;
  if (shape.instances.size > 0) awaitInstances(site, draft, data);

  const writer = new Writer(site, draft, draft);
  for (const { 0: name, 1: step } of shape.seq)
    writer.write(name, step, givenFor(data, name), options.derived?.includes(name) ? 0 : undefined);
  if (site.pass.isFirst) checkNames(data, draft, site.outer);
  return draft;
}

/** A misspelt instance, or the body of another case, would otherwise be dropped without a word. */
function checkNames(data: Members, draft: Draft, outer: Place | undefined): void {
  for (const name in data) {
    if (name in draft || name[0] === "_" || name[0] === "$" || givenFor(data, name) === undefined) continue;
    throw refusal(new KindError(`${draft._shape.type.name} has no such field`), { outer, name, index: -1 });
  }
}

function awaitInstances(site: Site, draft: Draft, data: Members): void {
  const written = (draft._instances = Object.create(null) as Members);
  draft._writeInstance = (name) => {
    const step = draft._shape.instances.get(name);
    if (name in written || !step) return written[name];
    written[name] = undefined;
    const writer = new Writer(site, draft, written);
    // An instance that a reader cannot read is left out.
    const given = isDraft(data) ? data._instances?.[name] : attempt(() => givenFor(data, name));
    // What a reference stands for is written where it is given.
    writer.write(name, step, isReference(given) ? undefined : given);
    writer.leave();
    return written[name];
  };
  site.pass.waiting.push(draft);
}

class Writer extends Cursor implements FieldWriter {
  private readonly draft: Draft;
  /** Where the values go: the draft, or its instances. */
  private readonly target: Members;
  /** What was given for the field, or for its item in hand. */
  private given: unknown;
  private fallback: unknown;
  private givenItems: ArrayLike<unknown> = [];
  private items: unknown[] = [];
  private runsToEnd = false;
  /** The bit at which the value began. */
  private start = 0;
  /** Where its stream was before an instance moved it. */
  private home: number | undefined;

  constructor({ pass, outer, io }: Site, draft: Draft, target: Members) {
    super(pass, outer, io);
    this.draft = draft;
    this.target = target;
  }

  write(name: string, step: Step<Draft>, given: unknown, fallback?: unknown): void {
    this.name = name;
    this.given = given;
    this.fallback = fallback;
    this.start = this.io.mark;
    try {
      step(this, this.draft);
    } catch (error) {
      throw refusal(error, this);
    }
  }

  /** Ends an instance. */
  leave(): void {
    const { io, home } = this;
    if (home === undefined) return;
    if (io.fixed && io.pos > io.size) this.suspect(`ends at ${io.pos}, past the ${io.size} bytes of its stream`);
    io.mark = home;
    this.pass.revisited.add(io);
  }

  or(value: unknown): this {
    this.fallback = value;
    return this;
  }

  when(condition: () => boolean | undefined): boolean {
    this.target[this.name] = undefined;
    const hasFallback = this.fallback !== undefined;
    if (!hasFallback && this.given === undefined && this.target !== this.draft) return false;
    const { asks } = this.io;
    const holds = attempt(() => condition() === true);
    // A null is nothing, unless it may be a NaN that has been through JSON.
    const isGiven = this.given !== undefined && (this.given !== null || holds === true);
    if (holds === undefined || holds === isGiven) return isGiven;
    if (hasFallback) {
      // What follows from the rest comes and goes with its condition, but that may rest on a stale size at first.
      this.pass.unsettled ||= !holds && this.pass.isFirst;
      return holds || this.pass.isFirst;
    }
    this.suspect(isGiven ? "is given, but its condition is false" : "is missing", KindError);
    this.blameSize(asks);
    return isGiven;
  }

  at(position?: () => number, stream?: () => object): boolean {
    if (this.given === undefined && this.fallback === undefined) return false;
    const io = stream ? (stream() as Partial<OutputStream>).output : this.io;
    if (!io) throw new KindError("lies in an instance that is left out");
    this.io = io;
    if (position) {
      const { asks } = io;
      const pos = attempt(position) ?? NaN;
      if (io.asks > asks && pos < io.size) this.pass.noteFooter(io, io.size - pos);
      if (!(pos >= 0)) this.suspect(pos < 0 ? `its position is ${pos}` : "its position cannot be worked out");
      this.home = io.mark;
      io.mark = (pos >= 0 ? pos : io.reach) * 8;
    }
    this.start = io.mark;
    return true;
  }

  align(): this {
    this.start = this.io.mark = this.io.pos * 8;
    return this;
  }

  list(count?: Amount | "eos"): void {
    const given = this.value();
    if (!isList(given)) throw wrongKind(given, "a list");
    const { length } = given;
    this.givenItems = given;
    this.runsToEnd = count === "eos";
    this.target[this.name] = this.items = [];
    if (count === undefined && length === 0) throw new ValueError("is empty, but needs an item that ends it");
    if (count === undefined || count === "eos") return;
    const now = this.sizeOf(count);
    // A negative count reads as none, so it stays if it was given.
    if (length === 0 && Number(now) < 0 && !isGuessed(count)) return;
    const outcome = Math.max(0, this.resize(count, now, length));
    if (outcome !== length)
      this.suspect(`has ${length} ${length === 1 ? "item" : "items"}, but its count is ${outcome}`);
  }

  item(index: number): boolean {
    const isThere = index < this.givenItems.length;
    this.index = isThere ? index : -1;
    this.given = this.givenItems[index];
    this.fallback = undefined;
    this.start = this.io.mark;
    if (!isThere && this.runsToEnd) this.io.closed = true;
    return isThere;
  }

  until<Item>(isLast: (item: Item) => boolean): void {
    const { asks } = this.io;
    const ends = attempt(() => isLast(this.items[this.index] as Item));
    if (ends === undefined || ends === (this.index === this.givenItems.length - 1)) return;
    this.suspect(ends ? "ends the list, but is not its last item" : "is the last item, but does not end the list");
    this.blameSize(asks);
  }

  number(label: string, held?: Held): void {
    const type = numberType(label);
    if (type.float) return this.store(putFloat(this.io, this.value(), type));
    if (this.given === undefined) this.draft._hasGuess = true;
    const isBig = held ? held === "bigint" : type.bits > 32;
    const value = held === "boolean" ? bitOf(this.value()) : integerOf(this.value(), isBig);
    if (value < type.min || value >= type.limit) {
      if (this.fallback === undefined) throw outOfRange(value, type);
      // It may yet be renewed.
      this.pass.suspect(() => outOfRange(value, type), this);
    }
    putInteger(this.io, value, type);
    this.store(held === "boolean" ? value === 1 : isBig ? BigInt(value) : Number(value));
  }

  bytes(extent: Extent): void {
    const bytes = bytesOf(this.value());
    const size = this.sizeOf(extent.size);
    const old = !isPlain(extent) && oldAt(this, extent, size, bytes.length + 2 * WIDEST);
    if (old && compareBytes(old.content, bytes) === 0) keep(this, old, extent, size);
    else putNew(this, bytes, extent, size);
    this.store(bytes);
  }

  text(encoding: string, extent: Extent): void {
    const text = this.value();
    if (typeof text !== "string") throw wrongKind(text, "text");
    const size = this.sizeOf(extent.size);
    const old = oldAt(this, extent, size, (text.length + 2) * WIDEST);
    if (old && decodeAs(encoding, old.content) === text) keep(this, old, extent, size);
    else putNew(this, encodeAs(encoding, text, isPlain(extent) ? size : undefined), extent, size);
    this.store(text);
  }

  struct<T>(layout: Layout<T>, options = NO_OPTIONS): void {
    const data = structureOf(this.value());
    const { pass, outer, name, index } = this;
    const isEnclosed = options.size !== undefined || options.terminator !== undefined;
    const enclosure = isEnclosed
      ? new Enclosure(this, options, isDraft(data) ? data._io.output : undefined)
      : undefined;
    const site = { pass, outer: { outer, name, index }, io: enclosure?.io ?? this.io };
    const draft = writeStructure(site, shapeOf(layout), data, options, this.draft);
    enclosure?.close(pass.isFirst && (data._io as Partial<Stream> | undefined)?.isEof?.() === true);
    this.store(draft);
  }

  nothing(): void {
    if (this.given !== undefined && this.given !== null) this.suspect("is given, but no case matches", KindError);
    this.store(this.given ?? undefined);
  }

  byteOrder(order: "le" | "be" | undefined): void {
    if (!order) throw new ValueError("the byte order cannot be told");
    this.store(order === "le");
  }

  private value(): unknown {
    const value = this.fallback === undefined ? this.given : (this.given ?? this.fallback);
    if (value === undefined) throw new KindError("is missing");
    return value;
  }

  private store(value: unknown): void {
    if (this.index < 0) this.target[this.name] = value;
    else this.items.push(value);
    this.pass.watch?.(this, this.io, this.start);
  }
}
