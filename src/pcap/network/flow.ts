// Puts the segments of one direction of a TCP connection in order (RFC 9293, section 3.4).
import type * as wire from "../../../generated/packet.js";
import { plural } from "../../reading/text.js";
import type { ErrorCode } from "../../runtime/parse-error.js";
import { type Route, routeText } from "../found.js";
import { Framer, type Shared } from "./framer.js";
import { PARTIAL_ADVICE } from "../options.js";
import { type Arrival, timeOf } from "../packet.js";
import { from, type Piece, Pieces } from "./pieces.js";

/** More than a sender has in flight. A segment this far before the start is of another connection on the same ports. */
const WINDOW_BYTES = 2 ** 23;

function endOf({ position, bytes, missing = 0 }: Piece): number {
  return position + bytes.length + missing;
}

/** Positions are sequence numbers that do not wrap. */
export class Flow {
  /** Where the data that was read begins. With no handshake that is left open for a while, as more may come before it. */
  private start: number | undefined = undefined;
  /** What is read next, once there is a `start`. */
  private next = 0;
  /** The end of the data that any segment has told of. */
  private end: number;
  private acknowledged = -Infinity;
  private finished = false;
  /** Whether the capture cut a segment short, and `partial` would have made use of it. */
  private isCut = false;
  private latest: Arrival;
  private readonly ahead: Pieces;
  private readonly framer: Framer;
  private readonly route: Route;
  private readonly shared: Shared;

  constructor(route: Route, sequenceNumber: number, arrival: Arrival, shared: Shared) {
    this.end = sequenceNumber;
    this.latest = arrival;
    this.ahead = new Pieces(shared.held);
    this.framer = new Framer(route, shared);
    this.route = route;
    this.shared = shared;
  }

  get isWaiting(): boolean {
    return this.ahead.cost > 0;
  }

  /** Whether all up to its FIN has been read. The FIN takes a number too. */
  get isOver(): boolean {
    return this.finished && this.start !== undefined && this.next >= this.end - 1;
  }

  /** False for a segment of a later connection on the same ports. */
  owns({ syn, sequenceNumber }: wire.PacketTcp): boolean {
    const position = this.positionOf(sequenceNumber) + Number(syn);
    const start = this.start ?? this.ahead.first?.position ?? this.end;
    if (position < start - WINDOW_BYTES) return false;
    if (!syn) return true;
    return this.start === undefined ? position <= start : position === start && !this.isOver;
  }

  acknowledge(number: number): void {
    this.acknowledged = this.positionOf(number);
    // The other side has all that came before, so that will not be sent again.
    if (this.start === undefined && this.acknowledged >= (this.ahead.first?.position ?? Infinity))
      this.skipGap("truncated");
  }

  add(segment: wire.PacketTcp, missing: number, arrival: Arrival): void {
    const { syn, fin, data: bytes } = segment;
    const position = this.positionOf(segment.sequenceNumber) + Number(syn);
    this.end = Math.max(this.end, position + bytes.length + missing);
    this.finished ||= fin;
    this.latest = arrival;
    if (syn && this.start === undefined) {
      this.start = this.next = position;
      this.framer.isAligned = true;
    }
    const { partial } = this.shared.reading;
    this.isCut ||= !partial && missing > 0 && bytes.length > 0;
    const offset = segment._io.origin + segment._dataStart;
    const piece = { position, bytes, missing: partial ? missing : 0, offset, arrival };
    if (this.start !== undefined && position <= this.next) this.read(piece);
    else if (bytes.length > 0) this.ahead.add(piece);
    if (this.start !== undefined) this.readOn(arrival);
    while (this.ahead.cost > WINDOW_BYTES) this.skipGap("truncated");
  }

  /** Reads on past gaps that the other side has acknowledged, which only the capture missed, if they are there `since` then. */
  skipLost(since: number): void {
    for (let first; (first = this.ahead.first) && (this.start === undefined || this.acknowledged >= first.position);) {
      if (since < Infinity && timeOf(first.arrival).seconds >= since) return;
      this.skipGap("truncated");
    }
  }

  /** Gives up all that it holds. */
  makeRoom(): void {
    while (this.isWaiting) this.skipGap("limit");
    if (this.framer.drop() > 0) this.warn("limit", `drops a message, ${this.shared.reading.overLimitText()}`);
  }

  close(): void {
    while (this.isWaiting) this.skipGap("truncated");
    const unread = this.framer.drop();
    // One byte is no loss: it is the number of the FIN.
    const lacking = this.start === undefined ? 0 : this.end - this.next;
    if (unread > 0) this.warn("truncated", `ends in ${plural(unread, "byte")} that make no whole message`);
    else if (lacking > 1) this.warn("truncated", "lacks the bytes at its end");
  }

  /** The position nearest to those so far. */
  private positionOf(sequenceNumber: number): number {
    return this.end + ((sequenceNumber - this.end) | 0);
  }

  private read(piece: Piece): void {
    const { position, bytes } = piece;
    // A keep-alive may repeat one byte from before the start.
    if (position < (this.start ?? 0) && bytes.length > 1)
      this.warn("truncated", "has bytes that come too late to be put before the others", piece.arrival);
    if (position + bytes.length > this.next) {
      this.framer.add(from(this.next, piece));
      this.next = position + bytes.length;
    }
    const lost = endOf(piece) - this.next;
    if (lost <= 0) return;
    if (!this.framer.cut(lost, piece.arrival))
      this.warn("truncated", `lacks ${plural(lost, "byte")} that the capture cut off this packet`, piece.arrival);
    this.next += lost;
  }

  /** Reads what no gap comes before any more. A message is complete with the latest packet that it waited for. */
  private readOn(since: Arrival): void {
    for (let arrival = since, piece; (piece = this.ahead.takeUpTo(this.next));) {
      if (endOf(piece) <= this.next) continue;
      if (piece.arrival.number > arrival.number) arrival = piece.arrival;
      this.read({ ...piece, arrival });
    }
  }

  private skipGap(code: ErrorCode): void {
    const { first } = this.ahead;
    if (!first) return;
    if (this.start === undefined) this.start = first.position;
    else {
      const why = code === "limit" ? `, which cannot be waited for, ${this.shared.reading.overLimitText()}` : "";
      this.warn(code, `lacks ${plural(first.position - this.next, "byte")} before this packet${why}`, first.arrival);
      this.framer.restart();
    }
    this.next = first.position;
    this.readOn(first.arrival);
  }

  private warn(code: ErrorCode, fault: string, { number, offset } = this.latest): void {
    const reason = `at packet ${number}, the TCP stream ${routeText(this.route)} ${fault}`;
    this.shared.reading.warn(code, this.isCut ? reason + PARTIAL_ADVICE : reason, offset);
  }
}
