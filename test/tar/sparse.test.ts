import { expect, it } from "vitest";
import { parseTar } from "../../src/tar/index.js";
import { failureOf } from "../support/errors.js";
import { archive, GNU, header, member, octal, pad, pax, sparse, text } from "./blocks.js";

const read = (members, limits) => parseTar(archive(...members), { strict: true, limits }).entries;
const listed = (map, data, size = 8) => [pax({ "GNU.sparse.size": size, "GNU.sparse.map": map }), member({}, data)];

it("fills holes with zeros", () => expect(text(read(listed("1,2,5,1", "abc"))[0])).toBe("\0ab\0\0c\0\0"));

it("reads a file that is all hole", () => expect(text(read([sparse(3, "0\n", "")])[0])).toBe("\0\0\0"));

it("reads a map of version 1.0 that spans blocks", () => {
  const map = `300\n${Array.from({ length: 300 }, (_, i) => `${i * 2}\n1\n`).join("")}`;
  const [entry, next] = read([sparse(600, map, "x".repeat(300)), member({}, "next")]);
  expect([entry.path, text(entry), text(next)]).toEqual(["holes", "x\0".repeat(300), "next"]);
});

it("lists a 60 GB file, and refuses only to expand it", () => {
  const [entry] = read([sparse(6e10, "1\n59999999999\n1\n", "x")]);
  expect(entry).toMatchObject({ size: 6e10, sparse: true });
  expect(failureOf(() => entry.bytes())).toMatchObject({
    code: "limit",
    format: "tar",
    message: expect.stringMatching(/streamTar.*tarSparseBytes/),
  });
});

it("expands a file that is just at the limit", () => {
  expect(read(listed("0,1", "a"), { tarSparseBytes: 8 })[0].bytes()).toHaveLength(8);
  expect(failureOf(() => read(listed("0,1", "a"), { tarSparseBytes: 7 })[0].bytes()).code).toBe("limit");
});

const outOfTurn = pax([
  ["GNU.sparse.size", 8],
  ["GNU.sparse.numbytes", 1],
  ["GNU.sparse.offset", 1],
]);

it.each([
  ["overlaps", listed("0,2,1,1", "abc"), /part 2 begins before/],
  ["passes the end of the file", listed("7,2", "ab"), /ends at 9/],
  ["counts more than is stored", listed("0,3", "ab"), /3 bytes, but 2/],
  ["counts less than is stored", listed("0,1", "ab"), /but 2/],
  ["lacks a length", listed("0,1,4", "a"), /part 2 is not/],
  ["has no size", listed("0,1", "a", ""), /size of the file/],
  ["gives a length before its offset", [outOfTurn, member({}, "a")], /part 1 is not/],
  ["has no count", [sparse(8, "many\n", "")], /count/],
  ["has a count beyond its data", [sparse(8, "999999999999\n0\n1\n", "a")], /runs past/],
])("refuses a map that %s", (_, members, message) =>
  expect(failureOf(() => read(members))).toMatchObject({ code: "malformed", message: expect.stringMatching(message) }),
);

it("bounds a chain of extension blocks", () => {
  const start = header({ type: "S", magic: GNU, regions: octal(0) + octal(0), extended: "\x01", realSize: 0 });
  const chain = [start, ...Array(3).fill(pad(`${"\0".repeat(504)}\x01`)), pad("\0")];
  expect(read(chain)).toHaveLength(1);
  expect(failureOf(() => read(chain, { tarMetadataBytes: 1024 })).code).toBe("limit");
});

it("names the forms that it does not read", () => {
  const future = [pax({ "GNU.sparse.major": 2, "GNU.sparse.minor": 0 }), member({})];
  expect(failureOf(() => read(future))).toMatchObject({ code: "unsupported", message: expect.stringContaining("2.0") });
  expect(failureOf(() => read([member({ type: "S" })]))).toMatchObject({ code: "unsupported" });
});
