import { describe, expect, it } from "vitest";
import {
  array,
  datalog,
  descriptor,
  join,
  string,
  table,
  text,
  u16,
  u32,
} from "../../scripts/samples/labview/layout.js";
import { detect, parse } from "../../src/index.js";
import { parseLabview } from "../../src/labview/index.js";
import { failureOf } from "../support/errors.js";

const TYPE = table([text()]);
/** Where the type ends and the first index block begins. */
const START = 16 + TYPE.length;
const notes = (count) => Array.from({ length: count }, (_, i) => `note ${i}`);
const log = (count, options = {}) => datalog(TYPE, notes(count).map(string), options);
const messages = ({ warnings }) => warnings.map(({ message }) => message);

function patched(bytes, changes) {
  const copy = Buffer.from(bytes);
  for (const [at, value] of Object.entries(changes)) copy.writeUInt32BE(value, Number(at));
  return copy;
}

it("is recognised by its magic alone", () => {
  expect(detect(log(1), { name: "run.stl" })).toBe("labview");
  expect(detect(log(1).subarray(4), { name: "run.dat" })).toBeUndefined();
  expect(parse(log(1), { type: "f64" }).records).toEqual(["note 0"]);
});

it("gives the version, whose first byte is in BCD", () => {
  expect(parseLabview(log(0, { version: "16108000" })).version).toBe("16.1");
});

describe("the index", () => {
  it.each([0, 1, 127, 128, 129, 256, 257, 16384, 16385, 32769])("is followed for %d records", (count) => {
    const file = parseLabview(log(count), { strict: true });
    expect([file.recordCount, file.records]).toEqual([count, notes(count)]);
  });

  it("may be absent", () => {
    expect(parseLabview(log(200, { indexed: false }), { strict: true }).records).toEqual(notes(200));
  });

  it("may come last, or list the records in another order", () => {
    const head = (root) => [Buffer.from("DTLG"), "08008000", u32(2, root), TYPE];
    const block = (...slots) => [u32(...slots), new Uint8Array(512 - 4 * slots.length)];
    const last = join(head(START + 10), string("a"), string("b"), block(START, START + 5));
    const swapped = join(head(START), block(START + 517, START + 512), string("b"), string("a"));
    for (const bytes of [last, swapped]) expect(parseLabview(bytes, { strict: true }).records).toEqual(["a", "b"]);
  });

  it("cannot make one record count many times", () => {
    const file = parseLabview(patched(log(3), { [START + 8]: START + 512 }));
    expect([file.records, messages(file)]).toEqual([notes(3), [expect.stringMatching(/index is damaged/)]]);
  });

  it("shows a record that is too long to be damaged, not cut", () => {
    expect(failureOf(() => parseLabview(patched(log(3), { [START + 522]: 1000 })))).toMatchObject({
      code: "malformed",
      field: "records[1]",
      offset: START + 526,
    });
  });

  it("leads past a record that is too short", () => {
    const file = parseLabview(patched(log(3), { [START + 522]: 4 }));
    expect(file.records).toEqual(["note 0", "note", "note 2"]);
    expect(messages(file)).toEqual(["record 1 ends 2 bytes before the index says that the next begins"]);
  });

  it("is reported where it disagrees with the header", () => {
    expect(messages(parseLabview(patched(log(3), { 12: 5 })))).toEqual([expect.stringMatching(/offset 5, where none/)]);
    expect(messages(parseLabview(patched(log(3), { [START + 8]: 0 })))).toEqual(["the index leaves out 1 record"]);
    expect(failureOf(() => parseLabview(patched(log(3), { [START]: 1 })))).toMatchObject({ field: "index" });
  });
});

describe("a cut file", () => {
  it("gives its whole records, and says what is missing", () => {
    const cut = log(5).subarray(0, -13);
    expect(parseLabview(cut)).toMatchObject({
      records: notes(3),
      warnings: [
        {
          code: "truncated",
          message: "the file is cut short: 2 records are missing of 5, and 7 bytes are left over",
          offset: START + 542,
        },
      ],
    });
    expect(failureOf(() => parseLabview(cut, { strict: true })).code).toBe("truncated");
  });

  it("needs no root block", () => {
    const whole = log(200);
    const root = whole.readUInt32BE(12);
    expect(parseLabview(whole.subarray(0, root - 1)).records).toEqual(notes(127));
    expect(parseLabview(whole.subarray(0, root + 600)).records).toEqual(notes(128));
  });

  it("is truncated anywhere before the end of its first record", () => {
    const whole = log(2);
    for (let length = 0; length < START + 522; length++) {
      expect(failureOf(() => parseLabview(whole.subarray(0, length))).code).toBe("truncated");
    }
  });
});

describe("a file that was never closed", () => {
  const blankIndex = (bytes) => Buffer.from(bytes).fill(0, START, START + 512);

  it.each([
    ["a count that lags", patched(log(200), { 8: 100, 12: START }), 200],
    ["the header of an empty file", patched(log(200), { 8: 0, 12: 0 }), 200],
    ["neither header nor index", blankIndex(patched(log(9), { 8: 0, 12: 0 })), 9],
    ["no index and no count", patched(log(9, { indexed: false }), { 8: 0 }), 9],
  ])("gives every record in spite of %s", (_, bytes, count) => {
    const file = parseLabview(bytes);
    expect([file.records, messages(file)]).toEqual([notes(count), [expect.stringContaining(`file holds ${count}`)]]);
  });

  it("may count more records than it has", () => {
    expect(messages(parseLabview(patched(log(2), { 8: 2 ** 32 - 1 })))).toEqual([
      expect.stringContaining("4294967293 records are missing"),
    ]);
  });

  it.each([["00".repeat(600)], ["FFFFFFFF 01"], ["7F000000 01"]])("takes no record from other bytes (%#)", (tail) => {
    const file = parseLabview(join(log(2), tail));
    const message = `${join(tail).length} bytes are left over after the 2 records`;
    expect([file.records, messages(file)]).toEqual([notes(2), [message]]);
  });

  it("keeps the records of a fixed size that follow the count", () => {
    const bytes = join(datalog(table([descriptor(0x06)]), [u16(1)], { indexed: false }), u16(0, 3));
    expect(parseLabview(bytes).records).toEqual([1, 0, 3]);
  });
});

it("names the path and offset of a fault in a value", () => {
  const type = table([text("name"), descriptor(0x50, "0001 0000"), array(1)]);
  const bytes = datalog(type, [u32(0), [u32(2), string("a"), "FFFFFFFF"]], { indexed: false });
  expect(failureOf(() => parseLabview(bytes))).toMatchObject({
    code: "malformed",
    format: "labview",
    field: "records[1][1].name",
    offset: bytes.length - 4,
  });
});
