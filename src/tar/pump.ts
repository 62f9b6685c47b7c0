// Drives the walk from a source that gives its bytes in pieces.
import { type ByteSource, ChunkReader } from "../runtime/chunk-reader.js";
import type { Reading } from "../runtime/reading.js";
import { BLOCK, Feed } from "./feed.js";
import { Gunzip } from "./gunzip.js";
import { isGzip } from "./signature.js";
import { cutData, type Member, Walk } from "./walk.js";

/** The most that is inflated, or made up for a hole, at a time. */
export const PIECE = 2 ** 16;

async function* gunzipped(source: ChunkReader, reading: Reading): AsyncGenerator<Uint8Array> {
  const gunzip = new Gunzip();
  const output = new Uint8Array(PIECE);
  while (gunzip.open && (await source.fill(1)).length > 0) {
    gunzip.push(source.take(Infinity));
    for (let length = PIECE; length === PIECE;) yield output.subarray(0, (length = gunzip.inflate(output)));
  }
  gunzip.finish(reading);
}

/** Its methods must not overlap, but for `close`. */
export class Pump {
  compression: "gzip" | undefined;
  readonly walk: Walk;
  private readonly reading: Reading;
  private readonly source: ChunkReader;
  /** The archive itself, once it is known whether the source is compressed. */
  private archive: ChunkReader | undefined;
  private readonly feed = new Feed(new Uint8Array(0));
  private readonly steps: Iterator<Member | number, void>;

  constructor(source: ByteSource, reading: Reading) {
    this.reading = reading;
    this.source = new ChunkReader(source);
    this.walk = new Walk(this.feed, reading);
    this.steps = this.walk.members();
  }

  /** The next entry, or nothing at the end of the input. */
  async member(): Promise<Member | undefined> {
    for (;;) {
      const { done, value } = this.steps.next();
      if (done) return undefined;
      if (typeof value !== "number") return value;
      await this.refill(value);
    }
  }

  /** A copy of the next bytes of the data of `member`, the latest entry: at least one, and at most `length`. */
  async data(member: Member, length: number): Promise<Uint8Array> {
    if (this.feed.io.remaining === 0) await this.refill(1);
    const { io } = this.feed;
    if (io.remaining === 0) throw this.reading.failure(cutData(member, io.offset));
    return io.readBytes(Math.min(length, io.remaining)).slice();
  }

  close(): Promise<void> {
    return this.source.close();
  }

  private async refill(length: number): Promise<void> {
    if (!this.archive) {
      this.compression = isGzip(await this.source.fill(BLOCK)) ? "gzip" : undefined;
      this.archive = this.compression ? new ChunkReader(gunzipped(this.source, this.reading)) : this.source;
    }
    this.archive.take(this.feed.io.pos);
    this.feed.hold(await this.archive.fill(length), this.archive.offset);
  }
}
