// Names the packets that are not read, and yet may hold DNS. The numbers are those of IANA, the IEEE and tcpdump.org.
import * as wire from "../../../generated/packet.js";
import { base16 } from "../../dns/internal.js";
import type { Stream } from "../../runtime/stream.js";
import { hex } from "../../runtime/text.js";

/** A layer that has bytes as its payload. */
export type Carrier = wire.PacketUdp | wire.PacketTcp | wire.PacketFragment;

/** Any other. */
export interface Layer {
  readonly _io: Stream;
  readonly payload: Layer | Carrier | undefined;
  /** What tells a tunnel from others between the same hosts. */
  readonly tunnelId?: number;
}

type Names = Partial<Record<number, string>>;

const LINK_TYPES: Names = {
  6: "Token Ring",
  8: "SLIP",
  10: "FDDI",
  104: "Cisco HDLC",
  105: "802.11 Wi-Fi",
  107: "Frame Relay",
  109: "IPsec enc",
  117: "pflog",
  119: "802.11 Wi-Fi with a Prism header",
  127: "802.11 Wi-Fi with a radiotap header",
  143: "DOCSIS",
  163: "802.11 Wi-Fi with an AVS header",
  178: "Juniper Ethernet",
  192: "PPI",
  195: "802.15.4",
  197: "ERF",
  201: "Bluetooth",
  220: "USB",
  226: "Solaris ipnet",
  227: "CAN",
  242: "IP over InfiniBand",
  249: "USB",
  252: "Wireshark's exported PDUs",
  253: "Netlink",
  274: "Ethernet mPackets",
};

const ETHER_TYPES: Names = {
  0x22f3: "TRILL",
  0x4305: "B.A.T.M.A.N.",
  0x88be: "ERSPAN outside GRE",
  0x88e5: "MACsec",
  0x88e7: "provider backbone bridging",
  0x8903: "FabricPath",
  0x8909: "Cisco MetaData",
  0x8926: "VN-Tag",
  0x893f: "E-Tag",
  0x894f: "NSH",
};

/** What GRE and Geneve carry that holds no DNS: keep-alives, OSI, ARP, CDP and NHRP. */
const BARE_TYPES: readonly number[] = [0, 0xfe, 0x0806, 0x2000, 0x2001];

const PPP_PROTOCOLS: Names = {
  0x0f: "Cisco HDLC",
  0x2d: "PPP with compressed TCP headers",
  0x2f: "PPP with compressed TCP headers",
  0x31: "bridged PPP",
  0x3d: "multilink PPP",
  0x53: "encrypted PPP",
  0x8f: "Cisco HDLC",
  0xfb: "compressed PPP",
  0xfd: "compressed PPP",
};

const IP_PROTOCOLS: Names = {
  50: "IPsec",
  97: "EtherIP",
  108: "IPComp",
  115: "L2TP",
  143: "Ethernet in IP",
};

const VXLAN = ["VXLAN", /^[08][89a-f].{12}00/] as const;

/**
 * Any client may be given one of these ports, so the data must also begin as the protocol's does. That is in hex.
 * The tunnels that are read are here too, so that damage inside one is told from other traffic.
 */
const PORTS: Partial<Record<number, readonly [name: string, opening: RegExp]>> = {
  853: ["DNS over TLS or QUIC", /^(1[67](03|fe)|[c-f].00000001)/],
  1194: ["OpenVPN", /^(3[0-7]|4[89a-f])/],
  1701: ["L2TP", /^([04].02|00030000)/],
  2152: ["GTP", /^3.ff/],
  3386: ["GTP of version 0", /^1[ef]ff/],
  3544: ["Teredo", /^(60|000[01])/],
  4341: ["LISP", /^.{16}(45|60)/],
  4500: ["IPsec", /^(?!0{8}).{8}00/],
  4754: ["GRE", /^.000(0800|86dd|6558)/],
  4789: VXLAN,
  4790: VXLAN,
  5072: ["AYIYA", /^.{5}1(04|29)/],
  5247: ["CAPWAP", /^00[1-7]/],
  6081: ["Geneve", /^[0-3]..0(0800|86dd|6558)/],
  6635: ["MPLS", /^(.{8})*.{5}[13579bdf]..(45|60|0000)/],
  8472: VXLAN,
  37008: ["TZSP", /^010[01]00/],
  51820: ["WireGuard", /^04000000/],
};
const OPENING_BYTES = 16;

/** Tunnels that nothing could read, and that most often have nothing to do with the DNS beside them. */
export const ENCRYPTED: readonly string[] = ["IPsec", "OpenVPN", "WireGuard"];

export function serviceOn(port: number, carrier: Carrier): string | undefined {
  const service = PORTS[port];
  return service?.[1].test(base16(carrier.data.subarray(0, OPENING_BYTES))) ? service[0] : undefined;
}

function inTunnel({ etherType, _parent }: wire.PacketNetwork): string | undefined {
  const tunnel = _parent instanceof wire.PacketGre ? "GRE" : _parent instanceof wire.PacketGeneve && "Geneve";
  return tunnel && !BARE_TYPES.includes(etherType) ? `${tunnel} with protocol type ${hex(etherType, 4)}` : undefined;
}

/** What follows the last layer that was read. Undefined for ARP, ICMP, the web and all else that holds no DNS. */
export function passedOver(last: Layer | Carrier): string | undefined {
  if (last instanceof wire.PacketUdp || last instanceof wire.PacketTcp)
    return serviceOn(last.destinationPort, last) ?? serviceOn(last.sourcePort, last);
  if (last instanceof wire.PacketTransport || last instanceof wire.PacketFragment) return IP_PROTOCOLS[last.protocol];
  if (last instanceof wire.PacketNetwork) return ETHER_TYPES[last.etherType] ?? inTunnel(last);
  if (last instanceof wire.PacketPpp) return PPP_PROTOCOLS[last.protocol];
  if (last instanceof wire.PacketGre && (last.hasRouting || last.version > 1))
    return "GRE with routing or of a later version";
  if (last instanceof wire.PacketErspan3) return "ERSPAN of neither Ethernet nor IP";
  if (last instanceof wire.PacketVxlan) return `VXLAN with next protocol ${last.protocol}`;
  // A first digit of 1 marks the routers' own channel (RFC 4385, section 5).
  if (last instanceof wire.PacketMplsPayload && last.firstNibble !== 1) return "MPLS of neither Ethernet nor IP";
  if (last instanceof wire.PacketPktap && last.recordType !== 0) return `pktap's record type ${last.recordType}`;
  if (last instanceof wire.PacketRawIp) return "raw IP of a version other than 4 or 6";
  if (!(last instanceof wire.Packet)) return undefined;
  const name = LINK_TYPES[last.linkType];
  return `link type ${last.linkType}${name ? ` (${name})` : ""}`;
}
