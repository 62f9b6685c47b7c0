meta:
  id: ihex
  title: Intel HEX memory image
  file-extension:
    - hex
    - ihex
    - ihx
  license: MIT
  ks-version: "0.11"
doc: |
  The bytes of a memory and their addresses, as ASCII text. A record is a colon
  and then pairs of hexadecimal digits, usually on a line of its own. UTF-16
  must be converted before it is read with this description.
doc-ref: Intel, Hexadecimal Object File Format Specification, revision A (1988)
seq:
  - id: items
    type: item
    repeat: until
    repeat-until: _io.eof or (_.has_record and _.record.type == record_type::end_of_file)
  - id: trailer
    size-eos: true
    doc: What follows the end record. It is not part of the image.
types:
  item:
    doc: A record or a comment, with the blanks before it.
    -webide-representation: "{record}"
    seq:
      - id: lead_in
        type: u1
        repeat: until
        repeat-until: (_ > 0x20 and _ < 0x7f) or _io.eof
        doc: |
          Line ends, spaces and padding, and then the first printable
          character. A colon there is the record mark.
      - id: record
        type: record
        if: has_record
      - id: comment
        type: u1
        repeat: until
        repeat-until: _ == 0x0a or _ == 0x0d or _io.eof
        if: not has_record and not _io.eof
        doc: The rest of the line. Vendors begin one with `;`, `#` or `//`.
    instances:
      has_record:
        value: lead_in.last == 0x3a
  record:
    doc: What follows a record mark.
    -webide-representation: "{type} {address:hex}, {byte_count:dec} bytes"
    seq:
      - id: reclen
        type: hex_u1
        doc: The digits of the byte count.
      - id: load_offset
        type: hex_u2
        doc: The digits of the address.
      - id: rectyp
        type: hex_u1
        doc: The digits of the type.
      - id: data
        size: "rectyp.value == record_type::data.to_i ? reclen.value * 2 : 0"
        type: str
        encoding: ASCII
        -lazy: true
        doc: The bytes that a data record loads, two digits each.
      - id: info
        size: reclen.value * 2
        type: info_field
        if: rectyp.value != record_type::data.to_i
        doc: What any other record has in their place.
      - id: checksum
        type: hex_u1
        doc: Makes the sum of all the record's bytes a multiple of 256.
    instances:
      byte_count:
        value: reclen.value
        doc: How many bytes lie between the type and the checksum.
      address:
        value: load_offset.value
        doc: |
          Where a data record's first byte goes, counted from the base in force.
          In the end record of an 8-bit file, the start address. Otherwise zero.
          Addresses count bytes, but some tools count the words of a wider memory.
      type:
        value: rectyp.value
        enum: record_type
  info_field:
    doc: An address, of the kind that the record's type says. The end record has none.
    instances:
      upper_segment_base:
        pos: 0
        type: hex_u2
        if: _parent.type == record_type::extended_segment_address
        doc: |
          A sixteenth of the base for the data records that follow. They wrap
          round within the 64 KiB from that base.
      start_segment:
        pos: 0
        type: far_pointer
        if: _parent.type == record_type::start_segment_address
        doc: Where an 8086 begins to run the program.
      upper_linear_base:
        pos: 0
        type: hex_u2
        if: _parent.type == record_type::extended_linear_address
        doc: |
          The high 16 bits of the base for the data records that follow. They
          run on past 64 KiB, and wrap round only at 4 GiB.
      start_linear:
        pos: 0
        type: hex_u4
        if: _parent.type == record_type::start_linear_address
        doc: Where a 32-bit processor begins to run the program.
  far_pointer:
    seq:
      - id: cs
        type: hex_u2
        doc: The code segment.
      - id: ip
        type: hex_u2
        doc: The instruction pointer, within that segment.
    instances:
      value:
        value: cs.value * 16 + ip.value
  hex_u1:
    doc: A byte as two hexadecimal digits, in either case.
    seq:
      - id: high
        type: u1
        valid:
          expr: (_ >= 0x30 and _ <= 0x39) or ((_ | 0x20) >= 0x61 and (_ | 0x20) <= 0x66)
      - id: low
        type: u1
        valid:
          expr: (_ >= 0x30 and _ <= 0x39) or ((_ | 0x20) >= 0x61 and (_ | 0x20) <= 0x66)
    instances:
      value:
        value: ((high & 0xf) + (high >> 6) * 9) * 16 + (low & 0xf) + (low >> 6) * 9
        doc: A letter has bit 6 set, and is worth 9 more than its low four bits.
  hex_u2:
    doc: A 16-bit number as four digits, the highest first.
    seq:
      - id: first
        type: u1
        valid:
          expr: (_ >= 0x30 and _ <= 0x39) or ((_ | 0x20) >= 0x61 and (_ | 0x20) <= 0x66)
      - id: second
        type: u1
        valid:
          expr: (_ >= 0x30 and _ <= 0x39) or ((_ | 0x20) >= 0x61 and (_ | 0x20) <= 0x66)
      - id: third
        type: u1
        valid:
          expr: (_ >= 0x30 and _ <= 0x39) or ((_ | 0x20) >= 0x61 and (_ | 0x20) <= 0x66)
      - id: fourth
        type: u1
        valid:
          expr: (_ >= 0x30 and _ <= 0x39) or ((_ | 0x20) >= 0x61 and (_ | 0x20) <= 0x66)
    instances:
      value:
        value: >-
          ((first & 0xf) + (first >> 6) * 9) * 0x1000 + ((second & 0xf) + (second >> 6) * 9) * 0x100
          + ((third & 0xf) + (third >> 6) * 9) * 0x10 + (fourth & 0xf) + (fourth >> 6) * 9
  hex_u4:
    doc: A 32-bit number as eight digits, the highest first.
    seq:
      - id: high
        type: hex_u2
      - id: low
        type: hex_u2
    instances:
      value:
        value: high.value * 0x10000 + low.value
enums:
  record_type:
    0: data
    1: end_of_file
    2: extended_segment_address
    3: start_segment_address
    4: extended_linear_address
    5: start_linear_address
