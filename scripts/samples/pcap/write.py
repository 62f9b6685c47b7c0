"""Writes the captures into the working directory. Every address is given, so Scapy has none to look up on a network."""
import itertools
from decimal import Decimal

import dns.message
import dns.rrset
from scapy.layers.inet import ICMP, IP, TCP, UDP, fragment
from scapy.layers.inet6 import IPv6, IPv6ExtHdrDestOpt, IPv6ExtHdrFragment, IPv6ExtHdrHopByHop, fragment6
from scapy.layers.l2 import CookedLinux, CookedLinuxV2, Dot1AD, Dot1Q, Ether, Loopback
from scapy.layers.ppp import PPP, PPPoE
from scapy.utils import PcapWriter

CLIENT, SERVER = "192.0.2.7", "198.51.100.53"
CLIENT6, SERVER6 = "2001:db8::7", "2001:db8:0:1::53"
ETHER = Ether(src="00:00:5e:00:53:01", dst="00:00:5e:00:53:02")
ids = itertools.count(100)


def exchange(name, count=1):
    query = dns.message.make_query(name, "A")
    query.id = next(ids)
    response = dns.message.make_response(query)
    response.answer = [dns.rrset.from_text(name, 60, "IN", "A", f"203.0.113.{n + 1}") for n in range(count)]
    return query.to_wire(), response.to_wire()


def udp(name, version=4, count=1, port=53):
    query, response = exchange(name, count)
    ip, client, server = (IP, CLIENT, SERVER) if version == 4 else (IPv6, CLIENT6, SERVER6)
    return [
        ip(src=client, dst=server) / UDP(sport=40000, dport=port) / query,
        ip(src=server, dst=client) / UDP(sport=port, dport=40000) / response,
    ]


def framed(*messages):
    return b"".join(len(message).to_bytes(2, "big") + message for message in messages)


def write(file, link_type, packets, **options):
    with PcapWriter(file, linktype=link_type, **options) as writer:
        for index, packet in enumerate(packets):
            packet = packet.copy()
            packet.time = Decimal("1700000000.123456789") + index * Decimal("0.25")
            writer.write(packet)


plain = udp("www.example.org.", count=2)
query6, response6 = udp("six.example.org.", 6)
write("ethernet.pcap", 1, [
    *(ETHER / packet for packet in plain),
    ETHER / IP(src=CLIENT, dst=SERVER) / ICMP(type=3, code=3) / plain[1],
    ETHER / IP(src=CLIENT, dst=SERVER) / UDP(sport=40000, dport=9) / b"not DNS",
    ETHER / Dot1Q(vlan=11) / query6,
    ETHER / Dot1AD(vlan=5) / Dot1Q(vlan=11) / response6,
    ETHER / IPv6(src=CLIENT6, dst=SERVER6) / IPv6ExtHdrHopByHop() / IPv6ExtHdrDestOpt() / query6[UDP],
    ETHER / PPPoE(sessionid=1) / PPP(proto=0x21) / udp("printer.local.", port=5353)[0],
    ETHER / IP(src=CLIENT, dst=SERVER) / udp("tunnel.", 6, port=5355)[0],
])
both = udp("four.example.org.") + udp("six.example.org.", 6)
types = [0x0800, 0x0800, 0x86DD, 0x86DD]
write("sll.pcap", 113, [CookedLinux(proto=kind) / packet for kind, packet in zip(types, both)], endianness=">")
write("sll2.pcap", 276, [CookedLinuxV2(proto=kind) / packet for kind, packet in zip(types, both)], nano=True)
write("loopback.pcap", 0, [Loopback(type=kind) / packet for kind, packet in zip([2, 2, 30, 24], both)])
write("raw.pcap", 101, both, endianness=">", nano=True)

large, large6 = udp("large.example.org.", count=12)[1], udp("large.example.org.", 6, count=12)[1]
large6 = IPv6(src=SERVER6, dst=CLIENT6) / IPv6ExtHdrFragment(id=9) / large6[UDP]
pieces = fragment(large, 96)[::-1] + fragment6(large6, 144)
write("fragments.pcap", 1, [ETHER / piece for piece in pieces])

exchanges = [exchange(f"host{n}.example.org.", n + 1) for n in range(4)]
asked, answered = (framed(*messages) for messages in zip(*exchanges))
START = 2**32 - 100


def client(flags, seq, ack, data=b""):
    tcp = TCP(sport=40000, dport=53, flags=flags, seq=1000 + seq, ack=(START + ack) % 2**32)
    return ETHER / IP(src=CLIENT, dst=SERVER) / tcp / data


def server(flags, seq, ack, data=b""):
    tcp = TCP(sport=53, dport=40000, flags=flags, seq=(START + seq) % 2**32, ack=1000 + ack)
    return ETHER / IP(src=SERVER, dst=CLIENT) / tcp / data


def part(start, end):
    return server("PA", 1 + start, 1 + len(asked), answered[start:end])


opening = [client("S", 0, 0), server("SA", 0, 1), client("PA", 1, 1, asked)]
# The prefix is split, two segments are swapped, one is repeated, and the sequence numbers wrap.
write("tcp.pcap", 1, [*opening, part(0, 1), part(1, 80), part(150, 220), part(80, 150), part(1, 80), part(220, None)])
first, second = (len(framed(*(response for _, response in exchanges[:count]))) for count in (1, 2))
write("tcp-gap.pcap", 1, [*opening, part(0, first), client("A", 1 + len(asked), 1 + second), part(second, None)])
