// Bytes that wait for others: the one store behind IP fragments and TCP segments.
import type { Arrival } from "../packet.js";

/** What a piece costs besides its bytes, so that the limit bounds their number too. */
const PIECE_OVERHEAD_BYTES = 1024;

export interface Piece {
  /** Where it belongs in its datagram or stream. */
  readonly position: number;
  readonly bytes: Uint8Array;
  /** How many more its TCP segment had, if they are not to be waited for. */
  readonly missing?: number | undefined;
  /** Where it lies in the file. */
  readonly offset: number;
  readonly arrival: Arrival;
}

/** The count of what is held for reassembly, which `limits.pcapReassemblyBytes` bounds. */
export interface Held {
  bytes: number;
}

function costOf({ bytes }: Piece): number {
  return bytes.length + PIECE_OVERHEAD_BYTES;
}

/** Pieces in the order of their positions. They may overlap. */
export class Pieces {
  /** What they cost together. */
  cost = 0;
  private list: Piece[] = [];
  /** How many at the front have been taken. Removing each at once would move all the others. */
  private taken = 0;
  private readonly held: Held;

  constructor(held: Held) {
    this.held = held;
  }

  get first(): Piece | undefined {
    return this.list.at(this.taken);
  }

  /** Keeps a copy, after any others at the same position. */
  add({ position, bytes, missing, offset, arrival }: Piece): void {
    const { list } = this;
    let [low, high] = [this.taken, list.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (list[middle].position <= position) low = middle + 1;
      else high = middle;
    }
    const piece = { position, bytes: bytes.slice(), missing, offset, arrival };
    list.splice(low, 0, piece);
    this.charge(costOf(piece));
  }

  /** Takes the first, if it begins at `position` or before. */
  takeUpTo(position: number): Piece | undefined {
    const piece = this.first;
    if (!piece || piece.position > position) return undefined;
    this.charge(-costOf(piece));
    if (2 * ++this.taken >= this.list.length) [this.list, this.taken] = [this.list.slice(this.taken), 0];
    return piece;
  }

  /** Takes them all. */
  clear(): Piece[] {
    const pieces = this.list.slice(this.taken);
    [this.list, this.taken] = [[], 0];
    this.charge(-this.cost);
    return pieces;
  }

  private charge(bytes: number): void {
    this.cost += bytes;
    this.held.bytes += bytes;
  }
}

/** What lies from `position` on of a piece that begins there or before. */
export function from(position: number, piece: Piece): Piece {
  const known = position - piece.position;
  if (known === 0) return piece;
  return { ...piece, position, bytes: piece.bytes.subarray(known), offset: piece.offset + known };
}
