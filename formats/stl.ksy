meta:
  id: stl
  title: Binary STL triangle mesh
  file-extension: stl
  xref:
    mime: model/stl
  license: MIT
  ks-version: "0.11"
  endian: le
  bit-endian: le
doc: |
  A surface as a list of separate triangles. The format has no signature: only
  the count agreeing with the size of the file marks it. The ASCII form is not
  described here, since Kaitai cannot state a free-form text.
doc-ref: 3D Systems, StereoLithography Interface Specification (1989)
seq:
  - id: header
    size: 80
    doc: Free text. It may begin with "solid", as an ASCII file does.
  - id: num_triangles
    type: u4
    doc: Left at 0 by writers that cannot seek back.
  - id: body
    size-eos: true
    type: triangle_list
instances:
  num_triangles_be:
    value: >-
      num_triangles % 0x100 * 0x1000000 + num_triangles / 0x100 % 0x100 * 0x10000
      + num_triangles / 0x10000 % 0x100 * 0x100 + num_triangles / 0x1000000
    doc: The count as a writer on a big-endian machine may have meant it.
types:
  triangle_list:
    doc: The triangles, and whatever follows them.
    instances:
      len_triangle:
        value: sizeof<triangle>
      num_whole:
        value: _io.size / len_triangle
        doc: How many whole triangles there is room for.
      num_triangles:
        value: >-
          _parent.num_triangles == 0 or _parent.num_triangles > num_whole
          ? num_whole : _parent.num_triangles
        doc: How many triangles are read.
      triangles:
        pos: 0
        type: triangle
        repeat: expr
        repeat-expr: num_triangles
  triangle:
    -webide-representation: "normal {normal}"
    seq:
      - id: normal
        type: vector
        doc: Points out of the solid. Many writers leave it zero.
      - id: vertices
        type: vector
        repeat: expr
        repeat-expr: 3
        doc: Counter-clockwise, seen from outside.
      - id: attribute
        type: u2
        doc: |
          Called a byte count, but never one. Magics, MeshLab and VisCAM keep a
          colour here, five bits a channel, with a flag in the top bit.
  vector:
    -webide-representation: "({x:dec}, {y:dec}, {z:dec})"
    seq:
      - id: x
        type: f4
      - id: y
        type: f4
      - id: z
        type: f4
  magics_color:
    doc: The colour of the whole object, which Materialise Magics puts anywhere in the header.
    seq:
      - id: tag
        contents: COLOR=
      - id: red
        type: u1
      - id: green
        type: u1
      - id: blue
        type: u1
      - id: alpha
        type: u1
