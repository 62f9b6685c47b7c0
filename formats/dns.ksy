meta:
  id: dns
  title: DNS message
  file-extension: dns
  xref:
    mime: application/dns-message
    rfc: [1035, 2136, 3597, 4034, 6762, 6891, 9460]
  license: MIT
  ks-version: "0.11"
  endian: be
  bit-endian: be
doc: |
  One query or response, as a UDP datagram or a DNS-over-HTTPS body carries it.
  It has no signature. Compression pointers are given as offsets and not
  followed here, since a description cannot refuse a loop of them.
doc-ref: RFC 1035, section 4.1
seq:
  - id: header
    type: header
  - id: questions
    type: question
    repeat: expr
    repeat-expr: header.num_questions
    doc: In a dynamic update, the zone.
  - id: answers
    type: record
    repeat: expr
    repeat-expr: header.num_answers
    doc: In a dynamic update, the prerequisites.
  - id: authorities
    type: record
    repeat: expr
    repeat-expr: header.num_authorities
    doc: In a dynamic update, the changes.
  - id: additionals
    type: record
    repeat: expr
    repeat-expr: header.num_additionals
types:
  tcp_prefix:
    doc: Comes before each message on a stream. Pointers do not count its two bytes.
    doc-ref: RFC 1035, section 4.2.2
    seq:
      - id: len_message
        type: u2
  header:
    doc-ref: RFC 1035, section 4.1.1; RFC 4035, section 3.2
    seq:
      - id: id
        type: u2
        doc: Chosen by the asker and copied into the response.
      - id: qr
        type: b1
        doc: Set in a response.
      - id: opcode
        type: b4
        enum: opcode
      - id: aa
        type: b1
        doc: The answer is authoritative.
      - id: tc
        type: b1
        doc: The message was truncated to fit its channel.
      - id: rd
        type: b1
        doc: Recursion is desired.
      - id: ra
        type: b1
        doc: Recursion is available.
      - id: z
        type: b1
        doc: Reserved.
      - id: ad
        type: b1
        doc: The resolver has authenticated the data.
      - id: cd
        type: b1
        doc: The resolver is not to check signatures.
      - id: rcode
        type: b4
        enum: rcode
        doc: The low four bits of the response code. An OPT record holds eight more.
      - id: num_questions
        type: u2
      - id: num_answers
        type: u2
      - id: num_authorities
        type: u2
      - id: num_additionals
        type: u2
    instances:
      len_header:
        value: sizeof<header>
  name:
    doc: Labels, up to an empty one or a pointer to the rest. In full a name has at most 255 bytes.
    doc-ref: RFC 1035, sections 3.1 and 4.1.4
    seq:
      - id: labels
        type: label
        repeat: until
        repeat-until: _.length == 0 or _.is_pointer
        valid:
          expr: _index < 128
  label:
    -webide-representation: "{text}"
    seq:
      - id: length
        type: u1
        valid:
          expr: _ < 0x40 or _ >= 0xc0
        doc: The length of the text; or, under two set bits, the high six bits of a pointer.
      - id: text
        size: "is_pointer ? 0 : length"
        -lazy: true
        doc: Any bytes, dots too.
      - id: pointer_low
        type: u1
        if: is_pointer
    instances:
      is_pointer:
        value: length >= 0xc0
      ofs_target:
        value: (length & 0x3f) << 8 | pointer_low
        if: length >= 0xc0
        doc: Where the name goes on, counted from the start of the header.
  character_string:
    -webide-representation: "{text}"
    doc-ref: RFC 1035, section 3.3
    seq:
      - id: len_text
        type: u1
      - id: text
        size: len_text
        -lazy: true
        doc: Any bytes, in no stated encoding.
  question:
    -webide-representation: "{type}"
    doc-ref: RFC 1035, section 4.1.2; RFC 6762, section 5.4
    seq:
      - id: name
        type: name
      - id: type
        type: u2
        enum: rr_type
      - id: class_word
        type: u2
        doc: The class. Multicast DNS takes the top bit for a flag.
    instances:
      unicast_response:
        value: class_word >> 8 == 0x80
        doc: The flag. Above a class of more than one byte, the top bit is part of a private class.
      rr_class:
        value: "class_word >> 8 == 0x80 ? class_word & 0xff : class_word"
        enum: rr_class
  record:
    -webide-representation: "{type}"
    doc-ref: RFC 1035, section 4.1.3; RFC 6762, section 10.2
    seq:
      - id: name
        type: name
      - id: type
        type: u2
        enum: rr_type
      - id: class_word
        type: u2
        doc: The class. Multicast DNS takes the top bit for a flag. In an OPT record, the UDP payload size.
      - id: ttl
        type: u4
        doc: How many seconds the record may be kept. In an OPT record, the other fields of `edns`.
      - id: len_rdata
        type: u2
      - id: rdata
        type: rdata(_io.pos, len_rdata, type, len_rdata != 0 or (rr_class != rr_class::any and rr_class != rr_class::none))
        parent: false
    instances:
      cache_flush:
        value: class_word >> 8 == 0x80
        doc: The flag. Above a class of more than one byte, the top bit is part of a private class.
      rr_class:
        value: "class_word >> 8 == 0x80 ? class_word & 0xff : class_word"
        enum: rr_class
      edns:
        type: edns(class_word, ttl)
        if: type == rr_type::opt
  edns:
    doc: What an OPT record keeps in place of a class and a TTL.
    doc-ref: RFC 6891, section 6.1.3
    params:
      - id: class_word
        type: u2
      - id: ttl
        type: u4
    instances:
      udp_payload_size:
        value: class_word
        doc: The largest datagram that the sender can take.
      extended_rcode:
        value: ttl >> 24
        doc: The high eight bits of the response code.
      version:
        value: ttl >> 16 & 0xff
      dnssec_ok:
        value: ttl & 0x8000 != 0
      z:
        value: ttl & 0x7fff
        doc: The other flags.
  rdata:
    doc: The body is read apart from the record, so that a fault in it costs no other record.
    params:
      - id: ofs_octets
        type: u4
      - id: len_octets
        type: u2
      - id: type
        type: u2
        enum: rr_type
      - id: has_body
        type: bool
        doc: A dynamic update names a whole set of records by class ANY or NONE and no data.
    seq:
      - id: octets
        size: len_octets
        -lazy: true
    instances:
      body:
        pos: ofs_octets
        size: len_octets
        if: has_body
        type:
          switch-on: type
          cases:
            rr_type::a: ipv4_address
            rr_type::aaaa: ipv6_address
            rr_type::ns: host
            rr_type::cname: host
            rr_type::dname: host
            rr_type::ptr: host
            rr_type::md: host
            rr_type::mf: host
            rr_type::mb: host
            rr_type::mg: host
            rr_type::mr: host
            rr_type::soa: soa
            rr_type::mx: mx
            rr_type::kx: mx
            rr_type::rt: mx
            rr_type::afsdb: afsdb
            rr_type::minfo: minfo
            rr_type::rp: rp
            rr_type::px: px
            rr_type::txt: txt
            rr_type::spf: txt
            rr_type::hinfo: hinfo
            rr_type::srv: srv
            rr_type::naptr: naptr
            rr_type::caa: caa
            rr_type::uri: uri
            rr_type::ds: ds
            rr_type::cds: ds
            rr_type::dnskey: dnskey
            rr_type::cdnskey: dnskey
            rr_type::rrsig: rrsig
            rr_type::sig: rrsig
            rr_type::nsec: nsec
            rr_type::nsec3: nsec3
            rr_type::nsec3param: nsec3param
            rr_type::tlsa: tlsa
            rr_type::sshfp: sshfp
            rr_type::tsig: tsig
            rr_type::svcb: svcb
            rr_type::https: svcb
            rr_type::opt: opt
            _: opaque
  opaque:
    doc: Bytes with no structure, or with one that is not described here.
    doc-ref: RFC 3597
    seq:
      - id: octets
        size-eos: true
  ipv4_address:
    doc-ref: RFC 1035, section 3.4.1
    seq:
      - id: octets
        size: 4
        -lazy: true
  ipv6_address:
    doc-ref: RFC 3596, section 2.2
    seq:
      - id: octets
        size: 16
        -lazy: true
  host:
    doc: The data of NS, CNAME, DNAME, PTR and the old mailbox types.
    doc-ref: RFC 1035, section 3.3; RFC 6672, section 2.1
    seq:
      - id: target
        type: name
  soa:
    doc: The start of a zone of authority. Its times are in seconds.
    doc-ref: RFC 1035, section 3.3.13
    seq:
      - id: mname
        type: name
        doc: The primary server.
      - id: rname
        type: name
        doc: The mailbox of whoever keeps the zone. Its first label is the part before the "@".
      - id: serial
        type: u4
      - id: refresh
        type: u4
      - id: retry
        type: u4
      - id: expire
        type: u4
      - id: minimum
        type: u4
        doc: How long a negative answer may be kept.
  mx:
    doc: A mail exchange. A key exchange (KX) and an intermediate host (RT) are laid out alike.
    doc-ref: RFC 1035, section 3.3.9
    seq:
      - id: preference
        type: u2
        doc: The lowest is tried first.
      - id: exchange
        type: name
  afsdb:
    doc-ref: RFC 1183, section 1
    seq:
      - id: subtype
        type: u2
      - id: hostname
        type: name
  minfo:
    doc-ref: RFC 1035, section 3.3.7
    seq:
      - id: rmailbx
        type: name
        doc: The mailbox that is responsible for a mailing list.
      - id: emailbx
        type: name
        doc: The mailbox for its errors.
  rp:
    doc: The responsible person.
    doc-ref: RFC 1183, section 2.2
    seq:
      - id: mbox
        type: name
      - id: txt
        type: name
        doc: A name whose TXT records say more.
  px:
    doc: A mapping between Internet and X.400 mail addresses.
    doc-ref: RFC 2163, section 4
    seq:
      - id: preference
        type: u2
      - id: map822
        type: name
      - id: mapx400
        type: name
  txt:
    doc-ref: RFC 1035, section 3.3.14
    seq:
      - id: strings
        type: character_string
        repeat: eos
  hinfo:
    doc-ref: RFC 1035, section 3.3.2
    seq:
      - id: cpu
        type: character_string
      - id: os
        type: character_string
  srv:
    doc-ref: RFC 2782
    seq:
      - id: priority
        type: u2
        doc: The lowest is tried first.
      - id: weight
        type: u2
        doc: The share of the load among targets of one priority.
      - id: port
        type: u2
      - id: target
        type: name
  naptr:
    doc-ref: RFC 3403, section 4.1
    seq:
      - id: order
        type: u2
      - id: preference
        type: u2
      - id: flags
        type: character_string
      - id: services
        type: character_string
      - id: regexp
        type: character_string
      - id: replacement
        type: name
  caa:
    doc: Which authorities may issue certificates for the name.
    doc-ref: RFC 8659, section 4.1
    seq:
      - id: flags
        type: u1
        doc: 128 means that an issuer must understand the tag.
      - id: len_tag
        type: u1
        valid:
          min: 1
      - id: tag
        size: len_tag
      - id: value
        size-eos: true
  uri:
    doc-ref: RFC 7553, section 4.5
    seq:
      - id: priority
        type: u2
      - id: weight
        type: u2
      - id: target
        size-eos: true
        doc: It has no length byte.
  ds:
    doc: The digest of a child zone's key.
    doc-ref: RFC 4034, section 5.1
    seq:
      - id: key_tag
        type: u2
      - id: algorithm
        type: u1
        enum: algorithm
      - id: digest_type
        type: u1
        enum: digest_type
      - id: digest
        size-eos: true
  dnskey:
    doc-ref: RFC 4034, section 2.1
    seq:
      - id: flags
        type: u2
        doc: 256 marks a zone key, 128 a revoked one, and 1 a secure entry point.
      - id: protocol
        type: u1
        doc: Always 3.
      - id: algorithm
        type: u1
        enum: algorithm
      - id: public_key
        size-eos: true
  rrsig:
    doc-ref: RFC 4034, section 3.1
    seq:
      - id: type_covered
        type: u2
        enum: rr_type
      - id: algorithm
        type: u1
        enum: algorithm
      - id: labels
        type: u1
        doc: How many labels the signed name has, without a wildcard.
      - id: original_ttl
        type: u4
      - id: expiration
        type: u4
        doc: Seconds since 1970.
      - id: inception
        type: u4
        doc: Seconds since 1970.
      - id: key_tag
        type: u2
      - id: signer
        type: name
      - id: signature
        size-eos: true
  nsec:
    doc: The next name in the zone, and the types that this name has.
    doc-ref: RFC 4034, section 4.1
    seq:
      - id: next_name
        type: name
      - id: windows
        type: type_window
        repeat: eos
  type_window:
    doc: A bit for each of up to 256 types, from the high bit of the first byte.
    doc-ref: RFC 4034, section 4.1.2
    seq:
      - id: number
        type: u1
        doc: The high byte of these types.
      - id: len_bitmap
        type: u1
        valid:
          max: 32
      - id: bitmap
        size: len_bitmap
  nsec3:
    doc-ref: RFC 5155, section 3.2
    seq:
      - id: hashing
        type: nsec3param
      - id: len_next_hash
        type: u1
        valid:
          min: 1
      - id: next_hash
        size: len_next_hash
      - id: windows
        type: type_window
        repeat: eos
  nsec3param:
    doc: How the names of a zone are hashed.
    doc-ref: RFC 5155, section 4.2
    seq:
      - id: algorithm
        type: u1
        doc: 1 is SHA-1.
      - id: flags
        type: u1
        doc: 1 means that unsigned delegations may be passed over.
      - id: iterations
        type: u2
      - id: len_salt
        type: u1
      - id: salt
        size: len_salt
  tlsa:
    doc-ref: RFC 6698, section 2.1
    seq:
      - id: usage
        type: u1
        enum: certificate_usage
      - id: selector
        type: u1
        enum: selector
      - id: matching_type
        type: u1
        enum: matching_type
      - id: association
        size-eos: true
  sshfp:
    doc-ref: RFC 4255, section 3.1
    seq:
      - id: algorithm
        type: u1
        enum: ssh_algorithm
      - id: fingerprint_type
        type: u1
        enum: fingerprint_type
      - id: fingerprint
        size-eos: true
  tsig:
    doc: The signature of the whole message, by a shared key that the record's name names.
    doc-ref: RFC 8945, section 4.2
    seq:
      - id: algorithm
        type: name
      - id: time_signed
        type: b48
        doc: Seconds since 1970.
      - id: fudge
        type: u2
        doc: By how many seconds the clocks may differ.
      - id: len_mac
        type: u2
      - id: mac
        size: len_mac
      - id: original_id
        type: u2
      - id: error
        type: u2
        enum: rcode
        doc: Here 16 is BADSIG.
      - id: len_other_data
        type: u2
      - id: other_data
        size: len_other_data
  svcb:
    doc: Where and how to reach a service. HTTPS is laid out alike.
    doc-ref: RFC 9460, section 2.2
    seq:
      - id: priority
        type: u2
        doc: 0 makes the target an alias.
      - id: target
        type: name
      - id: parameters
        type: svc_param
        repeat: eos
        doc: In ascending order of key.
  svc_param:
    -webide-representation: "{key}"
    doc-ref: RFC 9460, sections 7 and 8
    seq:
      - id: key
        type: u2
        enum: svc_param_key
      - id: len_value
        type: u2
      - id: value
        size: len_value
        type:
          switch-on: key
          cases:
            svc_param_key::mandatory: mandatory_keys
            svc_param_key::alpn: alpn
            svc_param_key::no_default_alpn: presence
            svc_param_key::port: port
            svc_param_key::ipv4hint: ipv4_hint
            svc_param_key::ipv6hint: ipv6_hint
            _: opaque
  mandatory_keys:
    seq:
      - id: keys
        type: u2
        enum: svc_param_key
        repeat: eos
  alpn:
    seq:
      - id: ids
        type: character_string
        repeat: eos
  presence:
    doc: An empty value, of a key that says all by being there.
  port:
    seq:
      - id: number
        type: u2
  ipv4_hint:
    seq:
      - id: addresses
        type: ipv4_address
        repeat: eos
  ipv6_hint:
    seq:
      - id: addresses
        type: ipv6_address
        repeat: eos
  opt:
    doc-ref: RFC 6891, section 6.1.2
    seq:
      - id: options
        type: option
        repeat: eos
  option:
    -webide-representation: "{code}"
    seq:
      - id: code
        type: u2
        enum: option_code
      - id: len_value
        type: u2
      - id: value
        size: len_value
        type: option_value(code)
        parent: false
  option_value:
    doc: The body is read apart from the option, so that a fault in it costs no other option.
    params:
      - id: code
        type: u2
        enum: option_code
    instances:
      body:
        pos: 0
        size-eos: true
        type:
          switch-on: code
          cases:
            option_code::dau: understood
            option_code::dhu: understood
            option_code::n3u: understood
            option_code::ecs: client_subnet
            option_code::expire: expire
            option_code::cookie: cookie
            option_code::keepalive: keepalive
            option_code::key_tag: key_tags
            option_code::ede: extended_error
            _: opaque
  understood:
    doc: The signing or hashing algorithms that a validator understands.
    doc-ref: RFC 6975, section 3
    seq:
      - id: algorithms
        type: u1
        repeat: eos
  client_subnet:
    doc-ref: RFC 7871, section 6
    seq:
      - id: family
        type: u2
        enum: address_family
      - id: source_prefix_length
        type: u1
      - id: scope_prefix_length
        type: u1
      - id: address
        size: (source_prefix_length + 7) / 8
        doc: Only the bytes that the prefix reaches.
  expire:
    doc-ref: RFC 7314
    seq:
      - id: seconds
        type: u4
        if: _io.size != 0
        doc: Absent in a query.
  cookie:
    doc-ref: RFC 7873, section 4
    seq:
      - id: client
        size: 8
      - id: server
        size-eos: true
        doc: Empty until the server has given one.
  keepalive:
    doc-ref: RFC 7828, section 3.1
    seq:
      - id: timeout
        type: u2
        if: _io.size != 0
        doc: In tenths of a second. Absent in a query.
  key_tags:
    doc: The trust anchors that a validator has.
    doc-ref: RFC 8145, section 4.1
    seq:
      - id: tags
        type: u2
        repeat: eos
  extended_error:
    doc-ref: RFC 8914, section 2
    seq:
      - id: info_code
        type: u2
        enum: info_code
      - id: extra_text
        size-eos: true
        doc: UTF-8, which may end in a zero byte.
