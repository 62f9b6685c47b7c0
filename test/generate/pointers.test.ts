// Structures that point at each other. Every ISO 9660 directory has "." and ".." (ECMA-119, 6.8.2.2).
import { expect, it } from "vitest";
import { toPlain } from "../../src/runtime/index.js";
import { scratch, unbyte } from "../support/command.js";
import { bytesOf, readersFor } from "../support/readers.js";

const DISK = `
seq: [{ id: top, type: entry }]
types:
  entry:
    seq: [{ id: ofs_folder, type: u1 }]
    instances:
      folder: { pos: ofs_folder, type: folder }
  folder:
    seq:
      - { id: num_entries, type: u1 }
      - { id: entries, type: entry, repeat: expr, repeat-expr: num_entries }`;
const read = await readersFor(
  {
    disk: DISK.replace(/^/gm, "    "),
    graph: `
    seq: [{ id: nodes, type: node, repeat: eos }]
    types:
      node:
        seq: [{ id: i_next, type: u1 }]
        instances:
          left: { value: "_root.nodes[i_next]", if: i_next > 0 }
          right: { value: "_root.nodes[i_next]", if: i_next > 0 }`,
  },
  { write: true },
);

const HEX = "01  03 01 01 05  02 05 01";
const back = { ofsFolder: 1, folder: { $ref: "top.folder" } };
const inner = { numEntries: 2, entries: [{ ofsFolder: 5, folder: { $ref: "top.folder.entries[2].folder" } }, back] };
const DATA = {
  top: { ofsFolder: 1, folder: { numEntries: 3, entries: [back, back, { ofsFolder: 5, folder: inner }] } },
};

it("gives a folder once, and refers to it after that", () => {
  expect(toPlain(read.disk(HEX))).toEqual(DATA);
});

it("writes such data back", () => {
  expect(read.disk.exports.writeDisk(DATA)).toEqual(bytesOf(HEX));
});

it("does the same in the command", () => {
  const cwd = scratch({ "disk.ksy": `meta: { id: disk }${DISK}`, "a.bin": bytesOf(HEX) });
  expect(JSON.parse(unbyte(["a.bin", "--ksy", "disk.ksy", "--json"], { cwd }).stdout).fields).toEqual(DATA);
  expect(unbyte(["dump", "a.bin", "--ksy", "disk.ksy"], { cwd }).stdout).toMatch(
    /top\.folder\.entries\[0\]\.folder +folder +see top\.folder\n/,
  );
});

it("does not double at each item that names the next twice", () => {
  const chain = Uint8Array.from({ length: 40 }, (_, i) => (i + 1) % 40);
  const data = toPlain(read.graph.exports.Graph.parse(chain));
  expect(data.nodes[0].right).toEqual({ $ref: "nodes[0].left" });
  expect(data.nodes.map(({ iNext }) => iNext)).toEqual([...chain]);
  expect(data.nodes[38].right).toEqual({ iNext: 0 });
});
