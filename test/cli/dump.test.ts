import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { flagsFor, unbyte } from "../support/command.js";
import { allSamples, readSample, samplePath } from "../support/samples.js";

const cells = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => line.trim().split(/ {2,}/));
const flatten = (fields) => fields.flatMap((field) => [field, ...flatten(field.children ?? [])]);
const NODE_NAMES = { u: "UInt", s: "Int" };

/** The number that Node's Buffer reads at the field's place. */
function numberAt(bytes, { offset, type }) {
  const [, kind, size, order = ""] = /^([usf])(\d)(le|be)?$/.exec(type);
  const name =
    kind === "f" ? (size === "4" ? "Float" : "Double") : `${size === "8" ? "Big" : ""}${NODE_NAMES[kind]}${size * 8}`;
  return bytes[`read${name}${order.toUpperCase()}`](offset);
}

describe.each(allSamples())("$format/$file", ({ path, bytes, options }) => {
  it("has at each field's offset the bytes and the number that the dump gives", () => {
    const { skip, ...others } = options ?? {};
    const flags = flagsFor(typeof skip === "string" ? { ...others, skipPast: skip } : options);
    const { status, stdout } = unbyte(["dump", "--json", path, ...flags]);
    const fields = flatten(JSON.parse(stdout).fields);
    expect([status, fields.filter(({ error }) => error), fields.length > 3]).toEqual([0, [], true]);
    for (const field of fields.filter(({ bytes, decoded }) => bytes && !decoded)) {
      const { offset, size, type, value, name } = field;
      expect(field.bytes.replaceAll(" ", "").toLowerCase(), name).toBe(
        bytes.toString("hex", offset, offset + Math.min(size, 16)),
      );
      if (!/^[usf][1248](le|be)?$/.test(type)) continue;
      const expected = numberAt(bytes, field);
      expect(
        typeof expected === "bigint" ? BigInt(value) : type.startsWith("f4") ? Math.fround(value) : Number(value),
        name,
      ).toBe(expected);
    }
  });
});

it("shows bytes becoming a number, in decimal and hex, with the enum's name", () => {
  const bytes = readSample("pe", "x64-app.exe");
  const header = bytes.readUInt32LE(0x3c) + 4;
  const count = bytes.readUInt16LE(header + 2);
  const at = (offset) => `0x${offset.toString(16).toUpperCase().padStart(4, "0")}`;
  expect(cells(unbyte(["dump", samplePath("pe", "x64-app.exe")]).stdout)).toEqual(
    expect.arrayContaining([
      [at(header), "2", "64 86", "coffHeader.machine", "u2le", "34404 (0x8664) AMD64"],
      [at(header + 2), "2", `0${count} 00`, "coffHeader.numSections", "u2le", `${count} (0x000${count})`],
    ]),
  );
});

it("folds a long array, unless --all is given", () => {
  const ring = samplePath("stl", "ring.stl");
  expect(cells(unbyte(["dump", ring]).stdout).findLast(([offset]) => offset.startsWith("0x"))).toEqual([
    "0x0374",
    "body.triangles[16…]",
    "… 104 more (--all unfolds them)",
  ]);
  expect(cells(unbyte(["dump", ring, "--all"]).stdout).findLast(([offset]) => offset.startsWith("0x"))).toEqual([
    "0x17C2",
    "2",
    "00 00",
    "body.triangles[119].attribute",
    "u2le",
    "0 (0x0000)",
  ]);
});

it("counts the folded items of a large array without reading them all", () => {
  const input = Buffer.alloc(84 + 50 * 100_000);
  input.writeUInt32LE(100_000, 80);
  expect(
    flatten(JSON.parse(unbyte(["dump", "-", "--json"], { input }).stdout).fields).find(({ folded }) => folded).folded,
  ).toBe(100_000 - 16);
});

