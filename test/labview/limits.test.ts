import { describe, expect, it } from "vitest";
import {
  array,
  cluster,
  datalog,
  descriptor,
  join,
  table,
  u32,
  variant,
} from "../../scripts/samples/labview/layout.js";
import { parseLabview } from "../../src/labview/index.js";
import { parseType } from "../../src/labview/types/parse-type.js";
import { failureOf } from "../support/errors.js";

const U8 = descriptor(0x05);
const VOID = descriptor(0x00);
const VARIANT = descriptor(0x53);
const read = (entries, records, limits = {}) => parseLabview(datalog(table(entries), records), { limits });
/** A table in which each entry is a cluster of `width` times the one before. */
const chain = (first, length, width) => [first, ...Array.from({ length }, (_, i) => cluster(new Array(width).fill(i)))];

function expectLimit(attempt, name) {
  expect(failureOf(attempt)).toMatchObject({
    code: "limit",
    format: "labview",
    message: expect.stringContaining(name),
  });
}

describe("limits.labviewDepth", () => {
  it("bounds clusters and array dimensions, and can be raised", () => {
    expect(read(chain(U8, 128, 1), ["01"]).recordCount).toBe(1);
    expectLimit(() => read(chain(U8, 129, 1), ["01"]), "labviewDepth");
    expectLimit(() => read([U8, array(0, 129)], []), "labviewDepth");
    expectLimit(() => parseLabview(Uint8Array.of(1), { type: `u8${"[]".repeat(129)}` }), "labviewDepth");
    expect(read(chain(U8, 200, 1), ["01"], { labviewDepth: 200 }).recordCount).toBe(1);
  });

  it("counts an entry that is first met near the top", () => {
    expectLimit(() => read([...chain(U8, 4, 1), cluster([2, 4])], [], { labviewDepth: 4 }), "labviewDepth");
  });

  it("bounds variants within variants, as values and as attributes", () => {
    const nest = (wrap) => Array.from({ length: 200 }).reduce(wrap, variant([VOID], ""));
    expectLimit(() => read([VARIANT], [nest((inner) => variant([VARIANT], inner))]), "labviewDepth");
    expectLimit(() => read([VARIANT], [nest((inner) => variant([VOID], "", [["a", inner]]))]), "labviewDepth");
  });

  it("gives way to the stack when it is lifted, with the same code", () => {
    expectLimit(() => read(chain(U8, 30_000, 1), [], { labviewDepth: Infinity }), "nested too deeply");
    expectLimit(() => parseLabview(Uint8Array.of(1), { type: "{".repeat(100_000) }), "nested too deeply");
  });
});

describe("limits.labviewEmptyElements", () => {
  const limits = { labviewEmptyElements: 100 };

  it("allows as many values of no size as it says", () => {
    expect(read([VOID, array(0)], [u32(100)], limits).records[0]).toHaveLength(100);
  });

  it.each([
    ["elements", [VOID, array(0)], [u32(2 ** 31 - 1)]],
    ["elements over many records", [VOID, array(0)], [u32(60), u32(60)]],
    ["rows", [U8, array(0, 2)], [u32(2 ** 31 - 1, 0)]],
    ["rows whose number overflows", [U8, array(0, 100)], [u32(...new Array(99).fill(2 ** 31 - 1), 0)]],
    ["members", chain(VOID, 100, 2), [""]],
    ["records", [VOID], new Array(101).fill("")],
  ])("bounds %s", (_, entries, records) => expectLimit(() => read(entries, records, limits), "labviewEmptyElements"));

  it("does not count the empty variant that every waveform has", () => {
    expect(read([VARIANT], new Array(200).fill(variant([VOID], "")), limits).recordCount).toBe(200);
  });
});

describe("limits.labviewRecords", () => {
  const limits = { labviewRecords: 3 };
  const given = (bytes, type, options) => () => parseLabview(join(bytes), { type, limits, ...options });

  it("bounds the records that are held, and not the numbers in an array", () => {
    expect(read([U8], ["01", "02", "03"], limits).recordCount).toBe(3);
    expect(given([u32(4), "01020304"], "u8[]")().recordCount).toBe(1);
    expectLimit(() => read([U8], ["01", "02", "03", "04"], limits), "labviewRecords");
  });

  it("bounds other elements, and cells of text", () => {
    expectLimit(given([u32(4), "01020304"], "bool[]"), "labviewRecords");
    expectLimit(given("01020304", "bool[]", { sizePrefix: false }), "labviewRecords");
    expectLimit(given(Buffer.from("1\ton\n".repeat(4))), "labviewRecords");
    expectLimit(given(Buffer.from("a\tb\n1\t2\n".repeat(4))), "labviewRecords");
  });
});

it("checks each count against the bytes that are left", () => {
  const most = 2 ** 31 - 1;
  const attempts = [
    () => read([U8, array(0, 2)], [u32(most, most)]),
    () => read([VARIANT], [join(variant([VOID], "").subarray(0, -4), u32(most))]),
    () => parseLabview(join(Buffer.from("DTLG"), "08008000", u32(0, 0, most), U8)),
  ];
  for (const attempt of attempts) expect(failureOf(attempt).code).toBe("truncated");
});

describe("table entries that are shared many times over", () => {
  it("are spelled out while that is short", () => {
    expect(String(read(chain(U8, 2, 2), []).type)).toBe("{{u8, u8}, {u8, u8}}");
  });

  it("are otherwise printed once each, in a notation that parses back", () => {
    const file = read([...chain(descriptor(0x05, "", "the leaf"), 100, 3), array(100)], [u32(0)]);
    const notation = String(file.type);
    expect(notation).toContain('{#100=("the leaf": u8), #100, #100}');
    expect(notation.length).toBeLessThan(3000);
    expect(String(parseType(notation))).toBe(notation);
    expect(JSON.stringify(file).length).toBeLessThan(200_000);
  });
});
