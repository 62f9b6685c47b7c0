// The content of an entry that is being streamed.
import type { Steps } from "../reading/cursor.js";
import type { Driver } from "../reading/driver.js";
import { quote } from "../runtime/text.js";
import { cutData, type Member } from "./walk.js";

type Bytes = Uint8Array<ArrayBuffer>;
type Piece = IteratorResult<Bytes, undefined>;

/** The most that is made up for a hole at a time. */
const HOLE_PIECE = 2 ** 16;
const SLAB_BYTES = 2 ** 16;
const MOST_SHARED_BYTES = SLAB_BYTES / 8;
const END = { done: true, value: undefined } as const;

/** Copies pieces out of the source's memory. Small ones share a buffer, since making one costs more than the copy. */
export class Copier {
  private slab = new Uint8Array(0);
  private used = 0;

  copy(bytes: Uint8Array): Bytes {
    const { length } = bytes;
    if (length > MOST_SHARED_BYTES) return bytes.slice();
    // A slab that was transferred to a worker has no length left.
    if (this.used + length > this.slab.length) [this.slab, this.used] = [new Uint8Array(SLAB_BYTES), 0];
    const start = this.used;
    this.slab.set(bytes, start);
    // A piece that begins at a multiple of 8 can be viewed as any typed array.
    this.used = (start + length + 7) & ~7;
    return this.slab.subarray(start, start + length);
  }
}

export class Body implements AsyncIterator<Bytes, undefined> {
  /** Whether the cursor is still within the entry. */
  isCurrent = true;
  private readonly member: Member;
  private readonly driver: Driver;
  private readonly copier: Copier;
  private readonly regions: readonly number[];
  private region = 0;
  private given = 0;

  constructor(member: Member, driver: Driver, copier: Copier) {
    this.member = member;
    this.driver = driver;
    this.copier = copier;
    this.regions = member.map?.regions ?? [0, member.facts.size];
  }

  next(): Promise<Piece> {
    if (this.member.facts.size === 0) return Promise.resolve(END);
    const inHand = this.isCurrent && this.driver.isIdle ? this.take() : undefined;
    return inHand ? Promise.resolve(inHand) : this.waitForPiece();
  }

  /** The next piece, unless it needs bytes that are not in hand. */
  private take(): Piece | undefined {
    const { regions, given } = this;
    const { size } = this.member.facts;
    const { io } = this.driver.cursor;
    if (given === size) return END;
    while (this.region < regions.length && regions[this.region] + regions[this.region + 1] <= given) this.region += 2;
    const hole = (regions[this.region] ?? size) - given;
    if (hole <= 0 && io.remaining === 0) return undefined;
    const stored = Math.min(hole + regions[this.region + 1], io.remaining);
    const value = hole > 0 ? new Uint8Array(Math.min(hole, HOLE_PIECE)) : this.copier.copy(io.readBytes(stored));
    this.given += value.length;
    return { done: false, value };
  }

  private *takeInTurn(): Steps<Piece | undefined> {
    const { cursor } = this.driver;
    if (!this.isCurrent) return undefined;
    for (;;) {
      const piece = this.take();
      if (piece) return piece;
      if (!(yield* cursor.has(1))) throw cutData(this.member, cursor.offset);
    }
  }

  private async waitForPiece(): Promise<Piece> {
    const { value } = await this.driver.next(this.takeInTurn());
    if (value) return value;
    throw new TypeError(`The body of ${quote(this.member.facts.path)} must be read before the stream moves on`);
  }
}
