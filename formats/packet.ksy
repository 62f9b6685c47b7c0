meta:
  id: packet
  title: Captured packet, from its link layer to UDP or TCP
  xref:
    rfc: [768, 791, 2516, 4302, 8200, 9293]
  license: MIT
  ks-version: "0.11"
  endian: be
  bit-endian: be
doc: |
  One packet of a capture. Each layer has the next as its `payload`, which is
  absent for a protocol that is not described here. A capture may keep only the
  start of a packet, so a payload is never taken to be longer than what is left.
doc-ref: https://www.tcpdump.org/linktypes.html
params:
  - id: link_type
    type: u2
    enum: link_type
seq:
  - id: payload
    type:
      switch-on: link_type
      cases:
        link_type::ethernet: ethernet
        link_type::linux_sll: linux_sll
        link_type::linux_sll2: linux_sll2
        link_type::bsd_loopback: loopback
        link_type::openbsd_loopback: loopback
        link_type::raw: raw_ip(_io.pos)
        link_type::raw_dlt: raw_ip(_io.pos)
        link_type::raw_openbsd_dlt: raw_ip(_io.pos)
        link_type::ipv4: ipv4
        link_type::ipv6: ipv6
types:
  ethernet:
    doc-ref: https://www.tcpdump.org/linktypes/LINKTYPE_ETHERNET.html
    seq:
      - id: destination
        size: 6
        -lazy: true
      - id: source
        size: 6
        -lazy: true
      - id: ether_type
        type: u2
        enum: ether_type
      - id: payload
        type: network(ether_type)
        parent: false
  linux_sll:
    doc: What Linux puts in place of the link layer in a capture on the interface "any".
    doc-ref: https://www.tcpdump.org/linktypes/LINKTYPE_LINUX_SLL.html
    seq:
      - id: packet_type
        type: u2
        enum: packet_type
      - id: hardware_type
        type: u2
      - id: len_address
        type: u2
      - id: address
        size: 8
        -lazy: true
      - id: ether_type
        type: u2
        enum: ether_type
      - id: payload
        type: network(ether_type)
        parent: false
  linux_sll2:
    doc-ref: https://www.tcpdump.org/linktypes/LINKTYPE_LINUX_SLL2.html
    seq:
      - id: ether_type
        type: u2
        enum: ether_type
      - id: reserved
        type: u2
      - id: interface_index
        type: u4
      - id: hardware_type
        type: u2
      - id: packet_type
        type: u1
        enum: packet_type
      - id: len_address
        type: u1
      - id: address
        size: 8
        -lazy: true
      - id: payload
        type: network(ether_type)
        parent: false
  loopback:
    doc-ref: https://www.tcpdump.org/linktypes/LINKTYPE_NULL.html
    seq:
      - id: family_word
        type: u4
        doc: In the byte order of the machine that captured it, which need not be that of the file.
      - id: payload
        type:
          switch-on: family
          cases:
            address_family::ipv4: ipv4
            address_family::ipv6_linux: ipv6
            address_family::ipv6_netbsd: ipv6
            address_family::ipv6_freebsd: ipv6
            address_family::ipv6_darwin: ipv6
    instances:
      family:
        value: "family_word > 0xff ? family_word >> 24 : family_word"
        enum: address_family
  raw_ip:
    doc: A packet of either version of IP.
    doc-ref: https://www.tcpdump.org/linktypes/LINKTYPE_RAW.html
    params:
      - id: ofs_packet
        type: u4
    seq:
      - id: payload
        type:
          switch-on: first_byte >> 4
          cases:
            4: ipv4
            6: ipv6
    instances:
      first_byte:
        pos: ofs_packet
        type: u1
  network:
    doc: What an EtherType announces.
    params:
      - id: ether_type
        type: u2
        enum: ether_type
    seq:
      - id: payload
        type:
          switch-on: ether_type
          cases:
            ether_type::ipv4: ipv4
            ether_type::ipv6: ipv6
            ether_type::vlan: vlan_tag
            ether_type::service_vlan: vlan_tag
            ether_type::old_service_vlan: vlan_tag
            ether_type::pppoe_session: pppoe
  vlan_tag:
    doc-ref: IEEE 802.1Q, clause 9
    seq:
      - id: priority
        type: b3
      - id: drop_eligible
        type: b1
      - id: vlan_id
        type: b12
      - id: ether_type
        type: u2
        enum: ether_type
      - id: payload
        type: network(ether_type)
        parent: false
  pppoe:
    doc-ref: RFC 2516, sections 4 and 6; RFC 1661, sections 2 and 6.5
    seq:
      - id: version
        type: b4
      - id: type
        type: b4
      - id: code
        type: u1
      - id: session_id
        type: u2
      - id: length
        type: u2
      - id: protocol_first
        type: u1
      - id: protocol_second
        type: u1
        if: protocol_first & 1 == 0
        doc: The last byte of a protocol number is odd, and a leading zero may be left out.
      - id: payload
        type:
          switch-on: protocol
          cases:
            ppp_protocol::ipv4: ipv4
            ppp_protocol::ipv6: ipv6
    instances:
      protocol:
        value: "protocol_first & 1 == 0 ? protocol_first << 8 | protocol_second : protocol_first"
        enum: ppp_protocol
  ipv4:
    doc-ref: RFC 791, section 3.1
    seq:
      - id: version
        type: b4
        valid: 4
      - id: header_words
        type: b4
        valid:
          min: 5
      - id: type_of_service
        type: u1
      - id: total_length
        type: u2
        valid:
          expr: _ == 0 or _ >= header_words * 4
        doc: Zero where the network card is left to cut the packet into segments.
      - id: identification
        type: u2
      - id: reserved
        type: b1
      - id: dont_fragment
        type: b1
      - id: more_fragments
        type: b1
      - id: fragment_offset
        type: b13
        doc: In units of eight bytes.
      - id: time_to_live
        type: u1
      - id: protocol
        type: u1
        enum: protocol
      - id: checksum
        type: u2
      - id: source
        size: 4
        -lazy: true
      - id: destination
        size: 4
        -lazy: true
      - id: options
        size: header_words * 4 - 20
        -lazy: true
      - id: payload
        size: "total_length != 0 and len_stated < _io.size - _io.pos ? len_stated : _io.size - _io.pos"
        type:
          switch-on: more_fragments or fragment_offset != 0
          cases:
            true: fragment(identification, fragment_offset, more_fragments, protocol)
            _: transport(protocol)
        parent: false
    instances:
      len_stated:
        value: "total_length == 0 ? 0 : total_length - header_words * 4"
        doc: The length of the payload as it was sent, or zero if that is not stated.
  ipv6:
    doc-ref: RFC 8200, section 3
    seq:
      - id: version
        type: b4
        valid: 6
      - id: traffic_class
        type: b8
      - id: flow_label
        type: b20
      - id: len_stated
        type: u2
        doc: The length of the payload as it was sent. Zero in a jumbogram, and where the network card is left to cut it.
      - id: next_header
        type: u1
        enum: protocol
      - id: hop_limit
        type: u1
      - id: source
        size: 16
        -lazy: true
      - id: destination
        size: 16
        -lazy: true
      - id: payload
        size: "len_stated != 0 and len_stated < _io.size - _io.pos ? len_stated : _io.size - _io.pos"
        type: transport(next_header)
        parent: false
  transport:
    doc: What an IP protocol number announces. ICMP is not among them, so the packets that its errors quote are not read.
    params:
      - id: protocol
        type: u1
        enum: protocol
    seq:
      - id: payload
        type:
          switch-on: protocol
          cases:
            protocol::udp: udp
            protocol::tcp: tcp
            protocol::hop_by_hop_options: extension_header
            protocol::routing: extension_header
            protocol::destination_options: extension_header
            protocol::fragment: fragment_header
            protocol::authentication: authentication_header
            protocol::ipv4: ipv4
            protocol::ipv6: ipv6
  extension_header:
    doc-ref: RFC 8200, sections 4.3, 4.4 and 4.6
    seq:
      - id: next_header
        type: u1
        enum: protocol
      - id: extension_length
        type: u1
        doc: In units of eight bytes, without the first.
      - id: data
        size: extension_length * 8 + 6
        -lazy: true
      - id: payload
        type: transport(next_header)
        parent: false
  authentication_header:
    doc-ref: RFC 4302, section 2
    seq:
      - id: next_header
        type: u1
        enum: protocol
      - id: payload_length
        type: u1
        doc: The length of this header in units of four bytes, without the first two.
      - id: data
        size: payload_length * 4 + 6
        -lazy: true
      - id: payload
        type: transport(next_header)
        parent: false
  fragment_header:
    doc: A first fragment that is also the last is a whole packet.
    doc-ref: RFC 8200, section 4.5
    seq:
      - id: next_header
        type: u1
        enum: protocol
      - id: reserved
        type: u1
      - id: fragment_offset
        type: b13
        doc: In units of eight bytes.
      - id: reserved_bits
        type: b2
      - id: more_fragments
        type: b1
      - id: identification
        type: u4
      - id: payload
        type:
          switch-on: more_fragments or fragment_offset != 0
          cases:
            true: fragment(identification, fragment_offset, more_fragments, next_header)
            _: transport(next_header)
        parent: false
  fragment:
    doc: A piece of the payload of either version of IP. The pieces together are a `transport`.
    params:
      - id: identification
        type: u4
      - id: fragment_offset
        type: u2
      - id: more_fragments
        type: bool
      - id: protocol
        type: u1
        enum: protocol
    seq:
      - id: data
        size: _io.size - _io.pos
        -lazy: true
    instances:
      ofs_in_whole:
        value: fragment_offset * 8
  udp:
    doc-ref: RFC 768
    seq:
      - id: source_port
        type: u2
      - id: destination_port
        type: u2
      - id: length
        type: u2
        doc: With this header. Zero in a jumbogram.
      - id: checksum
        type: u2
      - id: data
        size: "length >= 8 and len_stated < _io.size - _io.pos ? len_stated : _io.size - _io.pos"
        -lazy: true
    instances:
      len_stated:
        value: "length >= 8 ? length - 8 : 0"
        doc: The length of the data as it was sent, or zero if that is not stated.
  tcp:
    doc-ref: RFC 9293, section 3.1
    seq:
      - id: source_port
        type: u2
      - id: destination_port
        type: u2
      - id: sequence_number
        type: u4
      - id: acknowledgment_number
        type: u4
      - id: header_words
        type: b4
        valid:
          min: 5
      - id: reserved
        type: b4
      - id: congestion
        type: b2
        doc: The flags CWR and ECE.
      - id: urg
        type: b1
      - id: ack
        type: b1
      - id: psh
        type: b1
      - id: rst
        type: b1
      - id: syn
        type: b1
      - id: fin
        type: b1
      - id: window
        type: u2
      - id: checksum
        type: u2
      - id: urgent_pointer
        type: u2
      - id: options
        size: "len_stated_options < _io.size - _io.pos ? len_stated_options : _io.size - _io.pos"
        -lazy: true
      - id: data
        size: _io.size - _io.pos
        -lazy: true
    instances:
      len_stated_options:
        value: header_words * 4 - 20
enums:
  link_type:
    0: bsd_loopback
    1: ethernet
    12:
      id: raw_dlt
      doc: The number that raw IP has inside libpcap on most systems, which some writers put in the file.
    14: raw_openbsd_dlt
    101: raw
    108: openbsd_loopback
    113: linux_sll
    228: ipv4
    229: ipv6
    276: linux_sll2
  packet_type:
    0: to_us
    1: broadcast
    2: multicast
    3: to_another
    4: from_us
  address_family:
    2: ipv4
    10: ipv6_linux
    24: ipv6_netbsd
    28: ipv6_freebsd
    30: ipv6_darwin
  ether_type:
    0x0800: ipv4
    0x0806: arp
    0x8100: vlan
    0x86dd: ipv6
    0x8864: pppoe_session
    0x88a8: service_vlan
    0x9100: old_service_vlan
  ppp_protocol:
    0x21: ipv4
    0x57: ipv6
  protocol:
    0: hop_by_hop_options
    1: icmp
    4: ipv4
    6: tcp
    17: udp
    41: ipv6
    43: routing
    44: fragment
    50: encapsulating_security_payload
    51: authentication
    58: icmpv6
    59: no_next_header
    60: destination_options
