import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { Halt, Tally } from "../../src/inspect/fields/halt.js";
import { scratch, unbyte } from "../support/command.js";
import { sparseFile } from "../support/sources.js";

const LOG = `
meta: { id: log, endian: be }
seq:
  - { id: magic, contents: LG }
  - { id: num_entries, type: u4 }
  - { id: entries, type: entry, repeat: expr, repeat-expr: num_entries }
  - { id: gain, type: u1 }
instances:
  trailer: { pos: 100, type: u8, if: gain == 9 }
types:
  entry:
    -webide-representation: "level {level:dec}"
    seq:
      - { id: level, type: s2 }
    instances:
      scaled: { value: level * _parent.gain }
`;

function log(levels, gain) {
  const bytes = Buffer.alloc(7 + 2 * levels.length, "LG").fill(gain, 6);
  bytes.writeUInt32BE(levels.length, 2);
  levels.forEach((level, i) => bytes.writeInt16BE(level, 6 + 2 * i));
  return bytes;
}

function run(bytes, ...args) {
  const cwd = scratch({ "log.ksy": LOG, "a.bin": bytes });
  const result = unbyte([...args, "a.bin", "--ksy", "log.ksy"], { cwd });
  expect(readdirSync(cwd).sort()).toEqual(["a.bin", "log.ksy"]);
  return result;
}

it("summarizes a file by a description, with its labels", () => {
  expect(
    run(log([5, -2], 3))
      .stdout.split("\n")
      .map((line) => line.split(/ {2,}/)),
  ).toEqual([
    ["a.bin: log, as log.ksy describes it"],
    ["magic", '"LG"'],
    ["numEntries", "2 (0x00000002)"],
    ["entries", "2 items: level 5, level -2"],
    ["gain", "3 (0x03)"],
    [""],
  ]);
});

it("gives every item of a long list as JSON, with instances that need a later field", () => {
  const levels = Array.from({ length: 30_000 }, (_, i) => i - 15_000);
  const { fields, ...rest } = JSON.parse(run(log(levels, 3), "--json").stdout);
  expect(rest).toEqual({ file: "a.bin", format: "log", warnings: [] });
  expect(fields).toEqual({
    magic: [0x4c, 0x47],
    numEntries: 30_000,
    entries: levels.map((level) => ({ level, scaled: level * 3 })),
    gain: 3,
  });
});

it("gives the fields before a fault, then the error", () => {
  const cut = log([5, -2], 3).subarray(0, 9);
  const { status, stdout, stderr } = run(cut, "dump");
  expect(stdout).toMatch(/0x0006 +2 +00 05 +entries\[0\]\.level +s2be +5 \(0x0005\)\n$/);
  expect([status, stderr]).toEqual([1, expect.stringContaining("(entries[1].level at offset 8) [truncated]")]);
  expect(JSON.parse(run(cut, "--json").stdout)).toMatchObject({
    fields: { entries: [{ level: 5 }] },
    error: { offset: 8 },
  });
});

it("warns of an instance that cannot be read, which --strict makes an error", () => {
  expect(run(log([], 9))).toMatchObject({ status: 0, stderr: expect.stringContaining("warning: trailer: ") });
  expect(run(log([], 9), "--strict").status).toBe(1);
});

it("reads the instances of items that differ only in a parameter, and stops at a circle", () => {
  const ksy = `
meta: { id: table }
seq:
  - { id: cells, type: cell(_index), repeat: expr, repeat-expr: 3 }
  - { id: link, type: link }
types:
  cell:
    params: [{ id: i, type: s4 }]
    instances:
      stored: { pos: i, type: u1 }
  link:
    seq: [{ id: target, type: u1 }]
    instances:
      next: { pos: target, type: link }
`;
  const cwd = scratch({ "t.ksy": ksy, "a.bin": Buffer.of(1, 0, 7) });
  expect(JSON.parse(unbyte(["a.bin", "--ksy", "t.ksy", "--json"], { cwd }).stdout).fields).toEqual({
    cells: [{ stored: 1 }, { stored: 0 }, { stored: 7 }],
    link: { target: 1, next: { target: 0, next: { target: 1 } } },
  });
});

