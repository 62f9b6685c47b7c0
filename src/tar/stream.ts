import type { Source } from "../runtime/streaming/chunks.js";
import type { Compression } from "../reading/compression/signatures.js";
import { PAUSE, type Steps } from "../reading/cursor.js";
import { Driver } from "../reading/driver.js";
import { Hidden } from "../reading/members.js";
import type { Warning } from "../reading/reading.js";
import { Body, Copier } from "./body.js";
import { type Facts, TarEntryInfo } from "./entry.js";
import { type TarOptions, TarReading } from "./options.js";
import { isPlainTar } from "./signature.js";
import { type Member, Walk } from "./walk.js";

/** An entry of an archive that is being streamed. */
export class TarStreamEntry extends TarEntryInfo {
  /** The content, in pieces that may be kept. It can be read until the next entry is asked for. A hard link has none. */
  readonly body: AsyncIterable<Uint8Array<ArrayBuffer>>;

  /** @internal */
  constructor(facts: Facts, body: Body) {
    super(facts);
    this.body = { [Symbol.asyncIterator]: () => body };
  }
}

function* entriesOf(walk: Walk, driver: Driver, latest: { member?: Member }): Steps<void, TarStreamEntry> {
  const copier = new Copier();
  for (const step of walk.members()) {
    if (step === PAUSE) {
      yield step;
      continue;
    }
    latest.member = step;
    const body = new Body(step, driver, copier);
    yield new TarStreamEntry(step.facts, body);
    body.isCurrent = false;
  }
}

/** The entries of an archive, as they arrive. It can be iterated once. */
export class TarStream implements AsyncIterableIterator<TarStreamEntry> {
  static readonly #state = /* @__PURE__ */ new Hidden<{
    driver: Driver;
    walk: Walk;
    latest: { member?: Member };
    entries: AsyncGenerator<TarStreamEntry>;
  }>();

  /** Complete once the last entry has been passed. */
  readonly warnings: readonly Warning[];

  /** @internal */
  constructor(driver: Driver<TarReading>) {
    const walk = new Walk(driver.cursor);
    this.warnings = driver.cursor.reading.warnings;
    const latest = {};
    TarStream.#state.set(this, { driver, walk, latest, entries: driver.items(entriesOf(walk, driver, latest)) });
  }

  /** @internal Where the data of the latest entry lies. */
  static latestOf(stream: TarStream): Member | undefined {
    return TarStream.#state.of(stream).latest.member;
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
export function streamTar(source: Source, options?: TarOptions): TarStream {
  return new TarStream(new Driver(source, () => new TarReading(options), isPlainTar));
}
