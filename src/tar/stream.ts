import type { ByteSource } from "../runtime/chunk-reader.js";
import { Reading, type ReadOptions, type Warning } from "../runtime/reading.js";
import { quote } from "../runtime/text.js";
import { type Facts, TarEntryInfo } from "./entry.js";
import { PIECE, Pump } from "./pump.js";
import type { Member } from "./walk.js";

/** An entry of an archive that is being streamed. */
export class TarStreamEntry extends TarEntryInfo {
  /** The content, in pieces that may be kept. It can be read until the next entry is asked for. */
  readonly body: AsyncIterable<Uint8Array>;

  /** @internal */
  constructor(facts: Facts, body: AsyncIterable<Uint8Array>) {
    super(facts);
    this.body = body;
  }
}

/** Gives the next piece of an entry's content each time that it is called, and nothing at the end. */
function piecesOf(member: Member, pump: Pump): () => Promise<Uint8Array | undefined> {
  const { size } = member.facts;
  const regions = member.map?.regions ?? [0, size];
  let [done, i] = [0, 0];
  return async () => {
    if (done === size) return undefined;
    while (i < regions.length && regions[i] + regions[i + 1] <= done) i += 2;
    const hole = (regions[i] ?? size) - done;
    const piece =
      hole > 0 ? new Uint8Array(Math.min(hole, PIECE)) : await pump.data(member, regions[i] + regions[i + 1] - done);
    done += piece.length;
    return piece;
  };
}

/** The entries of an archive, as they arrive. It can be iterated once. */
export class TarStream implements AsyncIterableIterator<TarStreamEntry> {
  /** Complete once the last entry has been passed. */
  readonly warnings: readonly Warning[];
  readonly #pump: Pump;
  #current: Member | undefined;
  #ended = false;
  /** What reading threw. It is thrown again to the outer loop if a loop over a body has caught it. */
  #failure: { readonly error: unknown } | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  /** @internal */
  constructor(source: ByteSource, reading: Reading) {
    this.warnings = reading.warnings;
    this.#pump = new Pump(source, reading);
  }

  /** Known once the first entry has been asked for. */
  get compression(): "gzip" | undefined {
    return this.#pump.compression;
  }

  /** The GNU volume label, which comes before the first entry. */
  get label(): string | undefined {
    return this.#pump.walk.label;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<TarStreamEntry, undefined>> {
    return this.#inTurn(async () => {
      const member = this.#ended ? undefined : await this.#read(() => this.#pump.member());
      this.#current = member;
      return member ? { done: false, value: new TarStreamEntry(member.facts, this.#bodyOf(member)) } : this.return();
    });
  }

  /** Stops reading and releases the source, as leaving a loop does. */
  async return(): Promise<IteratorResult<TarStreamEntry, undefined>> {
    this.#ended = true;
    this.#current = undefined;
    await this.#pump.close();
    return { done: true, value: undefined };
  }

  #bodyOf(member: Member): AsyncIterable<Uint8Array> {
    const nextPiece = piecesOf(member, this.#pump);
    const next = async (): Promise<IteratorResult<Uint8Array, undefined>> => {
      if (member !== this.#current && member.facts.size > 0)
        throw new TypeError(`The body of ${quote(member.facts.path)} must be read before the stream moves on`);
      const value = await this.#read(nextPiece);
      return value ? { done: false, value } : { done: true, value };
    };
    return { [Symbol.asyncIterator]: () => ({ next: () => this.#inTurn(next) }) };
  }

  /** A consumer that reads ahead, as `Readable.from(body)` does, may have a read under way when the next is asked for. */
  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(task);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  async #read<T>(read: () => Promise<T>): Promise<T> {
    if (this.#failure) throw this.#failure.error;
    try {
      return await read();
    } catch (error) {
      this.#failure = { error };
      // A second fault, in releasing the source, must not hide the first.
      await this.#pump.close().catch(() => undefined);
      throw error;
    }
  }
}

/** Reads a tar archive, plain or compressed with gzip, in bounded memory. A body that is not read is skipped. */
export function streamTar(source: ByteSource, options?: ReadOptions): TarStream {
  return new TarStream(source, new Reading("tar", options));
}
