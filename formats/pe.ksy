meta:
  id: pe
  title: Portable Executable image or COFF object
  file-extension: [exe, dll, sys, efi, obj, o]
  xref:
    mime: application/vnd.microsoft.portable-executable
  license: MIT
  ks-version: "0.11"
  endian: le
doc: |
  A program or library for Windows or UEFI (an image), or the compiler output
  that one is linked from (an object). Both have a COFF header and a section
  table. An image puts a DOS program before them and an optional header between.

  The tables of an image are found by relative virtual address (RVA): a position
  in the loaded image, which the section table turns into one in the file. Kaitai
  cannot state that search, so no field here leads to the types from
  `import_descriptor` on; each says where it is found.

  Names have no stated encoding. They are given as Latin-1, which loses no byte,
  though most writers mean UTF-8.
doc-ref: Microsoft, PE Format
seq:
  - id: dos_header
    type: dos_header
    if: is_image
  - id: dos_stub
    size: dos_header.ofs_signature - _io.pos
    if: has_signature and dos_header.ofs_signature > _io.pos
    doc: The code that runs under DOS. Microsoft's linker adds a `rich_header`.
  - id: anonymous_header
    type: anonymous_header
    if: lead == 0xffff_0000
instances:
  lead:
    pos: 0
    type: u4
    doc: The first bytes, which tell the kinds of file apart.
  is_image:
    value: lead & 0xffff == 0x5a4d
  is_bigobj:
    value: lead == 0xffff_0000 and anonymous_header.is_bigobj
  has_signature:
    value: is_image and dos_header.is_extended and dos_header.ofs_signature + 4 <= _io.size
  signature:
    pos: dos_header.ofs_signature
    type: u4
    enum: signature_kind
    if: has_signature
    doc: The letters "PE" and two zeros.
  ofs_coff_header:
    value: "is_image ? dos_header.ofs_signature + 4 : 0"
  coff_header:
    pos: ofs_coff_header
    type: coff_header
    if: "is_image ? has_signature and signature == signature_kind::pe : lead != 0xffff_0000"
  ofs_optional_header:
    value: ofs_coff_header + sizeof<coff_header>
  optional_header:
    pos: ofs_optional_header
    type: optional_header
    if: is_image
  ofs_sections:
    value: "is_bigobj ? 56 : ofs_optional_header + coff_header.len_optional_header"
    doc: Straight after the headers, which take 56 bytes in a bigobj.
  num_sections:
    value: "is_bigobj ? anonymous_header.bigobj.num_sections : coff_header.num_sections"
  len_section_header:
    value: sizeof<section_header>
  sections:
    pos: ofs_sections
    type: section_header
    repeat: expr
    repeat-expr: num_sections
  ofs_symbols:
    value: "is_bigobj ? anonymous_header.bigobj.ofs_symbols : coff_header.ofs_symbols"
  num_symbol_records:
    value: >-
      ofs_symbols == 0 ? 0
      : is_bigobj ? anonymous_header.bigobj.num_symbol_records : coff_header.num_symbol_records
  len_symbol_record:
    value: "is_bigobj ? 20 : 18"
  num_whole_symbol_records:
    value: >-
      ofs_string_table <= _io.size ? num_symbol_records
      : ofs_symbols < _io.size ? (_io.size - ofs_symbols) / len_symbol_record : 0
    doc: How many of the records the file holds.
  symbol_table:
    pos: ofs_symbols
    size: num_whole_symbol_records * len_symbol_record
    type: symbol_table
    if: num_whole_symbol_records > 0
  ofs_string_table:
    value: ofs_symbols + num_symbol_records * len_symbol_record
  string_table:
    pos: ofs_string_table
    type: string_table
    if: ofs_symbols != 0 and ofs_string_table + 4 <= _io.size
