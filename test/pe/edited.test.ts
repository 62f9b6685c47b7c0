// What editing tools, packers and linkers leave in files that are whole.
import { describe, expect, it } from "vitest";
import { parsePe } from "../../src/pe/index.js";
import { CERTIFICATE, changed, DEBUG, image, join, laidOut, OPTIONAL, padded, symbol, text, u32 } from "./build.js";

const payload = Buffer.alloc(100, 0xab);
const stale = (words) => [{ code: "malformed", message: expect.stringMatching(words) }];

describe("a certificate table's entry", () => {
  const signed = (offset, ...rest) => parsePe(join(image(undefined, { [CERTIFICATE]: [offset, 16] }), ...rest));

  it.each([
    ["into the image", signed(0x300, payload), { offset: 0x400, size: 100 }],
    ["at bytes that are no certificate", signed(0x410, payload), { offset: 0x400, size: 100 }],
    ["past the end", signed(0x800), undefined],
  ])("is stale if it points %s", (words, file, overlay) => {
    expect(file).toMatchObject({ certificateTable: undefined, overlay, warnings: stale(`certificate.*${words}`) });
  });

  it("is stale at the very end of a file whose checksum is right, as GNU strip leaves it", () => {
    const bytes = image(undefined, { [CERTIFICATE]: [0x400, 16] });
    const sealed = changed(bytes, OPTIONAL + 64, u32(parsePe(bytes).computeChecksum()));
    expect(parsePe(sealed).warnings).toMatchObject(stale("past the end of a file that is whole"));
  });

  it("is not stale in an installer that is cut in its payload", () => {
    expect(signed(0x800, payload).warnings).toMatchObject([{ code: "truncated" }]);
  });
});

describe("a symbol pointer", () => {
  const table = join(symbol("main"), symbol(4), u32(14), text("long name"));
  const pointing = (symbols, data, ...rest) => parsePe(join(image(data, {}, { header: { symbols } }), ...rest));
  const filled = Buffer.alloc(0x200, "r\0e\0s\0");

  it.each([
    ["across the end of a section", 0x3f0],
    ["within a section", 0x220],
    ["at the overlay", 0x400],
    ["past the end", 0x9000],
  ])("is stale %s", (_, offset) => {
    expect(pointing([offset, 3], filled, payload)).toMatchObject({
      symbols: [],
      overlay: { offset: 0x400, size: 100 },
      warnings: stale(/3 symbol records.*stale/),
    });
  });

  it("hides no overlay when it counts no symbols", () => {
    expect(pointing([0x400, 0], undefined, payload)).toMatchObject({ overlay: { size: 100 }, warnings: [] });
  });

  it("may lead into a section, as Go's does", () => {
    const symbols = [{ name: "main" }, { name: "long name" }];
    expect(pointing([0x200, 2], padded(table, 0x200))).toMatchObject({ symbols, warnings: [] });
  });

  it("still shows a file to be cut inside its symbols", () => {
    const file = pointing([0x400, 2], undefined, table.subarray(0, 20));
    expect(file).toMatchObject({ symbols: [{ name: "main" }], warnings: [{ code: "truncated" }] });
  });

  it("is followed by the linker's padding, and only then by an overlay", () => {
    expect(pointing([0x400, 2], undefined, padded(table, 0x200)).overlay).toBeUndefined();
    expect(pointing([0x400, 2], undefined, padded(table, 0x200), payload).overlay).toEqual({
      offset: 0x600,
      size: 100,
    });
    expect(parsePe(join(image(), Buffer.alloc(0x200))).overlay).toEqual({ offset: 0x400, size: 0x200 });
  });
});

describe("a CodeView record", () => {
  const record = (path) => join(Buffer.from("RSDS"), Buffer.alloc(16, 1), u32(1), text(path));
  const read = (...places) => {
    const entries = join(places.map(([rva, offset]) => u32(0, 0, 0, 2, 30, rva, offset)));
    const data = laidOut({ 0x1000: entries, 0x1100: record("a.pdb"), 0x1140: record("b.pdb") });
    return parsePe(image(data, { [DEBUG]: [0x1000, entries.length] }), { strict: true });
  };

  it.each([
    ["its file pointer is stale", [0x1100, 0x280]],
    ["its file pointer is past the end", [0x1100, 0x9000]],
    ["its RVA is stale", [0x1080, 0x300]],
  ])("is found when %s", (_, place) => {
    expect(read(place)).toMatchObject({ pdbPath: "a.pdb", debugEntries: [{ offset: 0x300 }] });
  });

  it("is read for every entry", () => {
    const { debugEntries } = read([0x1100, 0x300], [0x1140, 0x340]);
    expect(debugEntries.map(({ pdb }) => pdb.path)).toEqual(["a.pdb", "b.pdb"]);
  });
});
