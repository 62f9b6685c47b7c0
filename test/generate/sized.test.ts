// Small structures that have a size share one stream while they are read. Expected values are those put in.
import { expect, it } from "vitest";
import { toPlain } from "../../src/runtime/index.js";
import { bytesOf, readersFor } from "../support/readers.js";
import { sourceOf } from "../support/sources.js";

const read = await readersFor({
  leaf: "seq: [{ id: level, type: u1 }]",
  frames: `
    meta:
      imports: [leaf]
    seq:
      - { id: imported, size: 1, type: leaf }
      - { id: bodies, size: 2, type: body, repeat: eos }
    instances:
      first: { pos: 0, size: 1, type: flag }
      again: { io: "bodies[0]._io", pos: 1, type: u1 }
    types:
      flag:
        seq: [{ id: bits, type: b8 }]
      body:
        seq:
          - { id: a, type: u1 }
          - { id: b, type: b4, if: a == 2 }
          - { id: c, type: u1, if: a != 2 and (a != 3 or _parent.first.bits == 9) }
        instances:
          len: { value: _io.size }`,
});
const BYTES = bytesOf("09 010a 02b0 030c 040d");

it.each([BYTES, sourceOf(BYTES)].map((input) => [input]))("gives each its own bytes and its own _io: %#", (input) => {
  const frames = read.frames.exports.Frames.parse(input);
  expect(toPlain(frames)).toEqual({
    imported: { level: 9 },
    bodies: [
      { a: 1, c: 10, len: 2 },
      { a: 2, b: 11, len: 2 },
      { a: 3, c: 12, len: 2 },
      { a: 4, c: 13, len: 2 },
    ],
    first: { bits: 9 },
    again: 10,
  });
  expect(frames.bodies.map(({ _io: io }) => [io.start, io.pos, ...io.bytesAt(io.start, io.end)])).toEqual([
    [1, 2, 1, 10],
    [3, 2, 2, 0xb0],
    [5, 2, 3, 12],
    [7, 2, 4, 13],
  ]);
});
