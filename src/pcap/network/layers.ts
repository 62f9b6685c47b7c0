// The way down through the layers of a packet, and through its tunnels.
import * as wire from "../../../generated/packet.js";
import { ipv4Text, ipv6Text } from "../../dns/internal.js";
import { ParseError } from "../../runtime/parse-error.js";
import type { PcapReading } from "../options.js";
import { type Carrier, type Layer, serviceOn } from "./passed-over.js";

export type Ip = wire.PacketIpv4 | wire.PacketIpv6;

/** How far the way down has led. */
export interface Descent {
  /** The last layer that is described. */
  readonly last: Layer | Carrier;
  /** The IP header nearest to it. */
  readonly ip: Ip | undefined;
  /** How many bytes at the end of that header's payload the capture did not keep. */
  readonly missing: number;
  /** Tells apart the tunnels that hosts with the same addresses are in. Empty outside any. */
  readonly tunnel: string;
  /** The outer IP headers and the tunnel headers that were passed. */
  readonly depth: number;
}

type Above = Omit<Descent, "last">;

export const OUTSIDE: Above = { ip: undefined, missing: 0, tunnel: "", depth: 0 };
/** A tunnel has two headers at most, so this allows 16, one inside the other. */
const MOST_DEPTH = 32;
const TUNNEL_PORTS: ReadonlySet<number> = /* @__PURE__ */ new Set(/* @__PURE__ */ Object.values(wire.PacketTunnelPort));

export function addressesOf(ip: Ip): [source: string, destination: string] {
  const text = ip instanceof wire.PacketIpv4 ? ipv4Text : ipv6Text;
  return [text(ip._io.data, ip._sourceStart), text(ip._io.data, ip._destinationStart)];
}

/** The same for both directions. */
function endsOf(outer: Ip): string {
  const [source, destination] = addressesOf(outer);
  return source < destination ? `${source} ${destination}` : `${destination} ${source}`;
}

function followPayloads(top: Layer, { ip, missing, tunnel, depth }: Above): Descent {
  let last: Layer | Carrier = top;
  for (; "payload" in last && last.payload; last = last.payload) {
    let mark: string | number | undefined;
    if (last instanceof wire.PacketIpv4 || last instanceof wire.PacketIpv6) {
      mark = ip && endsOf(ip);
      ip = last;
      missing = Math.max(0, last.lenStated - last.payload._io.size);
    } else mark = last.tunnelId;
    if (mark === undefined) continue;
    if (++depth > MOST_DEPTH) throw new ParseError("limit", "too many tunnels", { offset: top._io.offset });
    tunnel += ` ${mark}`;
  }
  return { last, ip, missing, tunnel, depth };
}

/** A client may be given a tunnel's port, so the data must begin as that tunnel's does, or lead to another packet. */
function throughUdp(udp: wire.PacketUdp, above: Above, reading: PcapReading): Descent | undefined {
  const port = TUNNEL_PORTS.has(udp.destinationPort) ? udp.destinationPort : udp.sourcePort;
  if (!TUNNEL_PORTS.has(port) || reading.isUnicastDns(udp)) return undefined;
  const beginsAsTunnel = (): boolean => !reading.isDns(udp) && serviceOn(port, udp) !== undefined;
  const { _io, _dataStart, _dataEnd } = udp;
  _io.seek(_dataStart - _io.start);
  try {
    const tunnel = new wire.PacketUdpTunnel(_io.substream(_dataEnd - _dataStart), undefined, undefined, port);
    const inside = followPayloads(tunnel, above);
    return !("payload" in inside.last) || beginsAsTunnel() ? inside : undefined;
  } catch (error) {
    if (!(error instanceof ParseError) || beginsAsTunnel()) throw error;
    return undefined;
  }
}

/** Goes from `top` to the innermost layer. */
export function descend(top: Layer, above: Above, reading: PcapReading): Descent {
  let descent = followPayloads(top, above);
  for (let inside; descent.last instanceof wire.PacketUdp && (inside = throughUdp(descent.last, descent, reading));)
    descent = inside;
  return descent;
}
