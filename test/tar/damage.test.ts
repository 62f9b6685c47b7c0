import { expect, it } from "vitest";
import { detect } from "../../src/index.js";
import { parseTar } from "../../src/tar/index.js";
import { failureOf } from "../support/errors.js";
import { archive, END, header, member, pax } from "./blocks.js";

const file = member({ name: "data.txt" }, "x".repeat(600));
const joined = (...parts) => Buffer.concat(parts);
const PNG = Buffer.from("\x89PNG\r\n\x1a\n".padEnd(700, "\x01"), "latin1");

it.each([
  ["no end blocks", file, "truncated", 1536],
  ["one end block", joined(file, END.subarray(512)), "truncated", 1536],
  ["part of an end block", joined(file, END.subarray(1000)), "truncated", 1536],
  ["a member after a lone block of zeros", archive(file, END.subarray(512), file), "malformed", 2048],
  ["a second archive after the first", joined(archive(file), archive(file)), "malformed", 2560],
])("warns of %s, or throws if strict", (_, bytes, code, offset) => {
  expect(parseTar(bytes)).toMatchObject({ entries: [{ size: 600 }], warnings: [{ code, offset }] });
  expect(failureOf(() => parseTar(bytes, { strict: true }))).toMatchObject({ code, offset, format: "tar" });
});

it("reads zeros as an empty archive", () => {
  expect(parseTar(Buffer.alloc(10240))).toMatchObject({ entries: [], warnings: [] });
  expect(detect(Buffer.alloc(10240))).toBe("tar");
});

it.each([
  ["a header", joined(file, file.subarray(0, 100)), "members[1].header", /100 bytes into a header/],
  ["the first header", file.subarray(0, 300), "members[0].header", /300 bytes into a header/],
  ["data", file.subarray(0, 1000), "members[0].data", /488 bytes into the 600 of "data.txt"/],
  ["padding", file.subarray(0, 1200), "members[0].padding", /padding/],
  ["a long name", member({ type: "L" }, "long").subarray(0, 514), "members[0].data", /long name/],
  ["the gap after a pax header", pax({ path: "b" }), "members[1].header", /before the entry/],
  ["8 GiB that are not there", archive(header({ size: 8 ** 11 - 1 })), "members[0].data", /8589934591/],
])("says that it is cut inside %s", (_, bytes, field, message) =>
  expect(failureOf(() => parseTar(bytes))).toMatchObject({
    code: "truncated",
    field,
    message: expect.stringMatching(message),
  }),
);

it("refuses a pax header that no entry follows", () =>
  expect(failureOf(() => parseTar(archive(pax({ path: "b" })))).code).toBe("malformed"));

it.each([0, 1])("finds a changed byte in header %i", (index) => {
  const bytes = archive(file, file);
  bytes[index * 1536] = 0x44;
  expect(failureOf(() => parseTar(bytes))).toMatchObject({
    code: "checksum",
    offset: index * 1536 + 148,
    field: `members[${index}].header.checksum`,
    message: expect.stringContaining('"Data.txt"'),
  });
  expect(detect(bytes)).toBe("tar");
});

it("sums a header whose bytes are nearly all 0xFF", () => {
  const full = Object.fromEntries(["name", "link", "uname", "gname", "prefix"].map((key) => [key, "\xff".repeat(155)]));
  expect(parseTar(archive(header(full))).entries[0].path).toBe(`${"ÿ".repeat(155)}/${"ÿ".repeat(100)}`);
});

it.each([..."LKxg"])("checks the size of type %s against the limit before reading it", (type) =>
  expect(failureOf(() => parseTar(archive(header({ type, size: 2 ** 32 }))))).toMatchObject({
    code: "limit",
    message: expect.stringContaining("tarMetadataBytes"),
  }),
);

it.each([
  ["nothing", Buffer.alloc(0), "truncated", /empty/],
  ["a PNG", PNG, "malformed", /a PNG image, not a tar archive/],
  ["a small PNG", PNG.subarray(0, 70), "malformed", /a PNG image/],
  ["an error page", Buffer.from("<html>Not found</html>".padEnd(600)), "malformed", /an HTML page/],
  ["a disc image", joined(Buffer.alloc(32768), Buffer.from("\x01CD001")), "malformed", /32768 zeros/],
])("says what it was given: %s", (_, bytes, code, message) => {
  expect(failureOf(() => parseTar(bytes))).toMatchObject({ code, field: "", message: expect.stringMatching(message) });
  expect(detect(bytes, { name: "x.tar" })).not.toBe("tar");
});

it("detects a header without magic by its checksum", () => expect(detect(member({ magic: "" }))).toBe("tar"));
