import type { Payload } from "../found.js";

/** Copies share memory of this size, since a buffer of its own would cost more than reading a message does. */
const POOL_BYTES = 2 ** 14;
/** What a waiting message costs besides its bytes. */
const OVERHEAD_BYTES = 256;
/** How much may wait behind a TCP gap for the sake of order alone. */
const MOST_WAITING_BYTES = 2 ** 20;

/** Whole messages on their way out, which it puts in the order of the packets that completed them. */
export class Outbox {
  private waiting: Payload[] = [];
  private waitingBytes = 0;
  /** The next to go is the last. */
  private released: Payload[] = [];
  private pool = new Uint8Array(0);
  private used = 0;
  private readonly lasting: boolean;

  /** @param lasting Whether views of the input stay valid. */
  constructor(lasting: boolean) {
    this.lasting = lasting;
  }

  get isFull(): boolean {
    return this.waitingBytes > MOST_WAITING_BYTES;
  }

  /** The bytes in memory that stays valid. */
  keep(bytes: Uint8Array): Uint8Array {
    if (this.lasting) return bytes;
    if (bytes.length > POOL_BYTES / 4) return bytes.slice();
    if (this.used + bytes.length > this.pool.length) [this.pool, this.used] = [new Uint8Array(POOL_BYTES), 0];
    this.pool.set(bytes, this.used);
    return this.pool.subarray(this.used, (this.used += bytes.length));
  }

  add(payload: Payload): void {
    this.waiting.push(payload);
    this.waitingBytes += payload.bytes.length + OVERHEAD_BYTES;
  }

  /** Lets all that waits go. Those released before must have been taken. */
  release(): void {
    const { waiting, released } = this;
    if (waiting.length === 0) return;
    if (waiting.length > 1) waiting.sort((a, b) => a.arrival.number - b.arrival.number).reverse();
    this.released = waiting;
    this.waiting = released;
    this.waitingBytes = 0;
  }

  take(): Payload | undefined {
    return this.released.pop();
  }
}
