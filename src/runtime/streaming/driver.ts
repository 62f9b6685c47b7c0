// The driver for an input that arrives in pieces.
import { ChunkReader } from "./chunk-reader.js";
import type { Source } from "./chunks.js";
import { Cursor, PAUSE, type Steps } from "./cursor.js";

type Step<Result, Item> = IteratorResult<Item, Result | undefined>;

const DONE = { done: true, value: undefined } as const;

/**
 * Gives walks the bytes that they pause for. Calls may overlap, and run in turn. A failure releases the
 * source, and is thrown again by every later call. The source's own error passes as it is.
 */
export class Driver<R extends { failure(error: unknown): unknown }> {
  readonly cursor: Cursor<R>;
  closed = false;
  private readonly source: ChunkReader;
  private content: ChunkReader | undefined;
  /** `unweighed` while it is a walk's, and `causeOf` has not been asked. */
  private failure: { readonly error: unknown; readonly unweighed?: true } | undefined;
  /** The calls that wait for the source or for their turn, and the latest of them. */
  private waiting = 0;
  private latest: Promise<unknown> = Promise.resolve();

  /** @param begin Checks the options. If it throws, the source is released. */
  constructor(source: Source, begin: () => R) {
    this.source = new ChunkReader(source);
    try {
      this.cursor = new Cursor(begin());
    } catch (error) {
      void this.abandon();
      throw error;
    }
  }

  /** Whether the cursor may be used at once: the driver is open and sound, and no call is under way. */
  get isIdle(): boolean {
    return this.waiting === 0 && !this.closed && !this.failure;
  }

  /** Runs `steps` as far as their next item. Once the driver is closed they count as done, with no result. */
  next<Result, Item>(steps: Steps<Result, Item>): Promise<Step<Result, Item>> {
    return Promise.resolve(this.step(steps));
  }

  /** Runs steps that have no items, before anyone else can close the driver. */
  async run<Result>(steps: Steps<Result>): Promise<Result> {
    return (await this.next(steps)).value as Result;
  }

  /** The items of the walk's last steps. Reaching their end or leaving a loop releases the source. */
  items<Item>(steps: Steps<void, Item>): AsyncGenerator<Item, void> {
    const end = async (): Promise<typeof DONE> => {
      await this.close();
      return DONE;
    };
    type Next = IteratorResult<Item, void>;
    const orEnd = (step: Next): Next | Promise<Next> => (step.done ? end() : step);
    const items: AsyncGenerator<Item, void> = {
      [Symbol.asyncIterator]: () => items,
      next: () => {
        const step = this.step(steps);
        return "then" in step ? step.then(orEnd) : Promise.resolve(orEnd(step));
      },
      return: end,
      throw: (error) => end().then(() => Promise.reject(error)),
    };
    return items;
  }

  /** Releases the source. */
  async close(): Promise<void> {
    this.closed = true;
    await this.source.close();
    await this.content?.close();
  }

  /** What walks are given of the source. */
  protected async open(source: ChunkReader): Promise<ChunkReader> {
    return source;
  }

  /** What to throw for a walk's error. */
  protected async causeOf(error: unknown): Promise<unknown> {
    return error;
  }

  /** Closes after a failure, which a second one must not hide. */
  private abandon(): Promise<void> {
    return this.close().catch(() => undefined);
  }

  /** Most items lie in the bytes in hand, and then cost no promise. */
  private step<Result, Item>(steps: Steps<Result, Item>): Step<Result, Item> | Promise<Step<Result, Item>> {
    if (this.waiting > 0) return this.inTurn(() => this.feed(steps, this.advance(steps)));
    return this.advance(steps) ?? this.inTurn(() => this.feed(steps, undefined));
  }

  /** The next item or the result; nothing if the steps have paused or failed. */
  private advance<Result, Item>(steps: Steps<Result, Item>): Step<Result, Item> | undefined {
    if (this.failure) return undefined;
    if (this.closed) return DONE;
    try {
      const step = steps.next();
      return step.value === PAUSE ? undefined : (step as IteratorResult<Item, Result>);
    } catch (error) {
      this.failure = { error: this.cursor.reading.failure(error), unweighed: true };
      return undefined;
    }
  }

  private async feed<Result, Item>(
    steps: Steps<Result, Item>,
    first: Step<Result, Item> | undefined,
  ): Promise<Step<Result, Item>> {
    for (let step = first; ; step = this.advance(steps)) {
      if (step) return step;
      if (this.failure) {
        if (this.failure.unweighed) this.failure = { error: await this.causeOf(this.failure.error) };
        await this.abandon();
        throw this.failure.error;
      }
      await this.refill().catch((error: unknown) => {
        // Closing cuts the input short, which is no fault of it.
        if (!this.closed) this.failure = { error };
      });
    }
  }

  private async refill(): Promise<void> {
    const { cursor } = this;
    const reader = (this.content ??= await this.open(this.source));
    cursor.size = reader.size;
    await reader.skip(cursor.offset - reader.offset);
    const bytes = await reader.fill(cursor.wanted);
    cursor.hold(bytes, reader.offset);
    cursor.ended = bytes.length < cursor.wanted;
  }

  /** A consumer that reads ahead, as `Readable.from(body)` does, may have a read under way when it asks for the next. */
  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = (this.waiting++ > 0 ? this.latest.then(task) : task()).finally(() => this.waiting--);
    this.latest = result.catch(() => undefined);
    return result;
  }
}
