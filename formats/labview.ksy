meta:
  id: labview
  title: LabVIEW datalog
  application: NI LabVIEW
  file-extension: dat
  license: MIT
  ks-version: "0.11"
  endian: be
doc: |
  Records of one type, which the file states before them. The records are that
  type's values in flattened form, with no length or marker. Kaitai cannot let
  parsed data direct a read, so they are not described here, except for the
  parts that are the same in every file: `timestamp`, `flat_path` and
  `variant_head`.

  NI documents type descriptors and flattened data. The header and the index
  are worked out from files.
doc-ref: LabVIEW Help, "Type Descriptors" and "Flattened Data"
seq:
  - id: magic
    contents: DTLG
  - id: version
    type: version
    doc: The version of the format, which may be older than the LabVIEW that wrote the file.
  - id: num_records
    type: u4
  - id: ofs_root_index
    type: u4
    doc: 0 if there is no index; any records then follow the type back to back.
  - id: type_table
    type: type_table
    if: version.has_type_table
    doc: The type of every record, from version 8.0.
  - id: descriptor
    type: descriptor(true)
    if: not version.has_type_table
    doc: The type of every record, before version 8.0.
instances:
  len_index_block:
    value: sizeof<index_block>
  root_index:
    pos: ofs_root_index
    type: index_block
    if: ofs_root_index != 0 and ofs_root_index + len_index_block <= _io.size
    doc: Points at up to 128 records. Each further factor of 128 puts a level of blocks between it and them.