types:
  dos_header:
    doc: The header of a DOS program. Windows heeds only the first field and the last.
    seq:
      - id: magic
        contents: MZ
      - id: len_last_page
        type: u2
        doc: Bytes used of the last page; 0 means all.
      - id: num_pages
        type: u2
        doc: The length of the DOS program, in pages of 512 bytes.
      - id: num_relocations
        type: u2
      - id: num_header_paragraphs
        type: u2
        doc: The length of this header, in paragraphs of 16 bytes.
      - id: min_extra_paragraphs
        type: u2
      - id: max_extra_paragraphs
        type: u2
      - id: initial_ss
        type: u2
      - id: initial_sp
        type: u2
      - id: checksum
        type: u2
      - id: initial_ip
        type: u2
      - id: initial_cs
        type: u2
      - id: ofs_relocations
        type: u2
      - id: overlay_number
        type: u2
      - id: reserved
        size: 32
        if: is_extended
      - id: ofs_signature
        type: u4
        if: is_extended
        doc: Known as e_lfanew. In a program for DOS alone these bytes are anything.
    instances:
      is_extended:
        value: _io.size >= 64
      len_program:
        value: "num_pages * 512 - (len_last_page == 0 ? 0 : 512 - len_last_page)"
  rich_header:
    doc: |
      The tools that made the objects of an image, as Microsoft's linker notes
      them in the DOS stub. It has no stated place or length. It ends in the word
      after "Rich", and begins at the word that this key turns into "DanS".
    seq:
      - id: body
        size: _io.size - 8
        process: xor(key)
        type: rich_body
      - id: magic
        contents: Rich
    instances:
      key:
        pos: _io.size - 4
        size: 4
  rich_body:
    seq:
      - id: magic
        contents: DanS
      - id: padding
        size: 12
      - id: entries
        type: rich_entry
        repeat: expr
        repeat-expr: (_io.size - _io.pos) / 8
  rich_entry:
    -webide-representation: "{product:dec} build {build:dec}"
    seq:
      - id: build
        type: u2
      - id: product
        type: u2
        doc: A compiler, assembler or linker of one release of Visual Studio.
      - id: count
        type: u4
        doc: How many objects it made.
  coff_header:
    doc-ref: PE Format, COFF File Header
    seq:
      - id: machine
        type: u2
        enum: machine_type
        doc: In a ReadyToRun image of .NET that is not for Windows, XORed with a `native_os`.
      - id: num_sections
        type: u2
        doc: How many sections the file has.
      - id: time_date_stamp
        type: u4
        doc: Seconds since 1970, or a hash of the content in a reproducible build.
      - id: ofs_symbols
        type: u4
        doc: 0 if there is neither a symbol table nor a string table.
      - id: num_symbol_records
        type: u4
        doc: Auxiliary records count too.
      - id: len_optional_header
        type: u2
        doc: The section table starts this many bytes after this header.
      - id: characteristics
        type: u2
        doc: A sum of `file_flag` values.
  anonymous_header:
    doc: |
      Starts as a COFF header for no machine with 65535 sections would. Version 0
      is a member of an import library; in later ones a class ID says what follows.
    seq:
      - id: magic
        contents: [0, 0, 0xff, 0xff]
      - id: version
        type: u2
      - id: machine
        type: u2
        enum: machine_type
      - id: time_date_stamp
        type: u4
      - id: class_id
        size: 16
        if: version > 0
      - id: len_data
        type: u4
      - id: bigobj
        type: bigobj_header
        if: is_bigobj
    instances:
      is_bigobj:
        value: >-
          version >= 2 and class_id ==
          [0xc7, 0xa1, 0xba, 0xd1, 0xee, 0xba, 0xa9, 0x4b, 0xaf, 0x20, 0xfa, 0xf6, 0x6a, 0xa4, 0xdc, 0xb8]
  bigobj_header:
    doc: Stands for the COFF header in an object that numbers its sections with 32 bits.
    seq:
      - id: flags
        type: u4
      - id: len_metadata
        type: u4
      - id: ofs_metadata
        type: u4
      - id: num_sections
        type: u4
        doc: How many sections the file has.
      - id: ofs_symbols
        type: u4
      - id: num_symbol_records
        type: u4
  optional_header:
    doc: What the loader needs. No image is without it.
    doc-ref: PE Format, Optional Header
    seq:
      - id: magic
        type: u2
        enum: image_format
        valid:
          any-of: [image_format::pe32, image_format::pe32_plus]
      - id: major_linker_version
        type: u1
      - id: minor_linker_version
        type: u1
      - id: len_code
        type: u4
      - id: len_initialized_data
        type: u4
      - id: len_uninitialized_data
        type: u4
      - id: rva_entry_point
        type: u4
        doc: Where execution starts; 0 in a library that needs no setting up.
      - id: rva_code
        type: u4
      - id: rva_data
        type: u4
        if: not is_wide
      - id: image_base
        type:
          switch-on: is_wide
          cases:
            true: u8
            _: u4
        doc: The address at which the image would like to be loaded. RVAs count from it.
      - id: section_alignment
        type: u4
      - id: file_alignment
        type: u4
      - id: major_operating_system_version
        type: u2
      - id: minor_operating_system_version
        type: u2
      - id: major_image_version
        type: u2
      - id: minor_image_version
        type: u2
      - id: major_subsystem_version
        type: u2
      - id: minor_subsystem_version
        type: u2
      - id: win32_version_value
        type: u4
        doc: Reserved.
      - id: len_image
        type: u4
        doc: The size in memory.
      - id: len_headers
        type: u4
        doc: How many bytes from the start of the file are loaded at RVA 0.
      - id: checksum
        type: u4
        doc: Often 0, since Windows checks it only in drivers and system libraries.
      - id: subsystem
        type: u2
        enum: subsystem_type
      - id: dll_characteristics
        type: u2
        doc: A sum of `dll_flag` values, in programs too.
      - id: len_stack_reserve
        type:
          switch-on: is_wide
          cases:
            true: u8
            _: u4
      - id: len_stack_commit
        type:
          switch-on: is_wide
          cases:
            true: u8
            _: u4
      - id: len_heap_reserve
        type:
          switch-on: is_wide
          cases:
            true: u8
            _: u4
      - id: len_heap_commit
        type:
          switch-on: is_wide
          cases:
            true: u8
            _: u4
      - id: loader_flags
        type: u4
        doc: Reserved.
      - id: num_rva_and_sizes
        type: u4
        doc: How many data directories follow. EFI images often have 6.
      - id: data_directories
        type: data_directory(_index)
        repeat: expr
        repeat-expr: num_data_directories
    instances:
      is_wide:
        value: magic == image_format::pe32_plus
      len_room:
        value: "_root.coff_header.len_optional_header - (is_wide ? 112 : 96)"
        doc: The bytes that the COFF header leaves for data directories.
      num_wanted:
        value: "num_rva_and_sizes < 16 ? num_rva_and_sizes : 16"
        doc: The loader heeds no more than 16.
      num_data_directories:
        value: "num_wanted * 8 <= len_room ? num_wanted : len_room > 0 ? len_room / 8 : 0"
  data_directory:
    -webide-representation: "{kind}"
    doc: Where one of the image's tables lies. Its place in the list says which.
    params:
      - id: slot
        type: s4
    seq:
      - id: address
        type: u4
        doc: An RVA, or 0 if there is no such table. For the certificate table, which is not loaded, a file offset.
      - id: len_table
        type: u4
    instances:
      kind:
        value: slot
        enum: directory_kind
      certificate_table:
        pos: address
        size: len_table
        type: certificate_table
        if: >-
          kind == directory_kind::certificate_table
          and address != 0 and len_table >= 8 and address + len_table <= _io.size
  certificate_table:
    doc-ref: PE Format, The Attribute Certificate Table
    seq:
      - id: certificates
        type: certificate
        repeat: until
        repeat-until: not _.is_whole or _io.size - _io.pos < 8
  certificate:
    -webide-representation: "{kind}"
    seq:
      - id: len_certificate
        type: u4
        doc: With this header.
      - id: revision
        type: u2
      - id: kind
        type: u2
        enum: certificate_kind
      - id: body
        size: "is_whole ? len_certificate - 8 : 0"
      - id: padding
        size: -_io.pos % 8
        if: _io.size - _io.pos >= 8
    instances:
      is_whole:
        value: len_certificate >= 8 and len_certificate - 8 <= _io.size - _io.pos
  certificate_start:
    doc: The first fields of a `certificate`, by which to tell it from other bytes.
    seq:
      - id: len_certificate
        type: u4
      - id: revision
        type: u2
    instances:
      is_plausible:
        value: len_certificate >= 8 and (revision == 0x100 or revision == 0x200)
  section_header:
    -webide-representation: "{name}"
    doc-ref: PE Format, Section Table
    seq:
      - id: name
        size: 8
        type: strz
        encoding: ISO-8859-1
        doc: |
          A longer name lies in the string table. This is then "/" and its offset
          in decimal, or "//" and its offset in base 64.
      - id: virtual_size
        type: u4
        doc: The size in memory. Zeros make up what the file lacks of it.
      - id: virtual_address
        type: u4
        doc: The RVA of the first byte.
      - id: len_raw_data
        type: u4
      - id: ofs_raw_data
        type: u4
        doc: 0 if the file holds none, whatever the length.
      - id: ofs_relocations
        type: u4
      - id: ofs_line_numbers
        type: u4
      - id: num_relocations
        type: u2
      - id: num_line_numbers
        type: u2
      - id: characteristics
        type: u4
        doc: A sum of `section_flag` values. In an object, bits 20 to 23 give the alignment.
    instances:
      has_raw_data:
        value: ofs_raw_data != 0 and len_raw_data != 0
      raw_data:
        pos: ofs_raw_data
        size: len_raw_data
        if: has_raw_data and ofs_raw_data + len_raw_data <= _io.size
      len_relocations:
        value: num_relocations * 10
      relocations:
        pos: ofs_relocations
        size: len_relocations
        if: num_relocations != 0 and ofs_relocations + len_relocations <= _io.size
        doc: Ten bytes each, for the linker. They hold an address, a symbol's index and a type. Only the first 65535 are here.
  symbol_table:
    instances:
      symbols:
        pos: 0
        type: symbol
        repeat: eos
  symbol:
    -webide-representation: "{name} {storage_class}"
    doc-ref: PE Format, COFF Symbol Table
    seq:
      - id: name
        size: 8
        type: symbol_name
      - id: value
        type: u4
        doc: For most symbols, the offset in their section.
      - id: section_number
        type:
          switch-on: _root.is_bigobj
          cases:
            true: s4
            _: u2
        doc: Counts from 1; 0 is undefined. Read as signed, -1 is absolute and -2 is for debugging.
      - id: symbol_type
        type: u2
        doc: 0x20 for a function.
      - id: storage_class
        type: u1
        enum: symbol_class
      - id: num_aux
        type: u1
        doc: How many of the records that follow belong to this symbol.
      - id: aux
        size: num_aux * _root.len_symbol_record
        type:
          switch-on: aux_format
          cases:
            symbol_class::file: symbol_name
            symbol_class::section: section_definition
            symbol_class::weak_external: weak_external
        if: num_aux != 0 and num_aux * _root.len_symbol_record <= _io.size - _io.pos
    instances:
      signed_section_number:
        value: "not _root.is_bigobj and section_number >= 0xff00 ? section_number - 0x1_0000 : section_number"
        doc: Sections go up to 65279, so only the numbers above that are negative.
      aux_format:
        value: >-
          storage_class == symbol_class::static and symbol_type == 0 and value == 0
          ? symbol_class::section : storage_class
        if: num_aux != 0
  symbol_name:
    -webide-representation: "{text}"
    doc: A name in place, or four zeros and where it lies in the string table.
    seq:
      - id: text
        type: strz
        encoding: ISO-8859-1
        eos-error: false
    instances:
      ofs_text:
        pos: "_root.is_bigobj and _io.size > 8 ? 8 : 4"
        type: u4
        if: text.length == 0
        doc: For the name of a source file in a bigobj, GNU as puts eight zeros first.
  section_definition:
    doc-ref: PE Format, Auxiliary Format 5
    seq:
      - id: len_raw_data
        type: u4
      - id: num_relocations
        type: u2
      - id: num_line_numbers
        type: u2
      - id: checksum
        type: u4
      - id: associated_section
        type: u2
      - id: selection
        type: u1
        doc: How the linker chooses among COMDAT sections of one name.
      - id: reserved
        type: u1
      - id: associated_section_high
        type: u2
        doc: Used by bigobj alone.
  weak_external:
    doc-ref: PE Format, Auxiliary Format 3
    seq:
      - id: tag_index
        type: u4
        doc: The symbol to use if this one is not found.
      - id: characteristics
        type: u4
  string_table:
    doc-ref: PE Format, COFF String Table
    seq:
      - id: len_table
        type: u4
        doc: With this field, from whose start the offsets of names count too.
      - id: body
        size: "len_table < 4 ? 0 : len_table - 4 < _io.size - _io.pos ? len_table - 4 : _io.size - _io.pos"
        doc: One `name` after another.
  name:
    doc: A name in the string table, or at an RVA.
    seq:
      - id: text
        type: strz
        encoding: ISO-8859-1
  import_descriptor:
    doc: One library that the image needs. The import directory is a list of these, ended by one of zeros.
    doc-ref: PE Format, Import Directory Table
    seq:
      - id: rva_lookup_table
        type: u4
        doc: OriginalFirstThunk, a list of `import_thunk`. Borland's linkers leave it 0.
      - id: time_date_stamp
        type: u4
      - id: forwarder_chain
        type: u4
      - id: rva_name
        type: u4
      - id: rva_address_table
        type: u4
        doc: FirstThunk, a copy of the lookup table that the loader overwrites with addresses.
  delay_import_descriptor:
    doc: One library that is loaded when first called. Their list ends at one with no name.
    doc-ref: PE Format, Delay-Load Directory Table
    seq:
      - id: attributes
        type: u4
        doc: Bit 0 says that the addresses are RVAs. Visual C++ 6 leaves it clear, and adds the image base to each.
      - id: rva_name
        type: u4
      - id: rva_module_handle
        type: u4
      - id: rva_address_table
        type: u4
      - id: rva_name_table
        type: u4
        doc: A list of `import_thunk`.
      - id: rva_bound_table
        type: u4
      - id: rva_unload_table
        type: u4
      - id: time_date_stamp
        type: u4
    instances:
      has_rvas:
        value: attributes & 1 != 0
  import_thunk:
    doc: One imported symbol, as its ordinal or the RVA of a `hint_name`. Zero ends the list.
    doc-ref: PE Format, Import Lookup Table
    params:
      - id: is_wide
        type: bool
    seq:
      - id: low
        type: u4
      - id: high
        type: u4
        if: is_wide
    instances:
      ordinal:
        value: low & 0xffff
        if: "(is_wide ? high : low) >> 31 != 0"
  hint_name:
    doc-ref: PE Format, Hint/Name Table
    seq:
      - id: hint
        type: u2
        doc: Where to look first among the library's export names.
      - id: text
        type: strz
        encoding: ISO-8859-1
  export_directory:
    doc: The start of the export table.
    doc-ref: PE Format, Export Directory Table
    seq:
      - id: flags
        type: u4
        doc: Reserved.
      - id: time_date_stamp
        type: u4
      - id: major_version
        type: u2
      - id: minor_version
        type: u2
      - id: rva_name
        type: u4
        doc: The library's own name.
      - id: ordinal_base
        type: u4
        doc: The ordinal of the first address.
      - id: num_addresses
        type: u4
      - id: num_names
        type: u4
      - id: rva_addresses
        type: u4
        doc: |
          An `rva_table` with a slot for each ordinal. 0 is an unused slot, and an
          RVA inside the export table is the `name` of another library's export.
      - id: rva_names
        type: u4
        doc: An `rva_table` of names, in alphabetical order.
      - id: rva_name_slots
        type: u4
        doc: An `export_slot_table`.
  rva_table:
    params:
      - id: num_rvas
        type: u4
    seq:
      - id: rvas
        type: u4
        repeat: expr
        repeat-expr: num_rvas
  export_slot_table:
    doc: For each export name, the index of its address. The ordinal base is not added.
    doc-ref: PE Format, Export Ordinal Table
    params:
      - id: num_slots
        type: u4
    seq:
      - id: slots
        type: u2
        repeat: expr
        repeat-expr: num_slots
  debug_entry:
    -webide-representation: "{kind}"
    doc: The debug directory is as many of these as its size holds.
    doc-ref: PE Format, Debug Directory
    seq:
      - id: characteristics
        type: u4
        doc: Reserved.
      - id: time_date_stamp
        type: u4
      - id: major_version
        type: u2
      - id: minor_version
        type: u2
      - id: kind
        type: u4
        enum: debug_type
      - id: len_data
        type: u4
      - id: rva_data
        type: u4
        doc: 0 if the data is not loaded.
      - id: ofs_data
        type: u4
  code_view:
    doc: The data of a CodeView debug entry, which names the PDB file and the build that it must be from.
    seq:
      - id: format
        type: u4
        enum: code_view_format
      - id: guid
        type: guid
        if: format == code_view_format::rsds
      - id: ofs_debug_info
        type: u4
        if: format == code_view_format::nb10
      - id: time_date_stamp
        type: u4
        if: format == code_view_format::nb10
      - id: age
        type: u4
        if: names_pdb
      - id: path
        type: strz
        encoding: ISO-8859-1
        eos-error: false
        if: names_pdb
    instances:
      names_pdb:
        value: format == code_view_format::rsds or format == code_view_format::nb10
  code_view_start:
    doc: The first field of a `code_view`, by which to tell it from other bytes.
    seq:
      - id: format
        type: u4
        enum: code_view_format
    instances:
      names_pdb:
        value: format == code_view_format::rsds or format == code_view_format::nb10
  guid:
    seq:
      - id: data1
        type: u4
      - id: data2
        type: u2
      - id: data3
        type: u2
      - id: data4
        size: 8
  load_config:
    doc: Settings for the loader. It has grown with each release of Windows, and its length says how far.
    doc-ref: PE Format, The Load Configuration Structure; winnt.h, IMAGE_LOAD_CONFIG_DIRECTORY
    params:
      - id: is_wide
        type: bool
    seq:
      - id: len_config
        type: u4
    instances:
      chpe_metadata_pointer:
        pos: "is_wide ? 200 : 124"
        type:
          switch-on: is_wide
          cases:
            true: u8
            _: u4
        if: "len_config >= (is_wide ? 208 : 128)"
        doc: Not 0 in a hybrid image, whose ARM64 code runs in a process with x86 or x64 code.
  clr_header:
    doc: Marks a .NET assembly. The CLR runtime header directory points at it.
    doc-ref: ECMA-335, II.25.3.3
    seq:
      - id: len_header
        type: u4
      - id: major_runtime_version
        type: u2
      - id: minor_runtime_version
        type: u2
      - id: rva_metadata
        type: u4
        doc: A `clr_metadata_root`.
      - id: len_metadata
        type: u4
      - id: flags
        type: u4
        doc: A sum of `clr_flag` values.
      - id: entry_point_token
        type: u4
  clr_metadata_root:
    doc-ref: ECMA-335, II.24.2.1
    seq:
      - id: magic
        contents: BSJB
      - id: major_version
        type: u2
      - id: minor_version
        type: u2
      - id: reserved
        type: u4
      - id: len_version
        type: u4
        valid:
          max: 256
      - id: version
        size: len_version
        type: strz
        encoding: ISO-8859-1
        doc: The runtime that the assembly was built for.
  resource_directory:
    doc: |
      A node of the resource tree, whose three levels are type, name and language.
      The resource table starts with the root.
    doc-ref: PE Format, Resource Directory Table
    seq:
      - id: characteristics
        type: u4
        doc: Reserved.
      - id: time_date_stamp
        type: u4
      - id: major_version
        type: u2
      - id: minor_version
        type: u2
      - id: num_named_entries
        type: u2
      - id: num_id_entries
        type: u2
      - id: entries
        type: resource_entry
        repeat: expr
        repeat-expr: num_named_entries + num_id_entries
  resource_entry:
    -webide-representation: "{key:hex}"
    seq:
      - id: key
        type: u4
        doc: A number (at the root, a `resource_type`), or with the top bit set the offset of a `resource_name`.
      - id: target
        type: u4
        doc: The offset of a `resource_data`, or with the top bit set of a `resource_directory`.
    instances:
      is_directory:
        value: target >> 31 != 0
      ofs_target:
        value: target & 0x7fff_ffff
        doc: From the root.
      ofs_name:
        value: key & 0x7fff_ffff
        if: key >> 31 != 0
        doc: From the root.
  resource_name:
    doc-ref: PE Format, Resource Directory String
    seq:
      - id: num_units
        type: u2
      - id: text
        size: num_units * 2
        type: str
        encoding: UTF-16LE
  resource_data:
    doc-ref: PE Format, Resource Data Entry
    seq:
      - id: rva_data
        type: u4
      - id: len_data
        type: u4
      - id: code_page
        type: u4
      - id: reserved
        type: u4
  icon_group:
    doc: |
      The data of a resource of the type `group_icon`: one icon in all its sizes.
      It is the directory of an ICO file, with numbers in place of offsets.
    doc-ref: Microsoft, NEWHEADER and RESDIR structures
    seq:
      - id: magic
        contents: [0, 0, 1, 0]
      - id: num_entries
        type: u2
      - id: entries
        type: icon_entry
        repeat: expr
        repeat-expr: num_entries
  icon_entry:
    -webide-representation: "{width:dec}x{height:dec}"
    seq:
      - id: width
        type: u1
        doc: 0 means 256 or more.
      - id: height
        type: u1
      - id: num_colors
        type: u1
      - id: reserved
        type: u1
      - id: num_planes
        type: u2
      - id: bits_per_pixel
        type: u2
      - id: len_image
        type: u4
      - id: icon_id
        type: u2
        doc: The name of the resource of the type `icon` that holds the image.
  version_resource:
    doc: The data of a resource of the type `version`.
    seq:
      - id: block
        type: version_block(0)
  version_block:
    -webide-representation: "{body}"
    doc: |
      A node of a version resource. The root (depth 0) holds "StringFileInfo" and
      "VarFileInfo". The first holds a table for each language, of strings (depth
      3); the second holds "Translation".
    doc-ref: Microsoft, VS_VERSIONINFO structure
    params:
      - id: depth
        type: s4
    seq:
      - id: len_block
        type: u2
        doc: With this field and the children. Less than a header's worth is padding.
      - id: body
        size: "len_block - 2 < _io.size - _io.pos ? len_block - 2 : _io.size - _io.pos"
        type: version_body
        if: len_block >= 8
      - id: padding
        size: -len_block % 4
        if: _io.size - _io.pos >= 4
  version_body:
    -webide-representation: "{key}"
    doc: Starts two bytes after a multiple of four, to which its value and each child are aligned.
    seq:
      - id: len_value
        type: u2
        doc: For a string, some writers count characters and some bytes.
      - id: value_type
        type: u2
        doc: 1 for text and 0 for bytes, though writers disagree.
      - id: key
        type: strz
        encoding: UTF-16LE
      - id: key_padding
        size: (2 - _io.pos) % 4
        if: _io.size - _io.pos >= 2
      - id: fixed_info
        size: len_value
        type: fixed_file_info
        if: _parent.depth == 0 and len_value != 0
      - id: text
        size: (_io.size - _io.pos) / 2 * 2
        type: strz
        encoding: UTF-16LE
        if: _parent.depth == 3 and len_value != 0
      - id: translations
        type: translation
        repeat: expr
        repeat-expr: (_io.size - _io.pos) / 4
        if: _parent.depth == 2 and key == "Translation"
      - id: rest
        size-eos: true
        type: version_children(_parent.depth + 1)
        if: _parent.depth < 3 and _io.size - _io.pos >= 8
  version_children:
    params:
      - id: depth
        type: s4
    instances:
      blocks:
        pos: 0
        type: version_block(depth)
        repeat: until
        repeat-until: _io.size - _io.pos < 8
  fixed_file_info:
    doc-ref: Microsoft, VS_FIXEDFILEINFO structure
    seq:
      - id: magic
        contents: [0xbd, 0x04, 0xef, 0xfe]
      - id: structure_version
        type: u4
      - id: file_version
        type: version_number
      - id: product_version
        type: version_number
      - id: file_flags_mask
        type: u4
      - id: file_flags
        type: u4
      - id: file_os
        type: u4
      - id: file_type
        type: u4
      - id: file_subtype
        type: u4
      - id: file_date_high
        type: u4
      - id: file_date_low
        type: u4
  version_number:
    doc: Two 32-bit words, each with the greater part in its high half.
    seq:
      - id: minor
        type: u2
      - id: major
        type: u2
      - id: revision
        type: u2
      - id: build
        type: u2
  translation:
    seq:
      - id: language
        type: u2
      - id: code_page
        type: u2
