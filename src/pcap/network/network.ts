// From packets to the DNS messages in them.
import * as wire from "../../../generated/packet.js";
import { HEADER_BYTES } from "../../dns/internal.js";
import { type ErrorCode, ParseError } from "../../runtime/parse-error.js";
import { Connections } from "./connections.js";
import { foundIn, type Route } from "../found.js";
import { Fragments } from "./fragments.js";
import { addressesOf, descend, type Ip, OUTSIDE } from "./layers.js";
import type { PcapMessage } from "../message.js";
import { PARTIAL_ADVICE, type PcapReading } from "../options.js";
import { Outbox } from "./outbox.js";
import type { Arrival, Packet } from "../packet.js";
import { ENCRYPTED, passedOver } from "./passed-over.js";
import type { Held } from "./pieces.js";

const { ICMP, ICMPV6, ENCAPSULATING_SECURITY_PAYLOAD } = wire.PacketProtocol;
/** Fragments of these are not worth putting together. */
const NEVER_DNS: readonly number[] = [ICMP, ICMPV6, ENCAPSULATING_SECURITY_PAYLOAD];

const HEADER_FAULTS: Partial<Record<ErrorCode, string>> = {
  truncated: "ends inside its headers",
  limit: "has too many tunnels, one inside the other",
};

function routeOf(transport: Route["transport"], ip: Ip, ports: wire.PacketUdp | wire.PacketTcp, tunnel: string): Route {
  const [source, destination] = addressesOf(ip);
  return {
    transport,
    source: { address: source, port: ports.sourcePort },
    destination: { address: destination, port: ports.destinationPort },
    tunnel,
  };
}

export class Network {
  private readonly reading: PcapReading;
  private readonly held: Held = { bytes: 0 };
  private readonly outbox: Outbox;
  private readonly fragments: Fragments;
  private readonly connections: Connections;
  /** The first packet of each encrypted tunnel. They are named only to explain a capture that shows no DNS. */
  private readonly encrypted = new Map<string, Arrival>();
  private hasDns = false;

  /** @param lasting Whether views of the input stay valid. */
  constructor(reading: PcapReading, lasting: boolean) {
    this.reading = reading;
    this.outbox = new Outbox(lasting);
    this.fragments = new Fragments(reading, this.held);
    this.connections = new Connections({ reading, held: this.held, outbox: this.outbox });
  }

  /** Takes a packet in. `next` then gives the messages that are ready, and must be called until it has no more. */
  take(packet: Packet): void {
    try {
      this.open(packet);
    } catch (error) {
      // Under `strict` a warning arrives here as an error, and has its format already.
      if (!(error instanceof ParseError) || error.format !== undefined) throw error;
      this.warnOfHeaders(error, packet.arrival);
    }
    const limit = this.reading.limits.pcapReassemblyBytes;
    const isOver = this.held.bytes > limit;
    if (isOver || this.outbox.isFull) this.connections.hurry();
    else this.connections.hurryOverdue(packet.arrival);
    if (isOver) {
      // Making more room than is needed keeps this from being done for each packet.
      this.fragments.shrinkTo(limit * 0.75);
      this.connections.shrinkTo(limit * 0.75);
    }
    this.releaseInOrder();
  }

  next(): PcapMessage | undefined {
    for (let payload; (payload = this.outbox.take());) {
      const found = foundIn(payload, this.reading);
      if (found) return found;
    }
    return undefined;
  }

  /** Gives up waiting, at the end of the capture, and gives the messages that were held back. */
  *finish(): Generator<PcapMessage> {
    this.fragments.sweep(Infinity);
    for (const flow of this.connections.flows()) {
      this.connections.close(flow);
      this.releaseInOrder();
      for (let found; (found = this.next());) yield found;
    }
    if (!this.hasDns) for (const [name, arrival] of this.encrypted) this.warnOfUnread(name, arrival);
  }

  /** Messages that lie beyond a TCP gap may be older than those that are whole already. */
  private releaseInOrder(): void {
    if (!this.connections.isWaiting || this.outbox.isFull) this.outbox.release();
  }

  private open({ arrival, linkType, io }: Packet): void {
    const { reading } = this;
    let descent = descend(new wire.Packet(io, undefined, undefined, linkType), OUTSIDE, reading);
    while (descent.ip && descent.last instanceof wire.PacketFragment && !NEVER_DNS.includes(descent.last.protocol)) {
      const whole = this.fragments.add(descent.ip, descent.last, descent, arrival);
      if (!whole) return;
      descent = descend(whole, { ...descent, missing: 0 }, reading);
    }
    const { ip, last, missing, tunnel } = descent;
    if (!ip || !("sourcePort" in last) || !reading.isDns(last)) return this.passOver(passedOver(last), arrival);
    this.hasDns = true;
    if (last instanceof wire.PacketUdp) this.takeDatagram(routeOf("udp", ip, last, tunnel), last, arrival);
    else this.connections.add(routeOf("tcp", ip, last, tunnel), last, missing, arrival);
  }

  private takeDatagram(route: Route, udp: wire.PacketUdp, arrival: Arrival): void {
    const { data, lenStated } = udp;
    const offset = udp._io.origin + udp._dataStart;
    const missing = Math.max(0, lenStated - data.length);
    const hasHeader = data.length >= HEADER_BYTES;
    if (missing === 0 || (hasHeader && this.reading.partial))
      return this.outbox.add({ arrival, route, bytes: this.outbox.keep(data), missing, offset });
    const kept = `the capture has ${data.length} of its ${lenStated} bytes${hasHeader ? PARTIAL_ADVICE : ""}`;
    this.reading.warn("truncated", `the message in packet ${arrival.number} is cut short: ${kept}`, offset);
  }

  private passOver(name: string | undefined, arrival: Arrival): void {
    if (name === undefined || !this.reading.isFirst(name)) return;
    if (ENCRYPTED.includes(name)) this.encrypted.set(name, arrival);
    else this.warnOfUnread(name, arrival);
  }

  private warnOfUnread(name: string, { number, offset }: Arrival): void {
    const reason = `${name} is not read, so its packets, from packet ${number} on, are left out`;
    this.reading.warn("unsupported", reason, offset);
  }

  /** Such a packet need not have been DNS, and a short snap length makes every one so. */
  private warnOfHeaders({ code, reason, field, offset }: ParseError, { number }: Arrival): void {
    if (!this.reading.isFirst(`headers ${code}`)) return;
    const fault = HEADER_FAULTS[code] ?? `has a bad ${field.split(".").at(-1)} (${reason})`;
    this.reading.warn(code, `packet ${number} ${fault}; it and any others like it are left out`, offset);
  }
}
