import { expect, it } from "vitest";
import { failureOf } from "../support/errors.js";
import { bytesOf, readersFor } from "../support/readers.js";

const read = await readersFor({
  single: `
    meta:
      imports: lone
    seq:
      - &byte { id: first, type: u1 }
      - { <<: *byte, id: second }
      - { id: part, type: lone }`,
  lone: "seq: [{ id: rest, size-eos: yes }]",
  "common/point": `
    params: [{ id: scale, type: u1 }]
    seq: [{ id: x, type: u1 }]
    instances:
      scaled: { value: x * scale }
    enums:
      axis: { 1: up, 0xffffffffffffffff: nowhere }`,
  sibling: `
    seq: [{ id: value, type: u1 }]`,
  importing: `
    meta:
      imports: [/common/point, sibling]
    seq:
      - { id: point, type: point(3) }
      - { id: other, type: sibling }
      - { id: axis, type: u8be, enum: 'point::axis' }
    instances:
      lost: { value: 'axis == point::axis::nowhere' }`,
  opaque: `
    meta:
      ks-opaque-types: true
    seq: [{ id: other, type: sibling }]`,
  tree: `
    doc: A root. It ends */ here.
    doc-ref: A book, page 3
    seq:
      - { id: base, type: u1 }
      - { id: top, type: node(0) }
    types:
      node:
        params: [{ id: depth, type: s4 }]
        seq:
          - { id: count, type: u1 }
          - { id: children, type: node(depth + 1), repeat: expr, repeat-expr: count }
          - { id: leaf, type: leaf, if: count == 0 }
        types:
          leaf:
            seq: [{ id: value, type: u1 }]
            instances:
              total: { value: _root.base + _parent.depth + value }
              far: { pos: value, type: u1 }
            to-string: f"leaf {value} of {_root.base}"`,
  placed: `
    seq:
      - { id: flag, type: b4 }
      - { id: rest, type: b4, if: peek == 2 }
      - { id: table, type: table, size: 3 }
      - { id: entry, type: 'entry(table._io, [1, 300], flag, absent)', parent: false }
      - { id: absent_too, type: u1, if: false }
    instances:
      peek: { pos: 1, type: u1 }
      absent: { value: 1, if: flag == 0 }
    types:
      table: {}
      entry:
        params:
          - { id: names, type: io }
          - { id: sizes, type: 'u8[]' }
          - { id: default, type: u1 }
          - { id: maybe, type: u1 }
        seq: [{ id: ofs, type: u1 }]
        instances:
          tail: { io: names, pos: ofs, size-eos: true }`,
  adopted: `
    seq:
      - { id: size, type: u1 }
      - { id: middle, type: middle }
    types:
      middle:
        seq: [{ id: child, type: child, parent: _parent }]
      child:
        seq: [{ id: data, size: _parent.size }]`,
  running: `
    seq: [{ id: items, type: item(_index), repeat: eos }]
    types:
      item:
        params: [{ id: i, type: s4 }]
        seq: [{ id: value, type: u1 }]
        instances:
          sum: { value: '(i == 0 ? value : _parent.items[i - 1].sum + value).as<u4>' }`,
  string: `
    seq:
      - { id: constructor, type: u1 }
      - { id: length, type: u1 }
    instances:
      text: { value: (constructor + length).to_s }`,
});

it("imports by relative and absolute path, with parameters and enums", () => {
  const file = read.importing("05 06 ffffffffffffffff");
  expect([file.point.scaled, file.other.value, file.axis, file.lost]).toEqual([15, 6, 2n ** 64n - 1n, true]);
});

it("takes an opaque type from the description beside it", () => {
  expect(read.opaque("07").other.value).toBe(7);
});

it("reads nested and recursive types, with _parent, _root and to-string", () => {
  const { leaf } = read.tree("64 02 0001 01 0005").top.children[1].children[0];
  expect([leaf.total, String(leaf)]).toEqual([107, "leaf 5 of 100"]);
});

it("carries doc and doc-ref as TSDoc", () => {
  expect(read.tree.text).toContain(
    "/**\n * A root. It ends *\\/ here.\n * @see A book, page 3\n */\nexport class Tree {",
  );
});

it("gives the whole path of a fault, in a lazy instance too", () => {
  expect(failureOf(() => read.tree("64 02 0001 01 00"))).toMatchObject({
    field: "top.children[1].children[0].leaf.value",
    offset: 6,
  });
  const { leaf } = read.tree("64 02 0001 00ff").top.children[1];
  expect(failureOf(() => leaf.far)).toMatchObject({ code: "truncated", field: "top.children[1].leaf.far" });
});

it("reads instances with pos and io, and leaves the stream where it was, to the bit", () => {
  const { flag, rest, entry } = read.placed("ab 020304 01");
  expect([flag, rest, entry.tail]).toEqual([10, 11, bytesOf("0304")]);
  expect(entry).toMatchObject({ sizes: [1n, 300n], default: 10, maybe: undefined, _parent: undefined });
});

it("passes the parent that `parent` names", () => {
  expect(read.adopted("02 0a0b").middle.child.data).toEqual(bytesOf("0a0b"));
});

it("types a value that depends on itself by its cast", () => {
  expect(read.running("ff ff 03").items[2].sum).toBe(513n);
});

it("keeps clear of JavaScript's own names", () => {
  expect(read.string("01 02").text).toBe("3");
});

it("takes one import without a list, and YAML 1.1", () => {
  expect(read.single("01 02 03")).toMatchObject({ first: 1, second: 2, part: { rest: Uint8Array.of(3) } });
});
