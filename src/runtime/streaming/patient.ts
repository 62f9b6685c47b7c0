// An item that does not state its size is read again when more of it has come. To do that for each small piece of a
// long item would take quadratic time, and to wait until its bytes have doubled might be to wait for ever.
import { concat } from "../memory.js";
import type { Chunks } from "./chunks.js";

/** A source whose pieces can be gathered for a while. */
export class PatientSource implements AsyncIterableIterator<Uint8Array> {
  /** If set, the next piece grows until it has this many bytes, or this much time has passed since its first came. */
  patience: { readonly bytes: number; readonly milliseconds: number } | undefined;
  private readonly chunks: Chunks;
  private offset = 0;
  /** A read whose outcome has not been handed on. */
  private pending: Promise<Uint8Array | undefined> | undefined;

  constructor(chunks: Chunks) {
    this.chunks = chunks;
  }

  /** Infinite, unless the source can jump and has given its first bytes. */
  get size(): number {
    return this.chunks.size;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<Uint8Array>> {
    const first = await this.read();
    if (!first) return { done: true, value: undefined };
    this.take(first);
    return { value: this.patience ? await this.gather(first, this.patience) : first };
  }

  async return(): Promise<IteratorResult<Uint8Array>> {
    const closing = this.chunks.close?.();
    // A generator closes only after the read that is under way, which may never end.
    if (this.pending) closing?.catch(() => undefined);
    else await closing;
    return { done: true, value: undefined };
  }

  private read(): Promise<Uint8Array | undefined> {
    return (this.pending ??= this.chunks.next(this.offset, 1));
  }

  private take(piece: Uint8Array): void {
    this.pending = undefined;
    this.offset += piece.length;
  }

  private async gather(first: Uint8Array, patience: NonNullable<PatientSource["patience"]>): Promise<Uint8Array> {
    this.patience = undefined;
    const pieces = [first.slice()];
    let [isLate, giveUp] = [false, (): void => undefined];
    const timer = setTimeout(() => {
      isLate = true;
      giveUp();
    }, patience.milliseconds);
    for (const end = this.offset + patience.bytes; this.offset < end && !isLate;) {
      const piece = await new Promise<Uint8Array | undefined>((resolve) => {
        giveUp = () => resolve(undefined);
        this.read().then(resolve, giveUp);
      });
      // The end of the source, or its failure, stays pending.
      if (!piece) break;
      this.take(piece);
      pieces.push(piece.slice());
    }
    clearTimeout(timer);
    return concat(pieces);
  }
}