types:
  version:
    seq:
      - id: major_bcd
        type: u1
        doc: Two decimal digits.
      - id: minor_number
        type: b4
      - id: patch_number
        type: b4
      - id: build
        type: u2
        doc: The stage of release and the build number.
    instances:
      major_number:
        value: (major_bcd >> 4) * 10 + (major_bcd & 0xf)
      has_type_table:
        value: major_bcd >= 8
  index_block:
    doc: A node of the index. A block is appended when it is first needed, so blocks lie between records.
    seq:
      - id: slots
        type: u4
        repeat: expr
        repeat-expr: 128
        doc: The offset in the file of a record or of a block one level down; 0 if unused.
  type_table:
    doc: Descriptors that name their members by position, so that one entry can serve many.
    seq:
      - id: num_entries
        type: u4
      - id: entries
        type: descriptor(false)
        repeat: expr
        repeat-expr: num_entries
      - id: num_used
        type: short_or_long
        valid:
          expr: _.value <= 1
      - id: used
        type: short_or_long
        if: num_used.value == 1
        doc: The position of the entry that is the type itself.
  short_or_long:
    doc: A number in 15 bits or, if the top bit is set, in 31.
    seq:
      - id: first
        type: u2
      - id: second
        type: u2
        if: first >= 0x8000
    instances:
      value:
        value: "first >= 0x8000 ? (first & 0x7fff) * 0x10000 + second : first"
  descriptor:
    -webide-representation: "{content.code}"
    params:
      - id: is_inline
        type: bool
        doc: Whether members are nested descriptors, as before 8.0, or positions in a table.
    seq:
      - id: len_descriptor
        type: u2
        valid:
          min: 4
        doc: Counts itself.
      - id: content
        size: len_descriptor - 2
        type: descriptor_content(is_inline)
  descriptor_content:
    params:
      - id: is_inline
        type: bool
    seq:
      - id: flags
        type: u1
        doc: 0x40 means that there is a label. The other bits do not affect the layout.
      - id: code
        type: u1
        enum: type_code
      - id: body
        type:
          switch-on: code
          cases:
            type_code::enum_u8: enum_body
            type_code::enum_u16: enum_body
            type_code::enum_u32: enum_body
            type_code::unit_f32: unit_body
            type_code::unit_f64: unit_body
            type_code::unit_ext: unit_body
            type_code::unit_complex_f32: unit_body
            type_code::unit_complex_f64: unit_body
            type_code::unit_complex_ext: unit_body
            type_code::text: text_body
            type_code::path: text_body
            type_code::picture: text_body
            type_code::array: array_body(is_inline)
            type_code::cluster: cluster_body(is_inline)
            type_code::measurement: measurement_body(is_inline)
            type_code::type_definition: definition_body(is_inline)
            type_code::refnum: refnum_body
            type_code::fixed_point: fixed_point_body
            type_code::complex_fixed_point: fixed_point_body
        if: not _io.eof or not has_opaque_end
      - id: numeric_extra
        type: u1
        if: is_numeric and _io.size % 2 == 1
        doc: A zero that numeric types gained after 8.2. Only the odd size shows that it is there.
      - id: label
        type: padded_name
        if: has_label and ends_in_label
      - id: opaque_end
        size-eos: true
        if: has_opaque_end
        doc: Details that vary with the version and do not affect the values, and then any label.
    instances:
      has_opaque_end:
        value: >-
          code == type_code::refnum or code == type_code::io_name
          or code == type_code::fixed_point or code == type_code::complex_fixed_point
      has_label:
        value: (flags & 0x40) != 0
      is_numeric:
        value: code.to_i >= 0x01 and code.to_i <= 0x1e
      ends_in_label:
        value: >-
          code.to_i <= 0x0e or (code.to_i >= 0x15 and code.to_i <= 0x1e and code.to_i != 0x18)
          or code == type_code::boolean_byte or code == type_code::text or code == type_code::path
          or code == type_code::picture or code == type_code::array or code == type_code::cluster
          or code == type_code::variant or code == type_code::measurement
          or (code == type_code::type_definition and is_inline)
        doc: False where the body is not worked out, and where an inner descriptor has the label.
  name:
    seq:
      - id: len_text
        type: u1
      - id: text
        size: len_text
        doc: In the code page of the writer, which the file does not state.
  padded_name:
    seq:
      - id: len_text
        type: u1
      - id: text
        size: len_text
        doc: In the code page of the writer, which the file does not state.
      - id: padding
        type: u1
        if: len_text % 2 == 0 and not _io.eof
  member:
    params:
      - id: is_inline
        type: bool
    seq:
      - id: descriptor
        type: descriptor(true)
        if: is_inline
      - id: entry
        type: short_or_long
        if: not is_inline
        doc: The position of an earlier entry of the table.
  enum_body:
    seq:
      - id: num_items
        type: u2
      - id: items
        type: name
        repeat: expr
        repeat-expr: num_items
      - id: padding
        type: u1
        if: _io.pos % 2 == 1
  unit_body:
    doc: A physical unit as a product of powers. Values are stored in these base units.
    seq:
      - id: num_factors
        type: u2
      - id: factors
        type: unit_factor
        repeat: expr
        repeat-expr: num_factors
  unit_factor:
    seq:
      - id: base
        type: u2
        enum: base_unit
      - id: exponent
        type: s2
  text_body:
    seq:
      - id: dimension
        type: u4
        doc: 0xFFFFFFFF, for a length that each value states.
  array_body:
    params:
      - id: is_inline
        type: bool
    seq:
      - id: num_dimensions
        type: u2
        valid:
          min: 1
      - id: dimensions
        type: u4
        repeat: expr
        repeat-expr: num_dimensions
        doc: 0xFFFFFFFF, for a size that each value states.
      - id: element
        type: member(is_inline)
  cluster_body:
    params:
      - id: is_inline
        type: bool
    seq:
      - id: num_members
        type: u2
      - id: members
        type: member(is_inline)
        repeat: expr
        repeat-expr: num_members
  measurement_body:
    doc: A timestamp, a waveform or one of their relatives.
    params:
      - id: is_inline
        type: bool
    seq:
      - id: flavor
        type: u2
        enum: flavor
      - id: parts
        type: descriptor(true)
        if: is_inline
        doc: Spells out what the flavor implies.
  refnum_body:
    seq:
      - id: kind
        type: u2
        enum: refnum_kind
  fixed_point_body:
    doc: A value is a word, extended to 64 bits, that stands for word * 2^(integer_length - word_length).
    seq:
      - id: flags
        type: u2
      - id: word_length
        type: u2
      - id: integer_length
        type: s4
    instances:
      is_signed:
        value: (flags & 0x40) != 0
      has_overflow_status:
        value: (flags & 0x800) != 0
        doc: Whether a boolean follows each word.
  definition_body:
    doc: A type that was saved under a name, as a custom control.
    params:
      - id: is_inline
        type: bool
    seq:
      - id: stamp
        type: u4
      - id: file_name
        type: padded_name
        if: is_inline
      - id: num_name_parts
        type: u4
        if: not is_inline
      - id: name_parts
        type: name
        repeat: expr
        repeat-expr: num_name_parts
        if: not is_inline
        doc: The libraries that own it, then its file.
      - id: len_inner
        type: u2
        doc: Counts itself. In a table it is too large, and the inner descriptor ends where the outer one does.
      - id: inner
        size: "is_inline ? len_inner - 2 : _io.size - _io.pos"
        type: descriptor_content(is_inline)
  timestamp:
    seq:
      - id: seconds
        type: s8
        doc: Since 1904-01-01 00:00 UTC.
      - id: fraction
        type: u8
        doc: In units of 2^-64 s.
  timestamp_le:
    doc: A timestamp in a little-endian headerless file, where it is reversed as one 128-bit number.
    seq:
      - id: fraction
        type: u8le
      - id: seconds
        type: s8le
  flat_path:
    seq:
      - id: tag
        type: str
        size: 4
        encoding: ASCII
        valid:
          any-of: ['"PTH0"', '"PTH1"', '"PTH2"']
      - id: len_body
        type: u4
      - id: body
        size: len_body
        if: len_body > 0
        type:
          switch-on: tag
          cases:
            '"PTH0"': short_path
            _: long_path
  short_path:
    seq:
      - id: kind
        type: u2
        enum: path_kind
      - id: num_parts
        type: u2
      - id: parts
        type: name
        repeat: expr
        repeat-expr: num_parts
        doc: A drive is its letter alone.
  long_path:
    seq:
      - id: kind
        type: u4
        enum: path_kind
      - id: parts
        type: long_name
        repeat: eos
  long_name:
    seq:
      - id: len_text
        type: u2
      - id: text
        size: len_text
  variant_head:
    doc: |
      The type of a variant's value. After it come the value, a 32-bit count of
      attributes, and for each attribute a string and a variant.
    seq:
      - id: version_or_len
        type: u4
        doc: From 8.0, the version of the writer. Before, the size of the whole variant.
      - id: type_table
        type: type_table
        if: version_or_len >= 0x08000000
      - id: descriptor
        type: descriptor(true)
        if: version_or_len < 0x08000000
