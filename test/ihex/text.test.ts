import { describe, expect, it } from "vitest";
import { parseIhex } from "../../src/ihex/index.js";
import { detect } from "../../src/index.js";
import { failureOf } from "../support/errors.js";
import { allSamples } from "../support/samples.js";
import { contents, data, END, file, linearBase } from "./records.js";

const LINES = [linearBase(1), data(0, 0xab, 0xcd), data(2, 0xef)];
const TEXT = file(...LINES);
const EXPECTED = [[0x10000, 0xab, 0xcd, 0xef]];
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("ways of saving", () => {
  it.each([
    ["CR LF", TEXT.replaceAll("\n", "\r\n")],
    ["CR", TEXT.replaceAll("\n", "\r")],
    ["no line ends", TEXT.replaceAll("\n", "")],
    ["lower case", TEXT.toLowerCase()],
    ["blank lines, indents and trailing blanks", `\n\n${TEXT.replaceAll("\n", " \t\n\n  ")}`],
    ["no-break spaces", TEXT.replaceAll("\n", "\u00a0\n")],
    ["a byte-order mark, also in the middle", `\ufeff${TEXT.replace("\n", "\n\ufeff")}`],
    ["UTF-16LE", utf16(`\ufeff${TEXT}`)],
    ["UTF-16BE", utf16(`\ufeff${TEXT}`).swap16()],
    ["UTF-16 with no mark", utf16(TEXT)],
    ["Ctrl-Z and NUL at the end", `${TEXT}\x1a\0\0`],
    ["the NUL leader of a paper tape", `\0\0\0\0${TEXT.replaceAll("\n", "\r\n\0\0")}`],
    ["comment lines", `; at 12:30\n# ${data(9, 1)}\n${TEXT.replace("\n", "\n// größe\n")};CRC=1234`],
    ["a comment after each record", TEXT.replaceAll("\n", " // 00020> 3@:.\n")],
    ["a long licence before the records", `${"; All rights reserved.\n".repeat(1000)}${TEXT}`],
  ])("reads and recognises %s", (_, input) => {
    const image = parseIhex(input, { strict: true });
    expect(contents(image)).toEqual(EXPECTED);
    expect(detect(Buffer.from(input))).toBe("ihex");
    expect(image.raw.items.flatMap(({ record }) => record?.type ?? [])).toEqual([4, 0, 0, 1]);
  });

  it("describes each record in raw", () => {
    const [base, first] = parseIhex(TEXT).raw.items.map(({ record }) => record);
    expect(base.info.upperLinearBase.value).toBe(1);
    expect([first.byteCount, first.address, first.type, first.data]).toEqual([2, 0, 0, "ABCD"]);
  });

  it("counts a UTF-8 byte-order mark in the offsets of raw, but not one that went with converting UTF-16", () => {
    expect(parseIhex(`\ufeff${END}`).raw._io.offset).toBe(3 + END.length);
    expect(parseIhex(utf16(`\ufeff${END}`)).raw._io.offset).toBe(END.length);
  });
});

describe("damage that is read through", () => {
  it.each([
    ["no end record", LINES.join("\n"), "truncated", /^line 3: no end-of-file record/],
    ["records after the end", TEXT + file(data(9, 1)), "malformed", /^line 5: more records follow/],
    ["text after the end", `${TEXT}Done.`, "malformed", /^line 5: text follows .* 5 characters left/],
    ["a title", `Built: 12:30\n${TEXT}`, "malformed", /^line 1: "Built: 12:30" is neither a record nor/],
    ["a word after a record", TEXT.replace("\n", " ok\n"), "malformed", /^line 1: "ok" is neither/],
  ])("warns of %s", (_, text, code, message) => {
    const image = parseIhex(text);
    expect(contents(image)).toEqual(EXPECTED);
    expect(image.warnings).toMatchObject([{ code, message: expect.stringMatching(message) }]);
    expect(failureOf(() => parseIhex(text, { strict: true })).code).toBe(code);
  });

  it("numbers the line of each warning", () => {
    const { warnings } = parseIhex(`x\r\n\r\ny\r${LINES[0]}\nz\n${END}`);
    expect(warnings.map(({ message }) => message.split(":")[0])).toEqual(["line 1", "line 3", "line 5"]);
  });
});

describe("detection", () => {
  it("claims a file whose first record is damaged", () => {
    expect(detect(Buffer.from(TEXT.replace("F9", "00")))).toBe("ihex");
  });

  it("claims text with a title before its records only by its name", () => {
    const bytes = Buffer.from(`An example\n${TEXT}`);
    expect([detect(bytes), detect(bytes, { name: "A.HEX" })]).toEqual([undefined, "ihex"]);
  });

  it.each([
    ["an archive that holds a HEX file", `#a.hex${"\0".repeat(506)}${TEXT}`],
    ["a web page that shows one", `<!DOCTYPE html>\n<pre>\n${TEXT}`],
    ["S-records", "S00600004844521B\n"],
    ["binary data that begins with a colon", ":\x01\x02k\x03"],
    ["comments alone", "# nothing\n"],
  ])("does not claim %s, whatever its name", (_, text) => {
    expect(detect(Buffer.from(text), { name: "a.hex" })).not.toBe("ihex");
  });

  it("does not claim a sample of another format", () => {
    const others = allSamples().filter(({ format }) => format !== "ihex");
    expect(others.filter(({ bytes }) => detect(bytes) === "ihex").map(({ file }) => file)).toEqual([]);
  });
});