it("prints what was read of a damaged file, then the error at its offset", () => {
  const input = readSample("bmp", "rgb24.bmp").subarray(0, 12);
  const { status, stdout, stderr } = unbyte(["dump", "-", "--format", "bmp"], { input });
  expect(
    cells(stdout)
      .slice(1, 3)
      .map((row) => row[3]),
  ).toEqual(["fileHeader.signature", "fileHeader.lenFile"]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/fileHeader\.ofsPixels at offset 10\) \[truncated\]/)]);
  expect(JSON.parse(unbyte(["dump", "-", "--format", "bmp", "--json"], { input }).stdout).error).toMatchObject({
    code: "truncated",
    offset: 10,
  });
});

it("shows the values of LabVIEW records, which no description covers", () => {
  const input = Buffer.from("020000000700fbff", "hex");
  expect(
    cells(unbyte(["dump", "-", "--type", "{levels: i16[]}", "--byte-order", "little"], { input }).stdout).slice(1),
  ).toEqual([
    ["0x0000", "4", "02 00 00 00", "record.levels.size", "s4le", "2 (0x00000002)"],
    ["0x0004", "2", "07 00", "record.levels[0]", "s2le", "7 (0x0007)"],
    ["0x0006", "2", "FB FF", "record.levels[1]", "s2le", "-5 (0xFFFB)"],
  ]);
});

it("marks offsets in decompressed data", () => {
  const { stdout } = unbyte(["dump", samplePath("tar", "notes.tar.gz")]);
  expect([cells(stdout)[1][0], cells(stdout).at(-1)[0]]).toEqual(["0x0000*", expect.stringContaining("decompressed")]);
});

it("does not take spaces followed by a stray byte for text", () => {
  const input = Buffer.from(readSample("stl", "solid-header.stl")).fill(0x80, 79, 80);
  const [header] = JSON.parse(unbyte(["dump", "-", "--json"], { input }).stdout).fields;
  expect([header.name, header.size, header.value]).toEqual(["header", 80, undefined]);
});

it("lists computed values after the stored ones, but keeps the order of reading in JSON", () => {
  const path = samplePath("stl", "ring.stl");
  const paths = cells(unbyte(["dump", path]).stdout).map((row) => row.find((cell) => cell.startsWith("body")));
  expect(paths.indexOf("body.lenTriangle")).toBeGreaterThan(paths.indexOf("body.triangles[16…]"));
  const { children } = JSON.parse(unbyte(["dump", path, "--json"]).stdout).fields.find(({ name }) => name === "body");
  const names = children.map(({ name }) => name);
  expect(names.indexOf("lenTriangle")).toBeLessThan(names.indexOf("triangles"));
  // A value comes before the fields that it needed.
  const { fields } = JSON.parse(unbyte(["dump", samplePath("pe", "x64-app.exe"), "--json"]).stdout);
  expect(fields.slice(0, 2).map(({ name }) => name)).toEqual(["isImage", "lead"]);
});

it.each([100, 80, 60, 40])("fits %i columns, and keeps each offset and value", (columns) => {
  const args = ["dump", samplePath("pe", "x64-app.exe")];
  const narrow = unbyte(args, { env: { ...process.env, COLUMNS: String(columns) } }).stdout;
  const offsets = (text) => text.match(/^0x\w+/gm);
  expect(narrow.split("\n").filter(({ length }) => length > columns)).toEqual([]);
  expect(offsets(narrow)).toEqual(offsets(unbyte(args).stdout));
  expect(narrow).toMatch(/machine +(u2le +)?34404\s+\(0x8664\)\s+AMD64\n/);
});

it.each([
  ["stl", "wedge-ascii.stl"],
  ["labview", "sweeps.DAT"],
  ["ihex", "gaps.hex"],
])("gives the same fields for %s/%s under gzip", (format, file) => {
  const rows = (input) =>
    flatten(JSON.parse(unbyte(["dump", "-", "--json"], { input }).stdout).fields).filter(({ size }) => size > 0);
  const [plain, packed] = [rows(readSample(format, file)), rows(gzipSync(readSample(format, file)))];
  expect(packed.map(({ name, offset, bytes, decoded }) => [name, offset, bytes, decoded])).toEqual(
    plain.map(({ name, offset, bytes }) => [name, offset, bytes, true]),
  );
});