enums:
  type_code:
    0x00: nothing
    0x01: i8
    0x02: i16
    0x03: i32
    0x04: i64
    0x05: u8
    0x06: u16
    0x07: u32
    0x08: u64
    0x09: f32
    0x0a: f64
    0x0b: ext
    0x0c: complex_f32
    0x0d: complex_f64
    0x0e: complex_ext
    0x15: enum_u8
    0x16: enum_u16
    0x17: enum_u32
    0x19: unit_f32
    0x1a: unit_f64
    0x1b: unit_ext
    0x1c: unit_complex_f32
    0x1d: unit_complex_f64
    0x1e: unit_complex_ext
    0x20: two_byte_boolean
    0x21: boolean_byte
    0x30:
      id: text
      doc: A string.
    0x32: path
    0x33: picture
    0x37: io_name
    0x40: array
    0x50: cluster
    0x53: variant
    0x54: measurement
    0x5e: complex_fixed_point
    0x5f: fixed_point
    0x70: refnum
    0x73: set
    0x74: map
    0xf1: type_definition
  flavor:
    1: old_waveform
    2: waveform_i16
    3: waveform_f64
    5: waveform_f32
    6: timestamp
    7: digital_data
    8: digital_waveform
    9: dynamic_data
    10: waveform_ext
    11: waveform_u8
    12: waveform_u16
    13: waveform_u32
    14: waveform_i8
    15: waveform_i32
    16: waveform_complex_f32
    17: waveform_complex_f64
    18: waveform_complex_ext
    19: waveform_i64
    20: waveform_u64
  refnum_kind:
    0x01: datalog_file
    0x02: byte_stream_file
    0x04: occurrence
    0x05: tcp_connection
    0x07: automation
    0x08: vi_server
    0x09: menu
    0x0e: visa_resource
    0x0f: ivi_name
    0x10: udp_connection
    0x11: notifier
    0x12: queue
    0x15: user_tag
    0x1a: detailed_tag_1a
    0x1c: detailed_tag_1c
    0x1d: detailed_tag_1d
    0x1e: class_object
  base_unit:
    0: radian
    1: steradian
    2: second
    3: meter
    4: kilogram
    5: ampere
    6: kelvin
    7: mole
    8: candela
  path_kind:
    0: absolute
    1: relative
    2: not_a_path
    3: unc
    0x61627320: long_absolute
    0x72656c20: long_relative
    0x21707468: long_not_a_path
    0x756e6320: long_unc
