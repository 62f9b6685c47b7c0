import { expect, it } from "vitest";
import { parsePe } from "../../src/pe/index.js";
import { failureOf } from "../support/errors.js";
import { readSample } from "../support/samples.js";
import { changed, image, IMPORT, IMPORT_PARTS, laidOut, u32 } from "./build.js";
import { REPETITIVE } from "./repetitive.js";

const importing = image(laidOut(IMPORT_PARTS), { [IMPORT]: [0x1000, 40] });
const within = (peTableEntries, bytes, strict = false) => parsePe(bytes, { limits: { peTableEntries }, strict });

it.each(Object.entries(REPETITIVE))("stops at a multiple of the file's size with %s", (_, make) => {
  const file = parsePe(make(5000));
  expect(file.warnings).toMatchObject([{ code: "malformed", message: expect.stringContaining("over and over") }]);
  // Read in full, each would be at least 12 million characters.
  expect(JSON.stringify(file).length).toBeLessThan(6e6);
});

it.each(Object.entries(REPETITIVE))("reads a modest number of %s", (_, make) => {
  expect(parsePe(make(100)).warnings).toEqual([]);
});

it("counts a table's subtables against the limit", () => {
  expect(within(3, importing).imports).toHaveLength(1);
  expect(failureOf(() => within(2, importing).imports)).toMatchObject({
    code: "limit",
    format: "pe",
    field: "imports",
    reason: expect.stringContaining("limits.peTableEntries"),
  });
});

it("fails only the table that is over the limit, every time, and lists that among the warnings", () => {
  const file = within(2, importing);
  expect(file).toMatchObject({ warnings: [{ code: "limit" }], exports: [], sections: [{ name: ".data" }] });
  expect([failureOf(() => file.imports).code, failureOf(() => file.imports).code]).toEqual(["limit", "limit"]);
  expect(failureOf(() => within(2, importing, true)).code).toBe("limit");
});

it("limits sections, symbols and exports too", () => {
  const bigobj = readSample("pe", "x64-bigobj.o");
  expect(failureOf(() => within(3, bigobj)).field).toBe("sections");
  expect(failureOf(() => within(4, bigobj).symbols).field).toBe("symbols");
  expect(failureOf(() => within(7, readSample("pe", "x64-library.dll")).exports).field).toBe("exports");
});

it("checks the counts of a bigobj against the file first", () => {
  const bigobj = readSample("pe", "x64-bigobj.o");
  expect(failureOf(() => parsePe(changed(bigobj, 44, u32(0xffffffff)))).code).toBe("truncated");
  expect(parsePe(changed(bigobj, 52, u32(0xffffffff))).warnings[0].code).toBe("truncated");
});
