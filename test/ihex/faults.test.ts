import { expect, it } from "vitest";
import { parseIhex } from "../../src/ihex/index.js";
import { failureOf } from "../support/errors.js";
import { data, file, record } from "./records.js";

const FIRST = data(0x100, 9);
const SOUND = ":0300300002337A1E";

it.each([
  ["a wrong checksum", ":0300300002337A1F", "checksum", /is 0x1F, but .* need 0x1E/, ".record.checksum", 15],
  ["a damaged type, by its checksum", ":0300300702337A1E", "checksum", /need 0x17/, ".record.checksum", 15],
  ["a letter O in the address", ":03O0300002337A1E", "malformed", /"O" is not a hexadecimal/, ".record.loadOffset", 3],
  ["a space in the data", ":0300300002 337A1E", "malformed", /" " is not/, ".record.data", 11],
  ["a letter outside ASCII", ":030030000233é1E", "malformed", /"é" is not/, ".record.data", 13],
  ["a count that is too low", ":0200300002337A1F", "malformed", /2 digits more than .* of 2/, ".record.reclen", 15],
  ["a digit after the checksum", `${SOUND}0`, "malformed", /1 digit more/, ".record.reclen", 17],
  ["a count that is too high", ":0400300002337A1D", "malformed", /shorter than its byte count/, ".record.checksum", 17],
  ["a cut line", ":03003000023", "truncated", /line ends inside a record, after 11/, ".record.data", 12],
  ["a lost colon", SOUND.slice(1), "malformed", /does not begin with a colon/, "", 0],
  ["text before the colon", `> ${SOUND}`, "malformed", /text before the record's colon/, "", 0],
  ["an S-record", "S1040000AA51", "malformed", /Motorola S-record/, "", 0],
  ["a short base", record(0, 4, [1]), "malformed", /holds 2 bytes, but this one has 1/, ".record.reclen", 0],
  ["a long start", record(0, 5, [1, 2, 3, 4, 5]), "malformed", /holds 4 bytes/, ".record.reclen", 0],
  ["an end record with data", record(0, 1, [1]), "malformed", /holds 0 bytes/, ".record.reclen", 0],
  ["type 06", record(0, 6), "unsupported", /type 0x06 .* 0x05$/, ".record.rectyp", 0],
  ["a Universal Hex block", record(0, 10, [0x99, 0]), "unsupported", /micro:bit/, ".record.rectyp", 0],
])("gives the line, field and offset of %s", (_, line, code, reason, field, column) => {
  const error = failureOf(() => parseIhex(file(FIRST, line, data(0, 1))));
  expect(error).toMatchObject({ code, format: "ihex", field: `items[1]${field}`, offset: FIRST.length + 1 + column });
  expect(error.reason).toMatch(/^line 2: /);
  expect(error.reason).toMatch(reason);
});

it("calls a file truncated wherever its last record is cut", () => {
  for (let length = 1; length < SOUND.length; length++) {
    for (const padding of ["", "\r\n", "\x1a\0"]) {
      const error = failureOf(() => parseIhex(SOUND.slice(0, length) + padding));
      expect(error).toMatchObject({ code: "truncated", offset: length });
    }
  }
});

it("refuses any character that is not a digit, at any place in a record", () => {
  const zeros = data(0, 0, 0, 0, 0);
  for (let at = 1; at < zeros.length; at++) {
    for (const code of [0x10, 0x2f, 0x3a, 0x40, 0x47, 0x60, 0x67, 0xb0, 0xc1]) {
      const bytes = Buffer.from(file(FIRST, zeros));
      bytes[FIRST.length + 1 + at] = code;
      expect(failureOf(() => parseIhex(bytes)).offset).toBe(FIRST.length + 1 + at);
    }
  }
});

it("gives offsets in the input as it was saved", () => {
  const text = `\ufeff; é\r\n\r\n:00000001FE`;
  const failure = (encoding) => failureOf(() => parseIhex(Buffer.from(text, encoding)));
  expect(failure("utf8")).toMatchObject({ offset: 20, reason: expect.stringMatching(/^line 3/) });
  expect(failure("utf16le")).toMatchObject({ offset: 34, reason: expect.stringMatching(/^line 3/) });
});

it.each([
  ["nothing", "", /the input is empty/],
  ["S-records", "S00600004844521B\nS9030000FC\n", /seems to be a Motorola S-record file/],
  ["S-records behind a comment", "# built today\nS00600004844521B\n", /seems to be a Motorola S-record file/],
  ["a web page", "<html><body>404</body></html>", /seems to be an HTML page/],
  ["a program", Buffer.from("7f454c46010101000000", "hex"), /seems to be an ELF program/],
  ["bare digits", "DEADBEEF\n00000013\n", /seems to be plain text/],
  ["comments alone", "; nothing\n".repeat(10_000), /seems to be plain text/],
])("says what %s is instead", (_, input, reason) => {
  expect(failureOf(() => parseIhex(input, { strict: true })).reason).toMatch(reason);
});
