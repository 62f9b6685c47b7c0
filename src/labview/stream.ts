import { type ByteSource, ChunkReader } from "../runtime/chunk-reader.js";
import type { Warning } from "../runtime/reading.js";
import { Stream } from "../runtime/stream.js";
import { type Contents, openContents, versionOf } from "./contents.js";
import { Cursor, type Steps } from "./cursor.js";
import { Decoding, type LabviewOptions } from "./decoding.js";
import type { LabviewType } from "./type.js";
import type { LabviewValue } from "./value.js";

/** A LabVIEW file whose records are yet to be read. */
export interface LabviewStream<T = LabviewValue> {
  readonly format: "labview";
  /** The version of the datalog format, such as "8.0". A headerless file has none. */
  readonly version: string | undefined;
  /** The type of every record. */
  readonly type: LabviewType;
  /** The count in the header, which a damaged file may not bear out. A headerless file has none. */
  readonly recordCount: number | undefined;
  /** Can be iterated once. Reaching the end or leaving early releases the source. */
  readonly records: AsyncIterableIterator<T>;
  /** Complete once `records` has ended. */
  readonly warnings: readonly Warning[];
  /** Releases the source, and ends `records`. */
  close(): Promise<void>;
}

/** Gives steps the bytes that they pause for. The source's errors pass through untouched. */
class Feeder {
  readonly cursor: Cursor;
  private readonly chunks: ChunkReader;
  private closed = false;

  constructor(chunks: ChunkReader, decoding: Decoding) {
    this.chunks = chunks;
    this.cursor = new Cursor(new Uint8Array(0), false, decoding);
  }

  async run<T>(steps: Steps<T>): Promise<T> {
    for (;;) {
      const step = this.cursor.decoding.guard(() => steps.next());
      if (step.done) return step.value;
      await this.feed(step.value);
    }
  }

  async *records(contents: Contents): AsyncGenerator<LabviewValue> {
    const batch: LabviewValue[] = [];
    const steps = contents.readRecords(batch);
    try {
      while (!this.closed) {
        let step: IteratorResult<number> | undefined;
        let failure: unknown;
        try {
          step = steps.next();
        } catch (error) {
          failure = this.cursor.decoding.failure(error);
        }
        // The records before a fault come first, however the input was divided.
        for (const record of batch.splice(0)) if (!this.closed) yield record;
        if (this.closed || step?.done) return;
        if (!step) throw failure;
        await this.feed(step.value);
      }
    } finally {
      await this.close();
    }
  }

  close(): Promise<void> {
    this.closed = true;
    return this.chunks.close();
  }

  private async feed(length: number): Promise<void> {
    const { chunks, cursor } = this;
    chunks.take(cursor.io.pos);
    const bytes = await chunks.fill(length);
    cursor.io = new Stream(bytes, chunks.offset);
    cursor.ended = bytes.length < length;
  }
}

/** As `streamLabview`, with the choice of `openContents` to have one long array in pieces. */
export async function openStream(
  source: ByteSource,
  options: LabviewOptions | undefined,
  pieceLength?: number,
): Promise<{ stream: LabviewStream; inPieces: boolean }> {
  const chunks = new ChunkReader(source);
  try {
    const decoding = new Decoding(options);
    const feeder = new Feeder(chunks, decoding);
    const contents = await feeder.run(openContents(feeder.cursor, pieceLength));
    const generator = feeder.records(contents);
    const records: AsyncIterableIterator<LabviewValue> = {
      [Symbol.asyncIterator]: () => records,
      next: () => generator.next(),
      // A generator that has not started would skip its `finally`.
      return: (value) => generator.return(value).finally(() => feeder.close()),
    };
    const stream: LabviewStream = {
      format: "labview",
      version: versionOf(contents),
      type: contents.type,
      recordCount: contents.header?.numRecords,
      records,
      warnings: decoding.warnings,
      close: () => feeder.close(),
    };
    return { stream, inPieces: contents.inPieces === true };
  } catch (error) {
    await chunks.close();
    throw error;
  }
}

/**
 * Reads a LabVIEW datalog, or a headerless file whose `type` is given, a record at a time.
 * `T` states what a record is known to be; it is not checked.
 */
export async function streamLabview<T = LabviewValue>(
  source: ByteSource,
  options?: LabviewOptions,
): Promise<LabviewStream<T>> {
  return (await openStream(source, options)).stream as LabviewStream<T>;
}