it("names the line of a mistake in the description", () => {
  const cwd = scratch({ "log.ksy": LOG.replace("type: s2", "type: s3"), "a.bin": "" });
  const { status, stderr } = unbyte(["dump", "a.bin", "--ksy", "log.ksy"], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^unbyte: .*log\.ksy:14:.*s3/)]);
});

it("finds imports on --import-path", () => {
  const lib = scratch({ "log.ksy": LOG });
  const cwd = scratch({
    "a.bin": log([7], 1),
    "top.ksy": "meta: { id: top, imports: [/log] }\nseq: [{ id: body, type: log }]",
  });
  expect(unbyte(["a.bin", "--ksy", "top.ksy", "--import-path", lib], { cwd }).stdout).toMatch(
    /body\.entries +1 item: level 7/,
  );
});

it("replaces invalid text with --lenient", () => {
  const cwd = scratch({
    "a.bin": Buffer.of(0x61, 0xff),
    "t.ksy": "meta: { id: t }\nseq: [{ id: s, type: str, size: 2, encoding: UTF-8 }]",
  });
  const read = (...flags) => JSON.parse(unbyte(["a.bin", "--ksy", "t.ksy", "--json", ...flags], { cwd }).stdout);
  expect([read().error.code, read("--lenient").fields]).toEqual(["malformed", { s: "a\ufffd" }]);
});

it("ends with a limit error where the readers would fill the heap", () => {
  const cwd = scratch({ "log.ksy": LOG, "a.bin": Buffer.alloc(2e7, "LG\x7f") });
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=256" };
  expect(unbyte(["dump", "a.bin", "--ksy", "log.ksy"], { cwd, env })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("[limit]"),
  });
});

it("halts before a list of numbers is as long as V8 cannot grow, whatever the heap", () => {
  const tally = new Tally(Infinity);
  expect(() => {
    for (let i = 0; i < 112_813_858; i++) tally.addValue(0, i);
  }).toThrow(Halt);
});

it.each([[["--lenient"]], [["--ksy", "log.ksy", "--format", "wav"]]])("takes %j for a wrong call", (flags) => {
  expect(unbyte(["dump", "-", ...flags], { input: "" }).status).toBe(2);
});

it("gives a labelled structure a row of its own", () => {
  expect(run(log([5], 3), "dump").stdout).toMatch(/0x0006 +2 +00 05 +entries\[0\] +entry +level 5\n/);
});

it("shows the start of bytes, text and lists of 5 GiB, and the fields after them", () => {
  const cwd = scratch({
    "t.ksy": `
meta: { id: t, endian: be }
seq:
  - { id: raw, size: 0x140000000 }
  - { id: text, size: 0x140000000, type: str, encoding: UTF-8 }
  - { id: typed, size: 0x140000000, type: typed }
  - { id: rows, size: 0x140000000, type: rows }
  - { id: width, type: u2 }
types:
  typed: { seq: [{ id: levels, type: u4, repeat: eos, -typed-array: true }] }
  rows: { seq: [{ id: cells, size: 1, repeat: eos }] }`,
  });
  const size = 5 * 2 ** 30;
  sparseFile(
    join(cwd, "a.bin"),
    4 * size + 2,
    [0, 1, 2, 3, 4].map((i) => [i * size, Buffer.of(7, 0x80)]),
  );
  const { status, stdout } = unbyte(["dump", "a.bin", "--ksy", "t.ksy"], { cwd });
  expect(status).toBe(0);
  for (const row of [
    /07 80 .* raw/,
    /07 80 .* text/,
    /typed\.levels\[16…\] +… 1342177264 more/,
    /rows\.cells\[16…\] +… more/,
    /width +u2be +1920/,
  ])
    expect(stdout).toMatch(row);
});
