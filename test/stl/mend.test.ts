// Binary files whose size contradicts their count.
import { describe, expect, it } from "vitest";
import { detect } from "../../src/index.js";
import { parseStl } from "../../src/stl/index.js";
import { failureOf } from "../support/errors.js";
import { corners, model, plain } from "./build.js";

const outcome = ({ positions, warnings }) => [[...positions], warnings.map(({ message }) => message)];
const edited = (bytes, from, to) => Buffer.from(bytes.toString("latin1").replaceAll(from, to), "latin1");
const saying = (text) => expect.stringContaining(text);

describe("a big-endian file", () => {
  it.each([
    [1, 1],
    [20, 1.1],
    [256, 1],
  ])("of %i triangles is read, with a warning", (count, scale) => {
    const bytes = plain(count, { order: "BE", scale, header: "solid scan" });
    expect(outcome(parseStl(bytes))).toEqual([corners(count, scale), [saying("big-endian")]]);
    expect(detect(bytes)).toBe("stl");
  });

  it("keeps its colours", () => {
    expect([...parseStl(model([0x801f], { order: "BE" })).colors]).toEqual([0, 0, 255, 255]);
  });

  it("may have only its count swapped", () => {
    const bytes = plain(5);
    bytes.writeUInt32BE(5, 80);
    expect(outcome(parseStl(bytes))).toEqual([corners(5), [saying("big-endian")]]);
  });

  it("may have no count", () => {
    expect(outcome(parseStl(plain(5, { order: "BE", count: 0 })))).toEqual([
      corners(5),
      [saying("big-endian"), saying("counts 0")],
    ]);
  });

  it("is cut by its own count", () => {
    const error = failureOf(() => parseStl(plain(20, { order: "BE" }).subarray(0, 500)));
    expect(error).toMatchObject({ code: "truncated", message: saying("counts 20 triangles") });
  });
});

describe("a binary file that was treated as text", () => {
  // 8.625 is 00 00 0A 41.
  const scale = 8.625 / 15;

  it.each([
    ["its numbers", 20, ""],
    ["its count", 10, ""],
    ["its header", 20, "solid a\r\nb\n"],
  ])("is restored when each LF in %s became CR LF", (_, count, header) => {
    const mesh = parseStl(edited(plain(count, { scale, header }), "\n", "\r\n"));
    expect(outcome(mesh)).toEqual([corners(count, scale), [saying("text mode")]]);
  });

  it("is refused when a CR was lost", () => {
    const bytes = plain(20);
    bytes.write("\r\n", 84 + 5 * 50 + 12);
    const error = failureOf(() => parseStl(edited(bytes, "\r\n", "\n")));
    expect(error).toMatchObject({ code: "malformed", message: saying("text mode") });
  });

  it("is not suspected for a line end after its triangles", () => {
    const mesh = parseStl(Buffer.concat([plain(3), Buffer.from("\r\n")]));
    expect(outcome(mesh)).toEqual([corners(3), ["the file has 2 bytes after its 3 triangles"]]);
  });

  it.each(["utf8", "latin1"])("is refused when it was read as %s and saved as UTF-8", (encoding) => {
    expect(failureOf(() => parseStl(Buffer.from(plain(9).toString(encoding)))).message).toContain("UTF-8");
  });

  it("is refused when its zero bytes became spaces", () => {
    expect(failureOf(() => parseStl(edited(plain(3), "\0", " "))).message).toContain("spaces for its zero bytes");
  });

  it.each(["utf8", "ascii"])("is refused as a string decoded from %s", (encoding) => {
    for (const header of ["", "solid part"])
      expect(failureOf(() => parseStl(plain(2, { header }).toString(encoding))).message).toContain("the file's bytes");
  });

  it("is read from a string that has a character for each byte", () => {
    expect(outcome(parseStl(plain(2).toString("latin1")))).toEqual([corners(2), []]);
  });
});

describe("several bodies", () => {
  const [first, second] = [plain(3, { header: "hub" }), model([0x801f, 0], { header: "rim", scale: 2 })];

  it("are solids, each with its own name and colours", () => {
    const mesh = parseStl(Buffer.concat([first, plain(0, { header: "gap" }), second]));
    expect(outcome(mesh)).toEqual([[...corners(3), ...corners(2, 2)], []]);
    expect(mesh.solids).toEqual([
      { name: "hub", start: 0, count: 3 },
      { name: "gap", start: 3, count: 0 },
      { name: "rim", start: 3, count: 2 },
    ]);
    expect([...mesh.colors]).toEqual([...Array(12).fill(0), 0, 0, 255, 255, 0, 0, 0, 0]);
  });

  it("may begin with an empty one, and have bytes after them", () => {
    const mesh = parseStl(Buffer.concat([plain(0), first, Buffer.from("end")]));
    expect(outcome(mesh)).toEqual([corners(3), ["the file has 3 bytes after the 3 triangles of body 2"]]);
  });

  it("are truncated when the last is cut", () => {
    const error = failureOf(() => parseStl(Buffer.concat([first, plain(5)]).subarray(0, -10)));
    expect(error).toMatchObject({ code: "truncated", offset: first.length + 284, message: saying("body 2 counts 5") });
  });

  it.each([
    ["zeros", Buffer.alloc(400)],
    ["text", Buffer.from("Made by hand. ".repeat(30))],
    ["triangles that the count leaves out", plain(400).subarray(84)],
  ])("are not found in %s", (_, rest) => {
    expect(outcome(parseStl(Buffer.concat([first, rest])))).toEqual([
      corners(3),
      [saying(`${rest.length} bytes after`)],
    ]);
  });
});

it("reads binary triangles between solid and endsolid", () => {
  const mesh = parseStl(Buffer.concat([plain(2, { header: "solid cube" }), Buffer.from("\nendsolid cube\n")]));
  expect(outcome(mesh)).toEqual([corners(2), [saying("15 bytes after")]]);
});
