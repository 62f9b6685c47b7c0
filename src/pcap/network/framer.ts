// Cuts the bytes of a TCP stream into messages (RFC 1035, section 4.2.2).
import { beginsMessage, HEADER_BYTES, PREFIX_BYTES, readLength } from "../../dns/internal.js";
import { plural } from "../../reading/text.js";
import { concat } from "../../runtime/memory.js";
import { Stream } from "../../runtime/stream.js";
import { type Route, routeText } from "../found.js";
import type { PcapReading } from "../options.js";
import type { Outbox } from "./outbox.js";
import type { Arrival } from "../packet.js";
import { from, type Held, type Piece, Pieces } from "./pieces.js";

/** What all the flows of a capture have in common. */
export interface Shared {
  readonly reading: PcapReading;
  readonly held: Held;
  readonly outbox: Outbox;
}

export class Framer {
  /** Whether a message is known to begin where the unread bytes do. If not, one is looked for. */
  isAligned = false;
  /** The start of a message, whose end is still to come. */
  private readonly unread: Pieces;
  private unreadBytes = 0;
  /** Fewer unread bytes than this are not worth a look. */
  private wanted = 0;
  /** What is still to come of a message whose start has been given. */
  private unwanted = 0;
  /** How many have been passed over in the search for a message. */
  private passed = 0;
  /** Whether a warning has said why there is a search. */
  private excused = false;
  private readonly route: Route;
  private readonly shared: Shared;

  constructor(route: Route, shared: Shared) {
    this.unread = new Pieces(shared.held);
    this.route = route;
    this.shared = shared;
  }

  /** Takes the next bytes of the stream. */
  add(next: Piece): void {
    const skipped = Math.min(this.unwanted, next.bytes.length);
    const piece = from(next.position + skipped, next);
    this.unwanted -= skipped;
    this.unreadBytes += piece.bytes.length;
    if (this.unreadBytes < this.wanted) return this.unread.add(piece);
    const whole = this.afterUnread(piece);
    const offsetOf = (at: number): number => {
      const position = whole.position + at;
      return position < piece.position ? whole.offset + at : piece.offset + position - piece.position;
    };
    const io = new Stream(whole.bytes);
    for (let length; (length = this.nextLength(io, piece)) !== undefined;) {
      const offset = offsetOf(io.pos);
      this.give(io.readBytes(length), 0, offset, piece.arrival);
    }
    this.unreadBytes = io.remaining;
    if (io.remaining > 0) this.unread.add({ ...from(whole.position + io.pos, whole), offset: offsetOf(io.pos) });
  }

  /** Goes on after bytes that the capture cut off, and gives the start of their message. Says whether they are all of it. */
  cut(lost: number, arrival: Arrival): boolean {
    if (this.unreadBytes >= PREFIX_BYTES + HEADER_BYTES && this.wanted > 0) {
      const pieces = this.unread.clear();
      this.unwanted = this.wanted - this.unreadBytes;
      const start = concat(pieces.map(({ bytes }) => bytes)).subarray(PREFIX_BYTES);
      const position = pieces[0].position + PREFIX_BYTES;
      const first = pieces.findLast((piece) => piece.position <= position) ?? pieces[0];
      this.give(start, this.unwanted, from(position, first).offset, arrival);
      this.unreadBytes = this.wanted = 0;
    }
    this.unwanted -= lost;
    if (this.unwanted >= 0) return true;
    this.restart();
    return false;
  }

  /** Forgets the bytes that have made no message, and returns how many they were. */
  drop(): number {
    const count = this.unreadBytes + (this.excused ? 0 : this.passed);
    if (count > 0) this.restart();
    return count;
  }

  /** Goes on after bytes that are lost, of which the caller warns. */
  restart(): void {
    this.unread.clear();
    this.unreadBytes = this.wanted = this.unwanted = this.passed = 0;
    this.isAligned = false;
    this.excused = true;
  }

  private give(bytes: Uint8Array, missing: number, offset: number, arrival: Arrival): void {
    // Messages get endpoints of their own, since they are the user's to change.
    const { transport, source, destination, tunnel } = this.route;
    const route = { transport, source: { ...source }, destination: { ...destination }, tunnel };
    this.shared.outbox.add({ arrival, route, bytes: this.shared.outbox.keep(bytes), missing, offset });
  }

  private afterUnread(piece: Piece): Piece {
    if (this.unread.cost === 0) return piece;
    const earlier = this.unread.clear();
    return { ...earlier[0], bytes: concat([...earlier, piece].map(({ bytes }) => bytes)) };
  }

  /** Moves `io` to a whole message and gives its length; or else to the first byte that must be kept. */
  private nextLength(io: Stream, piece: Piece): number | undefined {
    this.wanted = 0;
    while ((this.isAligned || this.search(io, piece)) && io.remaining >= PREFIX_BYTES) {
      const { pos } = io;
      const length = readLength(io);
      if (length >= HEADER_BYTES && length <= io.remaining) return length;
      io.seek(pos);
      if (length >= HEADER_BYTES) {
        this.wanted = PREFIX_BYTES + length;
        break;
      }
      this.isAligned = false;
    }
    return undefined;
  }

  /** Moves `io` to the start of a message and says so; or else to the first byte that may yet be one. */
  private search(io: Stream, { arrival }: Piece): boolean {
    for (let at = io.pos; ; at++, this.passed++) {
      io.seek(at);
      const begins = beginsMessage(io);
      io.seek(at);
      if (begins === undefined) return false;
      if (begins) break;
    }
    if (this.passed > 0 && !this.excused) {
      const fault = `has ${plural(this.passed, "byte")} that make no whole message`;
      const reason = `up to packet ${arrival.number}, the TCP stream ${routeText(this.route)} ${fault}`;
      this.shared.reading.warn("truncated", reason, arrival.offset);
    }
    [this.isAligned, this.excused, this.passed] = [true, false, 0];
    return true;
  }
}
