// Puts IP fragments together (RFC 791, section 3.2; RFC 8200, section 4.5).
import * as wire from "../../../generated/packet.js";
import { unlessFaulty } from "../../dns/internal.js";
import { compareBytes } from "../../runtime/bytes.js";
import { concat } from "../../runtime/memory.js";
import type { ErrorCode } from "../../runtime/parse-error.js";
import { Stream } from "../../runtime/stream.js";
import { addressesOf, descend, type Descent, type Ip, OUTSIDE } from "./layers.js";
import { PARTIAL_ADVICE, type PcapReading } from "../options.js";
import { type Arrival, timeOf } from "../packet.js";
import { ENCRYPTED, passedOver } from "./passed-over.js";
import { from, type Held, type Piece, Pieces } from "./pieces.js";

/** After this long RFC 8200 gives a datagram up, and its identification may be used again. */
const TIMEOUT_SECONDS = 60;
/** Twice what the smallest fragments of the largest datagram number. */
const MOST_FRAGMENTS = 2 ** 14;
const REMEMBERED = 64;

interface Datagram {
  readonly between: string;
  readonly first: Arrival;
  readonly seconds: number;
  /** Those from its start on, with no gap. */
  readonly joined: Pieces;
  readonly later: Pieces;
  joinedBytes: number;
  count: number;
  /** Known from the last fragment. */
  length: number | undefined;
  /** That of the first fragment holds. */
  protocol: number;
  /** Whether every fragment so far repeats a datagram that was read. */
  repeats: boolean;
  /** Whether the capture kept only the start of the first fragment. */
  isCut: boolean;
}

export class Fragments {
  /** The oldest first. */
  private readonly open = new Map<string, Datagram>();
  /** The latest whole datagrams. A capture on a bridge has each fragment twice, and so one left over. */
  private readonly recent = new Map<string, Uint8Array>();
  private sweptAt = -Infinity;
  private readonly reading: PcapReading;
  private readonly held: Held;

  constructor(reading: PcapReading, held: Held) {
    this.reading = reading;
    this.held = held;
  }

  /** Takes a fragment in, and gives the payload of its datagram once that is whole; under `partial`, its cut start. */
  add(
    ip: Ip,
    fragment: wire.PacketFragment,
    { missing, tunnel }: Descent,
    arrival: Arrival,
  ): wire.PacketTransport | undefined {
    const { identification, protocol, ofsInWhole: position, data: bytes } = fragment;
    const between = `from ${addressesOf(ip).join(" to ")}`;
    const key = `${between} ${identification} ${ip instanceof wire.PacketIpv4 ? protocol : ""}${tunnel}`;
    const datagram = this.datagramOf(key, between, protocol, arrival);
    const earlier = this.recent.get(key)?.subarray(position, position + bytes.length);
    datagram.repeats &&= earlier !== undefined && compareBytes(earlier, bytes) === 0;
    if (position === 0) datagram.protocol = protocol;
    if (!fragment.moreFragments) datagram.length = position + bytes.length + missing;
    const offset = fragment._io.origin + fragment._dataStart;
    if (position === 0 && missing > 0 && !datagram.isCut) {
      datagram.isCut = true;
      if (this.reading.partial) return transportOf(bytes, offset, protocol);
    }
    datagram.later.add({ position, bytes, offset, arrival });
    for (let piece; (piece = datagram.later.takeUpTo(datagram.joinedBytes));) join(datagram, piece);
    if (datagram.joinedBytes < (datagram.length ?? Infinity)) return undefined;

    const pieces = this.remove(key, datagram);
    const whole = concat(pieces.map((piece) => piece.bytes)).subarray(0, datagram.length);
    this.recent.delete(key);
    if (this.recent.set(key, whole).size > REMEMBERED) this.recent.delete(this.recent.keys().next().value ?? key);
    return transportOf(whole, pieces.at(0)?.offset ?? arrival.offset, datagram.protocol);
  }

  /** Gives datagrams up, the oldest first, until no more than `bytes` are held. */
  shrinkTo(bytes: number): void {
    for (const [key, datagram] of this.open) {
      if (this.held.bytes <= bytes) return;
      this.giveUp(key, datagram, "limit");
    }
  }

  /** Gives up those that have waited too long by the time `seconds`. */
  sweep(seconds: number): void {
    this.sweptAt = seconds;
    for (const [key, datagram] of this.open) {
      if (seconds - datagram.seconds > TIMEOUT_SECONDS) this.giveUp(key, datagram, "truncated");
    }
  }

  private datagramOf(key: string, between: string, protocol: number, arrival: Arrival): Datagram {
    const { seconds } = timeOf(arrival);
    if (seconds - this.sweptAt > TIMEOUT_SECONDS) this.sweep(seconds);
    let datagram = this.open.get(key);
    if (datagram && (seconds - datagram.seconds > TIMEOUT_SECONDS || ++datagram.count > MOST_FRAGMENTS)) {
      this.giveUp(key, datagram, "truncated");
      datagram = undefined;
    }
    if (datagram) return datagram;
    const [joined, later] = [new Pieces(this.held), new Pieces(this.held)];
    const progress = { joinedBytes: 0, count: 1, length: undefined, repeats: true, isCut: false };
    datagram = { between, first: arrival, seconds, joined, later, protocol, ...progress };
    this.open.set(key, datagram);
    return datagram;
  }

  /** Returns the pieces that were joined. */
  private remove(key: string, { joined, later }: Datagram): Piece[] {
    this.open.delete(key);
    later.clear();
    return joined.clear();
  }

  private giveUp(key: string, datagram: Datagram, code: ErrorCode): void {
    const { reading } = this;
    const start = this.remove(key, datagram).at(0);
    if (datagram.isCut && reading.partial) return;
    if (datagram.repeats || (start && !this.mayBeDns(start, datagram.protocol))) return;
    const { number, offset } = datagram.first;
    const fate = code === "limit" ? `are dropped, ${reading.overLimitText()}` : "never make a whole datagram";
    const advice = datagram.isCut ? PARTIAL_ADVICE : "";
    reading.warn(code, `the IP fragments ${datagram.between} that begin in packet ${number} ${fate}${advice}`, offset);
  }

  private mayBeDns({ bytes, offset }: Piece, protocol: number): boolean {
    const last = unlessFaulty(() => descend(transportOf(bytes, offset, protocol), OUTSIDE, this.reading).last);
    if (!last) return true;
    if (last instanceof wire.PacketFragment || ("sourcePort" in last && this.reading.isDns(last))) return true;
    const name = passedOver(last);
    return name !== undefined && !ENCRYPTED.includes(name);
  }
}

function join(datagram: Datagram, piece: Piece): void {
  const end = piece.position + piece.bytes.length;
  if (end <= datagram.joinedBytes) return;
  datagram.joined.add(from(datagram.joinedBytes, piece));
  datagram.joinedBytes = end;
}

function transportOf(bytes: Uint8Array, offset: number, protocol: number): wire.PacketTransport {
  return new wire.PacketTransport(new Stream(bytes, offset), undefined, undefined, protocol);
}
