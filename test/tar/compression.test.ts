import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { detect, parse } from "../../src/index.js";
import { parseTar } from "../../src/tar/index.js";
import { failureOf } from "../support/errors.js";
import { archive, member, text } from "./blocks.js";

const CONTENT = "a line of text\n".repeat(9000);
const plain = archive(member({}, CONTENT));
const packed = gzipSync(plain);
const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, "latin1")));

function changed(at) {
  const bytes = Buffer.from(packed);
  bytes[at < 0 ? bytes.length + at : at] ^= 0x06;
  return bytes;
}

it("reads members that are empty, padded, or end inside a block", () => {
  const bytes = joined(gzipSync(""), gzipSync(plain.subarray(0, 9)), "\0\0\0", gzipSync(plain.subarray(9)), "\0");
  expect(parse(bytes, { strict: true }).entries.map(text)).toEqual([CONTENT]);
});

it.each([
  ["its CRC", changed(-8), "checksum", /CRC-32/],
  ["its length", changed(-1), "checksum", /length/],
  ["a block type", joined(packed.subarray(0, 10), "\x07"), "malformed", /gzip data is damaged/],
  ["a cut trailer", packed.subarray(0, -1), "truncated", /gzip data is cut/],
  ["a cut in the middle", packed.subarray(0, 200), "truncated", /gzip data is cut/],
  ["a cut header", packed.subarray(0, 2), "truncated", /gzip data is cut/],
  ["a cut after stray data", gzipSync(joined(plain, "x")).subarray(0, -8), "truncated", /gzip/],
])("finds damage to gzip in %s", (_, bytes, code, message) =>
  expect(failureOf(() => parse(bytes, { name: "a.tgz" }))).toMatchObject({
    code,
    format: "tar",
    message: expect.stringMatching(message),
  }),
);

it.each(["signature", "\x1fsignature"])("warns of %j after the gzip data", (extra) =>
  expect(parseTar(joined(packed, extra)).warnings).toMatchObject([{ code: "malformed", offset: packed.length }]),
);

it("inflates up to the limit and no further", () => {
  expect(parseTar(packed, { limits: { inflatedBytes: plain.length } }).entries).toHaveLength(1);
  expect(parseTar(packed, { limits: { inflatedBytes: Infinity } }).entries).toHaveLength(1);
  expect(failureOf(() => parseTar(packed, { limits: { inflatedBytes: plain.length - 1 } }))).toMatchObject({
    code: "limit",
    message: expect.stringMatching(/streamTar.*inflatedBytes/),
  });
});

it.each(["", "short", CONTENT])("does not claim gzip that holds no archive (%#)", (content) => {
  expect(detect(gzipSync(content))).toBeUndefined();
  expect(detect(gzipSync(content), { name: "a.tar.gz" })).toBeUndefined();
});

it("says what gzip holds instead of an archive", () =>
  expect(failureOf(() => parseTar(gzipSync(CONTENT))).message).toContain("plain text"));

it("detects a cut download, and an empty archive, under gzip", () =>
  expect([packed.subarray(0, 200), gzipSync(Buffer.alloc(10240))].map((bytes) => detect(bytes))).toEqual([
    "tar",
    "tar",
  ]));

it.each([
  ["xz", "a.tar.xz", "\xfd7zXZ\0"],
  ["bzip2", "a.tbz2", "BZh91AY&SY"],
  ["zstd", "a.tar.zst", "\x28\xb5\x2f\xfd"],
])("refuses %s by name", (compression, name, signature) => {
  const bytes = joined(signature, "\x01".repeat(600));
  expect(detect(bytes)).toBeUndefined();
  expect(failureOf(() => parse(bytes, { name }))).toMatchObject({
    code: "unsupported",
    message: expect.stringContaining(compression),
  });
});

it.each(["BZh91AY&SY", "\x1f\x8b\x08"])("reads a plain archive whose first name is %j", (name) =>
  expect(parse(archive(member({ name }))).entries[0].path).toBe(name),
);
