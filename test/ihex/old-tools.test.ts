import { describe, expect, it } from "vitest";
import { parseIhex } from "../../src/ihex/index.js";
import { detect } from "../../src/index.js";
import { failureOf } from "../support/errors.js";
import { contents, data, END, file } from "./records.js";

describe("CP/M", () => {
  const whole = `${data(0x100, 1, 2)}\r\n${data(0x100)}\r\n`;

  it.each([
    ["nothing", whole],
    ["Ctrl-Z", whole.padEnd(128, "\x1a")],
    ["Ctrl-Z and what was in the buffer", `${whole}\x1a`.padEnd(128, `0C3A2F00FF11\r\n${data(0x100, 9)}`)],
    ["Ctrl-Z and a stale record", `${whole}\x1a`.padEnd(128, data(0x100, 9))],
  ])("ends at an empty data record before %s", (_, text) => {
    const image = parseIhex(text, { strict: true });
    expect([contents(image), image.endRecordAddress, image.recordCount]).toEqual([[[0x100, 1, 2]], 0x100, 2]);
  });

  it("ignores the rest of the sector after an end record too", () => {
    expect(parseIhex(`${END}\r\n\x1a`.padEnd(128, "junk")).warnings).toEqual([]);
  });

  it("reads on past an empty record where more follow, and still misses their end", () => {
    const image = parseIhex(`${whole}\x1a\x1a${data(0x102, 3)}\r\n`);
    expect([contents(image), image.warnings]).toMatchObject([[[0x100, 1, 2, 3]], [{ code: "truncated" }]]);
  });
});

describe("a symbol table", () => {
  const symbols = (count) => Array.from({ length: count }, (_, i) => ` ${i} LOOP${i} 0${1000 + i}H`);

  it("earns a few warnings, which count every line", () => {
    const text = file(...symbols(200), "$", data(0, 1));
    const { warnings } = parseIhex(text);
    expect(warnings).toHaveLength(4);
    expect(warnings[3].message).toMatch(/^line 4: .* 198 more lines/);
    expect(detect(Buffer.from(text))).toBe("ihex");
  });

  it("may be longer than what detection looks at", () => {
    expect(contents(parseIhex(file(...symbols(5000), data(0, 1))))).toEqual([[0, 1]]);
  });

  it("is not taken for records that lost their colons", () => {
    expect(contents(parseIhex(file("0000000000001000 T main", data(0, 1))))).toEqual([[0, 1]]);
  });
});

it("names INHX16 as the cause of records twice as long as they say", () => {
  // As srec_cat -intel_hexadecimal_16 begins a file.
  expect(failureOf(() => parseIhex(file(":010000040000FB"))).reason).toContain("INHX16");
});
