// `export --ksy`. Expected values are those that each test puts in.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compileInMemory, instantiate } from "../../src/generator/in-memory.js";
import { exporterOf } from "../../src/inspect/described/export.js";
import { readList, readLists } from "../../src/inspect/described/read-list.js";
import { numbersOf } from "../../src/inspect/described/table.js";
import * as runtime from "../../src/runtime/index.js";
import * as trace from "../../src/runtime/trace.js";
import { scratch, splitNpy, unbyte } from "../support/command.js";
import { bytesOf } from "../support/readers.js";
import { collect, sourceOf } from "../support/sources.js";

const LOG = `
meta: { id: log, endian: be }
seq:
  - { id: gain, type: u1 }
  - { id: limits, type: s2, repeat: expr, repeat-expr: 2, -typed-array: true }
  - { id: frames, type: frame, repeat: eos }
types:
  frame:
    seq:
      - { id: kind, type: u1 }
      - { id: len_body, type: u1 }
      - { id: body, size: len_body, type: { switch-on: kind, cases: { 1: reading, 2: note } } }
  reading:
    seq: [{ id: levels, type: s2, repeat: eos }]
    instances:
      scaled: { value: "levels[0] * _root.gain" }
  note:
    seq: [{ id: text, type: str, size-eos: true, encoding: UTF-8 }]
`;
const HEAD = "0a fff6 0064";
const BYTES = bytesOf(`${HEAD}  01 04 0005 0006  02 02 3d41  09 02 beef  01 02 fffe`);
const CSV = `kind,lenBody,body,body.levels[0],body.levels[1],body.scaled,body.text
1,4,,5,6,50,
2,2,,,,,'=A
9,2,BE EF,,,,
1,2,,-2,,-20,
`;

describe("the command", () => {
  const run = (bytes, ...args) => {
    const cwd = scratch({ "log.ksy": LOG, "a.bin": bytes });
    return { cwd, ...unbyte(["export", "a.bin", "--ksy", "log.ksy", ...args], { cwd }) };
  };

  it("gives each value of the items a column, named by its path", () => {
    expect(run(BYTES, "--field", "frames", "--to", "csv")).toMatchObject({ status: 0, stdout: CSV, stderr: "" });
  });

  it("names the lists, if there are several", () => {
    expect(run(BYTES, "--to", "csv")).toMatchObject({ status: 2, stderr: expect.stringContaining("limits, frames") });
  });

  it("writes the whole items of a cut file, and then reports the fault", () => {
    const { cwd, status, stderr } = run(BYTES.subarray(0, -1), "--field", "frames.len_body", "-o", "a.csv");
    expect([status, stderr]).toEqual([1, expect.stringContaining("frames[3].body")]);
    expect(readFileSync(join(cwd, "a.csv"), "utf8")).toBe("lenBody\n4\n2\n2\n");
  });
});

/** Compiles a description once, for the tests that need no command. */
async function classOf(text) {
  return instantiate(await compileInMemory(join(scratch({ "a.ksy": text }), "a.ksy")), runtime, trace);
}
let Log;

async function exported(Root, input, path, kind, objects = Infinity) {
  const [pieces, notes] = [[], new Set()];
  const sink = { write: async (piece) => void pieces.push(Buffer.from(piece)) };
  await exporterOf(await readList(Root, input, path, objects))[kind].write({ notes, options: {} }, sink, {});
  const bytes = Buffer.concat(pieces);
  return { bytes, text: bytes.toString(), notes: [...notes] };
}
const ofLog = async (...args) => exported((Log ??= await classOf(LOG)), ...args);

it.each([
  ["limits", [-10, 100]],
  ["frames[0].body.levels", [5, 6]],
  ["frames.body.levels", [5, 6, -2]],
])("keeps the stated type of %s in NPY", async (path, values) => {
  expect(splitNpy((await ofLog(BYTES, path, "npy")).bytes)).toEqual({
    dtype: "<i2",
    shape: [values.length],
    data: new Uint8Array(Int16Array.from(values).buffer),
  });
});

it("gives NPY the numbers of structures, with NaN for a gap, and says what it lacks", async () => {
  const { bytes, notes } = await ofLog(BYTES, "frames", "npy");
  const { dtype, shape, data } = splitNpy(bytes);
  expect([dtype, shape, notes]).toEqual(["<f8", [4, 5], [expect.stringMatching(/lacks body, body\.text$/)]]);
  expect([...new Float64Array(data.buffer).subarray(0, 10)]).toEqual([1, 4, 5, 6, 50, 2, 2, NaN, NaN, NaN]);
});

it("gives JSON the items as they nest", async () => {
  expect(JSON.parse((await ofLog(BYTES, "frames.body", "json")).text)).toEqual([
    { levels: [5, 6], scaled: 50 },
    { text: "=A" },
    [0xbe, 0xef],
    { levels: [-2], scaled: -20 },
  ]);
});

it("streams a closing list that is too long to hold", async () => {
  expect((await ofLog(sourceOf(BYTES), "frames", "csv", 2)).text).toBe(CSV);
});

it("warns of an instance that cannot be read", async () => {
  const { text, notes } = await ofLog(bytesOf(`${HEAD} 01 00  01 02 0001`), "frames", "csv");
  expect(text).toBe("kind,lenBody,body.levels[0],body.scaled\n1,0,,\n1,2,1,10\n");
  expect(notes).toEqual([expect.stringContaining("frames[0].body.scaled")]);
});

it.each([
  ["gain", /not a list/],
  ["frames.bdy", /no bdy is read there; there is kind, lenBody, body/],
  ["frames[7]", /no item 7/],
  ["frames..", /not a path/],
])("refuses --field %s", async (path, message) => {
  await expect(ofLog(BYTES, path, "csv")).rejects.toThrow(message);
});

it("offers the lists, and each as columns of numbers", async () => {
  const lists = readLists((Log ??= await classOf(LOG)), BYTES, Infinity, 1);
  expect(lists.map(({ path, length }) => `${path} ${length}`)).toEqual([
    "limits 2",
    "frames 4",
    "frames[0].body.levels 2",
  ]);
  const { columns, blocks } = await numbersOf(lists[1]);
  expect(columns[0]).toEqual({ name: "kind", type: Uint8Array });
  expect((await collect(blocks))[0][0]).toEqual(Uint8Array.of(1, 2, 9, 1));
});

it("takes the only list, rounds no 64-bit integer, and works out nothing from a field that is cut off", async () => {
  const Root = await classOf(`
meta: { id: a, endian: be }
seq:
  - { id: rows, type: row, repeat: expr, repeat-expr: 1 }
  - { id: gain, type: u1 }
types:
  row:
    seq: [{ id: stamp, type: u8 }, { id: level, type: f4 }]
    instances:
      is_loud: { value: _parent.gain != 0 }`);
  const row = "ffffffffffffffff 3fc00000";
  const csvOf = async (hex) => (await exported(Root, bytesOf(hex), undefined, "csv")).text;
  expect(await csvOf(`${row} 00`)).toBe("stamp,level,isLoud\n18446744073709551615,1.5,false\n");
  expect(await csvOf(row)).toBe("stamp,level\n18446744073709551615,1.5\n");
  await expect(exported(Root, bytesOf(`${row} 00`), undefined, "npy")).rejects.toThrow(/rows\.stamp would be rounded/);
});
