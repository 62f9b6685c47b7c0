import { expect, it } from "vitest";
import { parsePe } from "../../src/pe/index.js";
import { changed, image, object, symbol, u16, u32 } from "./build.js";

const names = (items) => items.map(({ name }) => name);

it("resolves section names in decimal and in base 64", () => {
  const sections = ["/4", "//AAAABA", "/", "/x", "exactly8"].map((name) => ({ name }));
  const file = parsePe(object({ sections, strings: `${"first".padEnd(60, "\0")}second\0` }));
  expect([names(file.sections), file.warnings]).toEqual([["first", "second", "/", "/x", "exactly8"], []]);
});

it("keeps a section name that points outside the string table, and warns", () => {
  const file = parsePe(object({ sections: [{ name: "/99" }, { name: "/4" }], strings: "good\0" }));
  expect(names(file.sections)).toEqual(["/99", "good"]);
  expect(file.warnings).toMatchObject([{ code: "malformed", offset: 20 }]);
});

it("keeps the /N names of an image that was stripped of its string table", () => {
  const file = parsePe(image(undefined, {}, { section: { name: "/4" } }));
  expect([names(file.sections), file.warnings]).toEqual([["/4"], []]);
});

it("decodes names as UTF-8, or else as Latin-1", () => {
  const { symbols } = parsePe(object({ symbols: [symbol("größe"), symbol(Buffer.of(0xf6, 0x80)), symbol(0)] }));
  expect(names(symbols)).toEqual(["größe", "ö\x80", ""]);
});

it("numbers symbols past their auxiliary records, and sections up to 65279", () => {
  const records = [symbol("a", { numAux: 1, section: 0xfeff }), Buffer.alloc(18), symbol("b", { section: 0xffff })];
  expect(parsePe(object({ symbols: records })).symbols).toMatchObject([
    { index: 0, sectionNumber: 65279, storageClassName: "EXTERNAL" },
    { index: 2, sectionNumber: -1 },
  ]);
});

it("takes a .bss with a size and no data for no damage", () => {
  expect(parsePe(object({ sections: [{ name: ".bss", size: 1e6, flags: 0x80 }] })).warnings).toEqual([]);
});

it("needs no string table where no name is long", () => {
  const bytes = object({ symbols: [symbol("a")] });
  for (const variant of [bytes.subarray(0, -4), changed(bytes, bytes.length - 4, u32(0))]) {
    expect(parsePe(variant)).toMatchObject({ symbols: [{ name: "a" }], warnings: [] });
  }
});

const two = (second, strings = "") => object({ symbols: [symbol("a"), second], strings });

it.each([
  ["a cut symbol table", two(symbol("b")).subarray(0, -10), "truncated", "1 of the symbol table's 2 records"],
  ["a cut string table", two(symbol(4), "long name\0").subarray(0, -3), "truncated", "inside the string table"],
  ["a missing string table", two(symbol(4)).subarray(0, -4), "truncated", "before a symbol's name"],
  ["a name outside the string table", two(symbol(50)), "malformed", "outside the string table"],
  ["a name with no end", two(symbol(4), "long name"), "malformed", "has no end"],
  ["too many auxiliary records", object({ symbols: [symbol("a", { numAux: 3 })] }), "malformed", "auxiliary"],
])("keeps the symbols before %s, and warns", (_, bytes, code, words) => {
  const { symbols, warnings } = parsePe(bytes);
  expect(names(symbols)).toEqual(["a"]);
  expect(warnings[0]).toMatchObject({ code, message: expect.stringContaining(words) });
});

it("warns of relocations past the end of an object", () => {
  const bytes = changed(changed(object(), 20 + 24, u32(60)), 20 + 32, u16(2));
  expect(parsePe(bytes).warnings).toMatchObject([{ code: "truncated" }]);
});