enums:
  opcode:
    0: query
    1: iquery
    2: status
    4: notify
    5: update
    6: dso
  rcode:
    0: noerror
    1: formerr
    2: servfail
    3: nxdomain
    4: notimp
    5: refused
    6: yxdomain
    7: yxrrset
    8: nxrrset
    9: notauth
    10: notzone
    11: dsotypeni
    16: badvers
    17: badkey
    18: badtime
    19: badmode
    20: badname
    21: badalg
    22: badtrunc
    23: badcookie
  rr_class:
    1: internet
    3: chaos
    4: hesiod
    254: none
    255: any
  rr_type:
    1: a
    2: ns
    3: md
    4: mf
    5: cname
    6: soa
    7: mb
    8: mg
    9: mr
    10: "null"
    11: wks
    12: ptr
    13: hinfo
    14: minfo
    15: mx
    16: txt
    17: rp
    18: afsdb
    19: x25
    20: isdn
    21: rt
    22: nsap
    23: nsap_ptr
    24: sig
    25: key
    26: px
    27: gpos
    28: aaaa
    29: loc
    30: nxt
    31: eid
    32: nimloc
    33: srv
    34: atma
    35: naptr
    36: kx
    37: cert
    38: a6
    39: dname
    40: sink
    41: opt
    42: apl
    43: ds
    44: sshfp
    45: ipseckey
    46: rrsig
    47: nsec
    48: dnskey
    49: dhcid
    50: nsec3
    51: nsec3param
    52: tlsa
    53: smimea
    55: hip
    56: ninfo
    57: rkey
    58: talink
    59: cds
    60: cdnskey
    61: openpgpkey
    62: csync
    63: zonemd
    64: svcb
    65: https
    66: dsync
    99: spf
    100: uinfo
    101: uid
    102: gid
    103: unspec
    104: nid
    105: l32
    106: l64
    107: lp
    108: eui48
    109: eui64
    128: nxname
    249: tkey
    250: tsig
    251: ixfr
    252: axfr
    253: mailb
    254: maila
    255: any
    256: uri
    257: caa
    258: avc
    259: doa
    260: amtrelay
    261: resinfo
    262: wallet
    32768: ta
    32769: dlv
  algorithm:
    1: rsamd5
    2: dh
    3: dsa
    5: rsasha1
    6: dsa_nsec3_sha1
    7: rsasha1_nsec3_sha1
    8: rsasha256
    10: rsasha512
    12: ecc_gost
    13: ecdsap256sha256
    14: ecdsap384sha384
    15: ed25519
    16: ed448
    252: indirect
    253: privatedns
    254: privateoid
  digest_type:
    1: sha1
    2: sha256
    3: gost
    4: sha384
  certificate_usage:
    0: pkix_ta
    1: pkix_ee
    2: dane_ta
    3: dane_ee
  selector:
    0: cert
    1: spki
  matching_type:
    0: full
    1: sha256
    2: sha512
  ssh_algorithm:
    1: rsa
    2: dsa
    3: ecdsa
    4: ed25519
    6: ed448
  fingerprint_type:
    1: sha1
    2: sha256
  svc_param_key:
    0: mandatory
    1: alpn
    2: no_default_alpn
    3: port
    4: ipv4hint
    5: ech
    6: ipv6hint
  option_code:
    1: llq
    2: ul
    3: nsid
    5: dau
    6: dhu
    7: n3u
    8: ecs
    9: expire
    10: cookie
    11: keepalive
    12: padding
    13: chain
    14: key_tag
    15: ede
    16: client_tag
    17: server_tag
    18: report_channel
    19: zoneversion
  address_family:
    1: ipv4
    2: ipv6
  info_code:
    0: other
    1: unsupported_dnskey_algorithm
    2: unsupported_ds_digest_type
    3: stale_answer
    4: forged_answer
    5: dnssec_indeterminate
    6: dnssec_bogus
    7: signature_expired
    8: signature_not_yet_valid
    9: dnskey_missing
    10: rrsigs_missing
    11: no_zone_key_bit_set
    12: nsec_missing
    13: cached_error
    14: not_ready
    15: blocked
    16: censored
    17: filtered
    18: prohibited
    19: stale_nxdomain_answer
    20: not_authoritative
    21: not_supported
    22: no_reachable_authority
    23: network_error
    24: invalid_data
