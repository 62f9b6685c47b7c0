import { expect, it } from "vitest";
import { offsetFrom } from "../../src/viewer/bytes/offsets.js";
import { patternOf, search } from "../../src/viewer/bytes/search.js";
import { valuesAt } from "../../src/viewer/bytes/values.js";

const bytesOf = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");

// The bytes are big-endian, as Python's struct and datetime give them.
it.each([
  ["i24", "ff ff fe", "-2"],
  ["u64", "ff ff ff ff ff ff ff fe", "18446744073709551614"],
  ["f16", "c1 00", "-2.5"],
  ["f32", "3d cc cc cd", "0.1"],
  ["f64", "80 00 00 00 00 00 00 00", "-0"],
  ["Unix s", "65 53 f1 00", "2023-11-14 22:13:20"],
  ["Unix ms", "00 00 01 8b cf e5 68 7b", "2023-11-14 22:13:20.123"],
  ["DOS", "57 6e b1 aa", "2023-11-14 22:13:20"],
  ["DOS", "56 5e b1 aa", undefined],
  ["FILETIME", "01 da 17 47 c6 6d 00 00", "2023-11-14 22:13:20"],
  ["LabVIEW", "00 00 00 00 e1 79 a1 80 80 00 00 00 00 00 00 00", "2023-11-14 22:13:20.500"],
  ["LabVIEW f64", "41 ec 2f 34 30 00 00 00", "2023-11-14 22:13:20"],
  ["u32", "01 02 03", undefined],
])("gives %s of %s in either byte order", (name, digits, expected) => {
  const valueIn = (bytes) => valuesAt(bytes).find((value) => value.name === name);
  expect([valueIn(bytesOf(digits)).big, valueIn(bytesOf(digits).reverse()).little]).toEqual([expected, expected]);
});

it.each([
  ["µ", "text", "c2 b5"],
  ["Aµ", "UTF-16LE", "41 00 b5 00"],
  ["0x4D, 0x5a 90ff", "hex", "4d 5a 90 ff"],
  ["-2", "i16be", "ff fe"],
  ["0x10", "u32le", "10 00 00 00"],
  ["9007199254740993", "u64be", "00 20 00 00 00 00 00 01"],
  ["0.1", "f32le", "cd cc cc 3d"],
])("looks for %s as %s", (text, kind, digits) => {
  expect(Buffer.from(patternOf(text, kind))).toEqual(bytesOf(digits));
});

it.each([
  ["256", "u8"],
  ["-1", "u16le"],
  ["1.5", "i32le"],
  ["x", "f64le"],
  ["1e39", "f32le"],
  ["4 D", "hex"],
])("refuses %s as %s", (text, kind) => {
  expect(() => patternOf(text, kind)).toThrow(RangeError);
});

it("finds a match that lies across two pieces, from either side and round the end", async () => {
  const [bytes, at] = [Buffer.alloc(2 ** 22 + 100), 2 ** 22 - 2];
  bytes.write("needle", at);
  const find = (text, from, backward) =>
    search(new Blob([bytes]), Buffer.from(text), { from, backward, proceed: () => true });
  const found = [
    find("needle", 0, false),
    find("needle", at + 1, false),
    find("needle", -1, true),
    find("needle", at - 1, true),
  ];
  expect(await Promise.all([...found, find("needles", 0, false)])).toEqual([at, at, at, at, undefined]);
});

it("takes an offset as decimal only if it could not be an address of the dump", () => {
  const typed = ["416", "1A0", "0x1a0", "000001A0", "1A0h", "00000100", "0", "1.5", ""];
  expect(typed.map(offsetFrom)).toEqual([416, 416, 416, 416, 416, 256, 0, undefined, undefined]);
});