it("lists every message of a TCP stream, and nothing that was only looked at", () => {
  const message = readSample("dns", "mail-tcp.dns");
  const input = Buffer.concat([message, message]);
  const { fields } = JSON.parse(unbyte(["dump", "-", "--format", "dns", "--json"], { input }).stdout);
  expect(fields.map(({ name, offset }) => [name, offset])).toEqual([
    ["tcpPrefix[0]", 0],
    ["dns[0]", 2],
    ["tcpPrefix[1]", message.length],
    ["dns[1]", message.length + 2],
  ]);
});

it("takes the first of two STL bodies for the root", () => {
  const ring = readSample("stl", "ring.stl");
  const { fields } = JSON.parse(unbyte(["dump", "-", "--json"], { input: Buffer.concat([ring, ring]) }).stdout);
  expect([fields[0], fields.at(-1)]).toMatchObject([
    { name: "header", offset: 0 },
    { name: "stl", offset: ring.length },
  ]);
});

describe("in a small heap", () => {
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=96" };
  const values = (stdout, type) =>
    cells(stdout).flatMap((row) => (row[4] === type ? [[row[3], parseFloat(row[5])]] : []));

  it("writes every triangle of a long list", () => {
    const count = 40_000;
    const input = Buffer.alloc(84 + 50 * count);
    input.writeUInt32LE(count, 80);
    for (let i = 0; i < count; i++) input.writeUInt16LE(i, 84 + 50 * i + 48);
    const { stdout } = unbyte(["dump", "-", "--all"], { input, env });
    expect(values(stdout, "u2le")).toEqual(
      Array.from({ length: count }, (_, i) => [`body.triangles[${i}].attribute`, i]),
    );
  });

  it("writes long arrays within records that are themselves read again", () => {
    const length = 45_000;
    const input = Buffer.alloc(3 * (4 + 2 * length));
    const expected = [];
    for (let record = 0, at = 0; record < 3; record++) {
      at = input.writeInt32BE(length, at);
      for (let i = 0; i < length; i++) {
        at = input.writeUInt16BE(record + i, at);
        expected.push([`record[${record}][${i}]`, record + i]);
      }
    }
    expect(values(unbyte(["dump", "-", "--all", "--type", "u16[]"], { input, env }).stdout, "u2be")).toEqual(expected);
  });

  it("gives each of thousands of symbols its name from the string table", () => {
    const names = Array.from({ length: 6000 }, (_, i) => `long_symbol_${i}`);
    const object = Buffer.alloc(20 + 18 * names.length + 4);
    object.writeUInt16LE(0x8664);
    object.writeUInt32LE(20, 8);
    object.writeUInt32LE(names.length, 12);
    let position = 4;
    names.forEach((name, i) => {
      object.writeUInt32LE(position, 20 + 18 * i + 4);
      position += name.length + 1;
    });
    object.writeUInt32LE(position, object.length - 4);
    const input = Buffer.concat([object, Buffer.from(`${names.join("\0")}\0`)]);
    const { stdout } = unbyte(["dump", "-", "--all", "--format", "pe"], { input, env });
    const found = [...stdout.matchAll(/symbols\[(\d+)\]\.name\.name\.text +"(\w+)"/g)];
    expect(found.map(([, index, name]) => [Number(index), name])).toEqual([...names.entries()]);
  });

  it("counts two million records without keeping them", () => {
    const input = Buffer.alloc(2 * 2_000_000, 1);
    const { stdout } = unbyte(["dump", "-", "--type", "{u8, u8}"], { input, env });
    expect(cells(stdout).at(-1)).toEqual(["record[…]", "… 1999984 more (--all unfolds them)"]);
  });
});
