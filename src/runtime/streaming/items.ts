// What a generated `streamToy` calls.
import { LoopGuard, type Reader } from "../faults.js";
import { isDeferred, membersOf } from "../members.js";
import { ValueError } from "../parse-error.js";
import { inField } from "../partial.js";
import { type Held, MAX_WHOLE_BYTES, tooLargeToHold } from "../source.js";
import type { Stream } from "../stream.js";
import { chunksOf, type Source } from "./chunks.js";
import type { Cursor, Steps } from "./cursor.js";
import { Driver } from "./driver.js";
import { Lack, LiveStream } from "./live.js";
import { PatientSource } from "./patient.js";

/** An item is tried as soon as the bytes that it lacked have come, until its tries have gone over this many bytes. */
const PROMPT_BYTES = 2 ** 18;
/** After that, the wait for more is this many times as long as the latest try. */
const PATIENCE = 4;

const END = /* @__PURE__ */ Symbol("end");

/** Reads one thing after another, each again from its start until its bytes have come. */
class Walk {
  io: LiveStream;
  /** The root reader, once it has come to its list. */
  root: Reader | undefined;
  private readonly cursor: Cursor<unknown>;
  private readonly source: PatientSource;
  /** The bytes in hand, then those of the header. */
  private parts: Held[] = [{ start: 0, bytes: new Uint8Array(0) }];

  constructor(cursor: Cursor<unknown>, source: PatientSource) {
    this.cursor = cursor;
    this.source = source;
    this.io = new LiveStream(this.parts, source.size);
  }

  *read<T>(read: (io: LiveStream) => T): Steps<T> {
    const { mark } = this.io;
    for (let spent = 0; ;) {
      const began = spent > PROMPT_BYTES ? Date.now() : undefined;
      const outcome = this.attempt(read);
      if (!(outcome instanceof Lack)) return outcome;
      const bytes = this.io.end - Math.floor(mark / 8);
      if (began !== undefined) this.source.patience = { bytes, milliseconds: PATIENCE * (Date.now() - began) };
      spent += bytes;
      yield* this.waitFor(outcome.end, mark);
    }
  }

  /** Keeps the header's bytes, for instances that point into it. */
  endHeader(root: Reader): void {
    this.root = root;
    this.parts = [this.parts[0], this.parts[0]];
  }

  private attempt<T>(read: (io: LiveStream) => T): T | Lack {
    this.io.canWait = true;
    try {
      return read(this.io);
    } catch (thrown) {
      if (thrown instanceof Lack) return thrown;
      throw thrown;
    } finally {
      this.io.canWait = false;
    }
  }

  private *waitFor(end: number, mark: number): Steps {
    const { cursor } = this;
    // A Stream looks at the byte before its position, for bits that are left.
    const start = Math.max(Math.ceil(mark / 8) - 1, 0);
    if (end - start > MAX_WHOLE_BYTES && end < Infinity) throw tooLargeToHold("an item", end - start, "", start + 1);
    yield* cursor.skip(start - cursor.offset);
    yield* cursor.has(Math.min(end - start, MAX_WHOLE_BYTES));
    // Byte fields are views, and the source may reuse its buffer.
    const bytes = cursor.io.data.slice(cursor.io.pos);
    if (bytes.length >= MAX_WHOLE_BYTES) throw tooLargeToHold("an item", bytes.length, "", start + 1);
    this.parts = [{ start, bytes }, ...this.parts.slice(1)];
    this.io = new LiveStream(this.parts, cursor.ended ? start + bytes.length : this.source.size);
    this.io.restore(mark);
    if (this.root) Object.assign(this.root, { _io: this.io });
  }
}

/** The root reader, stopped before its list. `hasList` is false if an `if` leaves that out. */
function readHeader<Root extends Reader>(
  io: LiveStream,
  make: (io: Stream) => Root,
  type: unknown,
): { root: Root; hasList: boolean } {
  let stopped: Reader | undefined;
  io.onList = (reader) => {
    if (reader.constructor === type && reader._root === reader) throw (stopped = reader);
  };
  try {
    return { root: make(io), hasList: false };
  } catch (thrown) {
    if (thrown !== stopped) throw thrown;
    return { root: stopped as Root, hasList: true };
  } finally {
    io.onList = undefined;
  }
}

function* readItems<Item>(walk: Walk, next: (io: Stream, index: number) => Item): Steps<void, Item> {
  let [guarded, guard] = [walk.io, new LoopGuard(walk.io)];
  let index = 0;
  const read = (io: LiveStream): Item | typeof END => (io.isEof() ? END : next(io, index));
  for (let item; (item = yield* walk.read(read)) !== END; index++) {
    if (guarded === walk.io) guard.step();
    else [guarded, guard] = [walk.io, new LoopGuard(walk.io)];
    yield item;
  }
}

/** The members of `root`, with `items` as its list. The root itself refuses to give that to an expression. */
function withItems(root: Reader, list: string, items: unknown): object {
  const { fields, instances } = membersOf(root);
  const result = Object.defineProperties({}, { _io: { get: () => root._io }, _root: { value: root } });
  for (const name of [...fields, ...instances].filter((name) => name !== list)) {
    const enumerable = fields.includes(name);
    const get = (): unknown => Reflect.get(root, name);
    Object.defineProperty(
      result,
      name,
      enumerable && !isDeferred(root, name) ? { value: get(), enumerable } : { get, enumerable },
    );
  }
  const get = (): never => {
    throw new ValueError(`a stream does not keep the items of ${list}: call parse to read this`, "unsupported");
  };
  Object.defineProperty(root, list, { get, enumerable: false });
  return Object.defineProperty(result, list, { value: items, enumerable: true });
}

/**
 * @param make Calls the constructor of `type`.
 * @param readItem Reads one item of the field `list`.
 */
export async function streamList<Root extends Reader, List extends string, Item>(
  input: Source,
  type: { readonly prototype: Root },
  make: (io: Stream) => Root,
  list: List,
  readItem: (this: Root, io: Stream, index: number) => Item,
): Promise<Omit<Root, List> & { readonly [K in List]: AsyncGenerator<Item, void> }> {
  const source = new PatientSource(chunksOf(input));
  const driver = new Driver(source, () => ({ failure: (error: unknown) => error }));
  const walk = new Walk(driver.cursor, source);
  const { root, hasList } = await driver.run(walk.read((io) => readHeader(io, make, type)));
  walk.endHeader(root);
  const next = (io: Stream, index: number): Item => {
    try {
      return readItem.call(root, io, index);
    } catch (error) {
      throw inField(error, root, list, index);
    }
  };
  if (!hasList) await driver.close();
  return withItems(root, list, driver.items(readItems(walk, next))) as never;
}
