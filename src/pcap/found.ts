import type { DnsMessage } from "../dns/index.js";
import { readCarried } from "../dns/internal.js";
import { Reading } from "../reading/reading.js";
import { amend, ParseError } from "../runtime/parse-error.js";
import { type Arrival, timeOf } from "./packet.js";

export interface PcapEndpoint {
  /** IPv4 or IPv6, as text. */
  readonly address: string;
  readonly port: number;
}

/** A DNS message that was found in a capture. */
export interface PcapMessage {
  /** The number of the packet that completes it, from 1, as Wireshark counts. */
  readonly packet: number;
  /** The time of that packet, to the millisecond. */
  readonly time: Date;
  /** The whole fraction of that second, of which `time` holds only three digits. */
  readonly nanoseconds: number;
  readonly transport: "udp" | "tcp";
  readonly source: PcapEndpoint;
  readonly destination: PcapEndpoint;
  readonly message: DnsMessage;
}

export type Route = Pick<PcapMessage, "transport" | "source" | "destination">;

/** The bytes of a message, which have not been read yet. */
export interface Payload {
  readonly arrival: Arrival;
  readonly route: Route;
  readonly bytes: Uint8Array;
  /** Where the first of the bytes lies in the file. */
  readonly offset: number;
}

/** "192.0.2.1:53", or "[2001:db8::1]:53". */
export function endpointText({ address, port }: PcapEndpoint): string {
  return address.includes(":") ? `[${address}]:${port}` : `${address}:${port}`;
}

export function routeText({ source, destination }: Route): string {
  return `from ${endpointText(source)} to ${endpointText(destination)}`;
}

const STRICT = { strict: true };

/** Reads a payload. If it is no message, that is a warning of the capture. */
export function foundIn({ arrival, route, bytes, offset }: Payload, reading: Reading): PcapMessage | undefined {
  let message: DnsMessage;
  try {
    message = readCarried(bytes, offset, new Reading("pcap", reading.strict ? STRICT : undefined));
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const reason = `the message in packet ${arrival.number} cannot be read: ${error.reason}`;
    if (reading.strict) throw amend(error, { reason });
    reading.warn(error.code, reason, error.offset);
    return undefined;
  }
  const { seconds, nanoseconds } = timeOf(arrival);
  const time = new Date(seconds * 1000 + Math.floor(nanoseconds / 1e6));
  if (Number.isNaN(time.getTime())) {
    reading.warn("malformed", `the time of packet ${arrival.number} is beyond any date`, arrival.offset);
    time.setTime(0);
  }
  const { transport, source, destination } = route;
  return { packet: arrival.number, time, nanoseconds, transport, source, destination, message };
}
