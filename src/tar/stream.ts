import type { ByteSource } from "../reading/chunk-reader.js";
import type { Compression } from "../reading/compression/signatures.js";
import { PAUSE, type Steps } from "../reading/cursor.js";
import { Driver } from "../reading/driver.js";
import { Hidden } from "../reading/members.js";
import type { Warning } from "../reading/reading.js";
import { quote } from "../runtime/text.js";
import { type Facts, TarEntryInfo } from "./entry.js";
import { type TarOptions, TarReading } from "./options.js";
import { isPlainTar } from "./signature.js";
import { cutData, type Member, Walk } from "./walk.js";

/** The most that is made up for a hole at a time. */
const HOLE_PIECE = 2 ** 16;
const END = { done: true, value: undefined } as const;

/** An entry of an archive that is being streamed. */
export class TarStreamEntry extends TarEntryInfo {
  /** The content, in pieces that may be kept. It can be read until the next entry is asked for. A hard link has none. */
  readonly body: AsyncIterable<Uint8Array<ArrayBuffer>>;

  /** @internal */
  constructor(facts: Facts, body: TarStreamEntry["body"]) {
    super(facts);
    this.body = body;
  }
}

type Piece = IteratorResult<Uint8Array<ArrayBuffer>, undefined>;

/** @param isCurrent Whether the cursor is still within the entry. */
function bodyOf(member: Member, driver: Driver, isCurrent: () => boolean): TarStreamEntry["body"] {
  const { cursor } = driver;
  const { size, path } = member.facts;
  const regions = member.map?.regions ?? [0, size];
  let [done, i] = [0, 0];

  function* nextPiece(): Steps<Piece | undefined> {
    if (!isCurrent()) return undefined;
    if (done === size) return END;
    while (i < regions.length && regions[i] + regions[i + 1] <= done) i += 2;
    const hole = (regions[i] ?? size) - done;
    if (hole <= 0 && cursor.io.remaining === 0 && !(yield* cursor.has(1))) throw cutData(member, cursor.offset);
    const stored = Math.min(regions[i] + regions[i + 1] - done, cursor.io.remaining);
    const value = hole > 0 ? new Uint8Array(Math.min(hole, HOLE_PIECE)) : cursor.io.readBytes(stored).slice();
    done += value.length;
    return { done: false, value };
  }

  async function next(): Promise<Piece> {
    const piece = size === 0 ? END : (await driver.next(nextPiece())).value;
    if (!piece) throw new TypeError(`The body of ${quote(path)} must be read before the stream moves on`);
    return piece;
  }

  return { [Symbol.asyncIterator]: () => ({ next }) };
}

function* entriesOf(walk: Walk, driver: Driver): Steps<void, TarStreamEntry> {
  for (const step of walk.members()) {
    let isCurrent = true;
    yield step === PAUSE
      ? step
      : new TarStreamEntry(
          step.facts,
          bodyOf(step, driver, () => isCurrent),
        );
    isCurrent = false;
  }
}

/** The entries of an archive, as they arrive. It can be iterated once. */
export class TarStream implements AsyncIterableIterator<TarStreamEntry> {
  static readonly #state = /* @__PURE__ */ new Hidden<{
    driver: Driver;
    walk: Walk;
    entries: AsyncGenerator<TarStreamEntry>;
  }>();

  /** Complete once the last entry has been passed. */
  readonly warnings: readonly Warning[];

  /** @internal */
  constructor(driver: Driver<TarReading>) {
    const walk = new Walk(driver.cursor);
    this.warnings = driver.cursor.reading.warnings;
    TarStream.#state.set(this, { driver, walk, entries: driver.items(entriesOf(walk, driver)) });
  }

  /** Known once the first entry has been asked for. */
  get compression(): Compression | undefined {
    return TarStream.#state.of(this).driver.compression;
  }

  /** The GNU volume label, which comes before the first entry. */
  get label(): string | undefined {
    return TarStream.#state.of(this).walk.label;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<TarStreamEntry, undefined>> {
    return TarStream.#state.of(this).entries.next();
  }

  /** Stops reading and releases the source, as leaving a loop does. */
  return(): Promise<IteratorResult<TarStreamEntry, undefined>> {
    return TarStream.#state.of(this).entries.return(undefined);
  }
}

/** Reads a tar archive, plain or compressed, in bounded memory. A body that is not read is skipped. */
export function streamTar(source: ByteSource, options?: TarOptions): TarStream {
  return new TarStream(new Driver(source, () => new TarReading(options), isPlainTar));
}
