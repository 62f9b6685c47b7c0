meta:
  id: tdms
  title: NI Technical Data Management Streaming, versions 1 and 2
  file-extension: tdms
  license: MIT
  ks-version: "0.11"
doc: |
  A run of segments, each a lead-in, metadata and raw data. The metadata names
  objects (the file, its groups and their channels) and says only what has
  changed since the segment before.

  The raw data is a number of chunks. A chunk holds the values of each channel in
  the object list, as its index states: one channel after another, or a value of
  each in turn. The list and the indexes carry over from earlier segments, so raw
  data is left as bytes here. The strings of a channel are, in each chunk, the
  offset of the end of each as a u4, and then their text.

  Text should be UTF-8, but some writers use their code page, so it is given as
  bytes.
doc-ref: https://www.ni.com/en/support/documentation/supplemental/07/tdms-file-format-internal-structure.html
seq:
  - id: segments
    type: segment
    repeat: eos
types:
  segment:
    seq:
      - id: tag
        contents: TDSm
        doc: An index file, which has no raw data, has TDSh.
      - id: toc
        type: u4le
        doc: The table of contents, which is little-endian in any segment.
      - id: body
        type: body(has_metadata, is_big_endian)
    instances:
      has_metadata:
        value: toc & 0x02 != 0
      has_new_object_list:
        value: toc & 0x04 != 0
      has_raw_data:
        value: toc & 0x08 != 0
      is_interleaved:
        value: toc & 0x20 != 0
      is_big_endian:
        value: toc & 0x40 != 0
      has_daqmx_raw_data:
        value: toc & 0x80 != 0
  body:
    meta:
      endian:
        switch-on: is_big_endian
        cases:
          true: be
          false: le
    params:
      - id: has_metadata
        type: bool
      - id: is_big_endian
        type: bool
    seq:
      - id: version
        type: u4
        doc: 4712 for version 1.0, and 4713 for 2.0.
      - id: len_rest
        type: u8
        doc: Of the metadata and the raw data. All ones if the writer died before it could say.
      - id: len_metadata
        type: u8
        valid:
          max: len_rest
      - id: unread
        size: "len_metadata <= _io.size - _io.pos ? len_metadata : _io.size - _io.pos"
        type: unread
        if: len_metadata > 0 and (not has_metadata or len_metadata > _io.size - _io.pos)
        doc: Padding in the place of metadata, or metadata that the file ends within.
      - id: metadata
        size: len_metadata
        type: metadata
        if: has_metadata and len_metadata > 0 and len_metadata <= _io.size - _io.pos
      - id: raw_data
        size: "len_rest - len_metadata <= _io.size - _io.pos ? len_rest - len_metadata : _io.size - _io.pos"
        -lazy: true
        doc: As much of it as the file has.
    types:
      unread:
        seq:
          - id: bytes
            size: _io.size
            -lazy: true
      metadata:
        doc: DAQmx pads it, so that the raw data begins on a sector.
        seq:
          - id: num_objects
            type: u4
          - id: objects
            type: object
            repeat: expr
            repeat-expr: num_objects
      object:
        -webide-representation: "{path.bytes:str}"
        seq:
          - id: path
            type: text
            doc: /, /'group' or /'group'/'channel', with any quote in a name doubled.
          - id: index_kind
            type: u4
            enum: index_kind
            doc: Any other value is the length of a plain index, with these four bytes.
          - id: index
            type:
              switch-on: index_kind
              cases:
                index_kind::format_changing: daqmx_index(false)
                index_kind::digital_line: daqmx_index(true)
                index_kind::digital_line_as_documented: daqmx_index(true)
                _: plain_index(index_kind.to_i)
            if: index_kind != index_kind::no_data and index_kind != index_kind::as_before
          - id: num_properties
            type: u4
          - id: properties
            type: property
            repeat: expr
            repeat-expr: num_properties
      plain_index:
        params:
          - id: len_index
            type: u4
        seq:
          - id: data_type
            type: u4
            enum: data_type
          - id: dimension
            type: u4
          - id: num_values
            type: u8
            doc: In each chunk.
          - id: len_strings
            type: u8
            if: data_type == data_type::string
            doc: In each chunk, with their offsets. Some writers leave this field out of the index's length.
          - id: rest
            size: len_index - 20
            if: data_type == data_type::fixed_point and len_index > 20
      daqmx_index:
        doc: |
          A chunk is one buffer after another. A buffer has a row for each value, and
          a scaler says where in the row a channel's number lies.
        params:
          - id: is_digital
            type: bool
        seq:
          - id: data_type
            type: u4
            enum: data_type
          - id: dimension
            type: u4
          - id: num_values
            type: u8
            doc: In each chunk.
          - id: num_scalers
            type: u4
          - id: scalers
            type: scaler(is_digital)
            repeat: expr
            repeat-expr: num_scalers
          - id: num_row_widths
            type: u4
          - id: row_widths
            type: u4
            repeat: expr
            repeat-expr: num_row_widths
            doc: Of each buffer, in bytes.
      scaler:
        params:
          - id: is_digital
            type: bool
        seq:
          - id: data_type
            type: u4
            enum: daqmx_type
          - id: buffer
            type: u4
          - id: ofs_in_row
            type: u4
            doc: In bits for a digital line, from the low one of the first byte; otherwise in bytes.
          - id: sample_format
            type:
              switch-on: is_digital
              cases:
                true: u1
                false: u4
          - id: scale_id
            type: u4
            doc: The number by which the channel's scales take this as their input.
      property:
        -webide-representation: "{name.bytes:str}"
        seq:
          - id: name
            type: text
          - id: data_type
            type: u4
            enum: data_type
            valid:
              expr: >-
                _.to_i <= data_type::extended.to_i
                or (_.to_i >= data_type::f32_with_unit.to_i and _.to_i <= data_type::extended_with_unit.to_i)
                or _ == data_type::string or _ == data_type::boolean or _ == data_type::time_stamp
                or _ == data_type::complex_f32 or _ == data_type::complex_f64
            doc: The size of any other is not known, so nothing after it could be read.
          - id: integer
            type:
              switch-on: data_type
              cases:
                data_type::i8: s1
                data_type::i16: s2
                data_type::i32: s4
                data_type::i64: s8
                data_type::u8: u1
                data_type::u16: u2
                data_type::u32: u4
                data_type::u64: u8
                data_type::boolean: u1
            doc: Its value is this or one of the next two, or for void none.
          - id: real
            type:
              switch-on: data_type
              cases:
                data_type::f32: f4
                data_type::f64: f8
                data_type::f32_with_unit: f4
                data_type::f64_with_unit: f8
          - id: compound
            type:
              switch-on: data_type
              cases:
                data_type::extended: extended(_parent._parent._parent.is_big_endian)
                data_type::extended_with_unit: extended(_parent._parent._parent.is_big_endian)
                data_type::string: text
                data_type::time_stamp: time_stamp(_parent._parent._parent.is_big_endian)
                data_type::complex_f32: complex(false)
                data_type::complex_f64: complex(true)
      text:
        -webide-representation: "{bytes:str}"
        seq:
          - id: len_bytes
            type: u4
          - id: bytes
            size: len_bytes
      time_stamp:
        doc: One number of 128 bits, so the byte order decides which half comes first.
        params:
          - id: is_high_first
            type: bool
        seq:
          - id: fraction_before
            type: u8
            if: not is_high_first
          - id: seconds
            type: s8
            doc: Since 1904-01-01 00:00 UTC.
          - id: fraction_after
            type: u8
            if: is_high_first
        instances:
          fraction:
            value: "is_high_first ? fraction_after : fraction_before"
            doc: In units of 2^-64 s.
      extended:
        doc: The 80-bit float of the x87.
        params:
          - id: is_high_first
            type: bool
        seq:
          - id: significand_before
            type: u8
            if: not is_high_first
          - id: sign_and_exponent
            type: u2
          - id: significand_after
            type: u8
            if: is_high_first
        instances:
          significand:
            value: "is_high_first ? significand_after : significand_before"
      complex:
        params:
          - id: is_double
            type: bool
        seq:
          - id: parts
            type:
              switch-on: is_double
              cases:
                true: f8
                _: f4
            repeat: expr
            repeat-expr: 2
            doc: The real one, and the imaginary.
enums:
  index_kind:
    0: as_before
    0x1269: format_changing
    0x126a: digital_line
    0x1369: digital_line_as_documented
    0xffffffff: no_data
  data_type:
    0: void
    1: i8
    2: i16
    3: i32
    4: i64
    5: u8
    6: u16
    7: u32
    8: u64
    9: f32
    10: f64
    11: extended
    0x19: f32_with_unit
    0x1a: f64_with_unit
    0x1b: extended_with_unit
    0x20: string
    0x21: boolean
    0x44: time_stamp
    0x4f: fixed_point
    0x08000c: complex_f32
    0x10000d: complex_f64
    0xffffffff: daqmx_raw_data
  daqmx_type:
    0: u8
    1: i8
    2: u16
    3: i16
    4: u32
    5: i32
    6: u64
    7: i64
    8: f32
    9: f64
    0xffffffff: time_stamp