enums:
  signature_kind:
    0x4550: pe
  rich_marker:
    0x536e6144: start
    0x68636952: end
  image_format:
    0x107: rom
    0x10b: pe32
    0x20b: pe32_plus
  machine_type:
    0x0: unknown
    0x14c: i386
    0x162: r3000
    0x166: r4000
    0x168: r10000
    0x169: wcemipsv2
    0x184: alpha
    0x1a2: sh3
    0x1a3: sh3dsp
    0x1a6: sh4
    0x1a8: sh5
    0x1c0: arm
    0x1c2: thumb
    0x1c4: armnt
    0x1d3: am33
    0x1f0: powerpc
    0x1f1: powerpcfp
    0x200: ia64
    0x266: mips16
    0x284: alpha64
    0x366: mipsfpu
    0x466: mipsfpu16
    0xebc: ebc
    0x5032: riscv32
    0x5064: riscv64
    0x5128: riscv128
    0x6232: loongarch32
    0x6264: loongarch64
    0x8664: amd64
    0x9041: m32r
    0xa641: arm64ec
    0xa64e: arm64x
    0xaa64: arm64
  native_os:
    0x1992: sunos
    0x1993: netbsd
    0x4644: apple
    0x7b79: linux
    0xadc4: freebsd
  file_flag:
    0x1: relocs_stripped
    0x2: executable_image
    0x4: line_nums_stripped
    0x8: local_syms_stripped
    0x10: aggressive_ws_trim
    0x20: large_address_aware
    0x80: bytes_reversed_lo
    0x100: machine_32bit
    0x200: debug_stripped
    0x400: removable_run_from_swap
    0x800: net_run_from_swap
    0x1000: system
    0x2000: dll
    0x4000: up_system_only
    0x8000: bytes_reversed_hi
  subsystem_type:
    0: unknown
    1: native
    2: windows_gui
    3: windows_cui
    5: os2_cui
    7: posix_cui
    8: native_windows
    9: windows_ce_gui
    10: efi_application
    11: efi_boot_service_driver
    12: efi_runtime_driver
    13: efi_rom
    14: xbox
    16: windows_boot_application
  dll_flag:
    0x20: high_entropy_va
    0x40: dynamic_base
    0x80: force_integrity
    0x100: nx_compat
    0x200: no_isolation
    0x400: no_seh
    0x800: no_bind
    0x1000: appcontainer
    0x2000: wdm_driver
    0x4000: guard_cf
    0x8000: terminal_server_aware
  directory_kind:
    0: export_table
    1: import_table
    2: resource_table
    3: exception_table
    4: certificate_table
    5: base_relocation_table
    6: debug
    7: architecture
    8: global_ptr
    9: tls_table
    10: load_config_table
    11: bound_import
    12: iat
    13: delay_import_descriptor
    14: clr_runtime_header
    15: reserved
  certificate_kind:
    1: x509
    2: pkcs_signed_data
    4: ts_stack_signed
  section_flag:
    0x8: type_no_pad
    0x20: cnt_code
    0x40: cnt_initialized_data
    0x80: cnt_uninitialized_data
    0x100: lnk_other
    0x200: lnk_info
    0x800: lnk_remove
    0x1000: lnk_comdat
    0x8000: gprel
    0x20000: mem_16bit
    0x40000: mem_locked
    0x80000: mem_preload
    0x1000000: lnk_nreloc_ovfl
    0x2000000: mem_discardable
    0x4000000: mem_not_cached
    0x8000000: mem_not_paged
    0x10000000: mem_shared
    0x20000000: mem_execute
    0x40000000: mem_read
    0x80000000: mem_write
  symbol_class:
    0: no_class
    1: automatic
    2: external
    3: static
    4: register
    5: external_def
    6: label
    7: undefined_label
    8: member_of_struct
    9: argument
    10: struct_tag
    11: member_of_union
    12: union_tag
    13: type_definition
    14: undefined_static
    15: enum_tag
    16: member_of_enum
    17: register_param
    18: bit_field
    100: block
    101: function
    102: end_of_struct
    103: file
    104: section
    105: weak_external
    107: clr_token
    255: end_of_function
  debug_type:
    0: unknown
    1: coff
    2: codeview
    3: fpo
    4: misc
    5: exception
    6: fixup
    7: omap_to_src
    8: omap_from_src
    9: borland
    10: reserved10
    11: clsid
    12: vc_feature
    13: pogo
    14: iltcg
    15: mpx
    16: repro
    17: embedded_portable_pdb
    18: spgo
    19: pdb_checksum
    20: ex_dllcharacteristics
    21: r2r_perfmap
  code_view_format:
    0x3031424e: nb10
    0x53445352: rsds
  clr_flag:
    0x1: il_only
    0x2: requires_32bit
    0x4: il_library
    0x8: strong_name_signed
    0x10: native_entry_point
    0x10000: track_debug_data
    0x20000: prefers_32bit
  resource_type:
    1: cursor
    2: bitmap
    3: icon
    4: menu
    5: dialog
    6: string_table
    7: font_directory
    8: font
    9: accelerator
    10: raw_data
    11: message_table
    12: group_cursor
    14: group_icon
    16: version
    17: dialog_include
    19: plug_and_play
    20: vxd
    21: animated_cursor
    22: animated_icon
    23: html
    24: manifest
