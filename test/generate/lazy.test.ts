// `--lazy`. Expected values are those that each test puts in.
import { expect, it } from "vitest";
import { toPlain } from "../../src/runtime/index.js";
import { failureOf } from "../support/errors.js";
import { bytesOf, readersFor } from "../support/readers.js";
import { sparseSource } from "../support/sources.js";

const read = await readersFor(
  {
    movie: `
    meta:
      endian: be
    seq: [{ id: boxes, type: box, repeat: eos }]
    types:
      box:
        seq:
          - { id: kind, type: u1 }
          - { id: len_body, type: u8 }
          - { id: body, size: len_body, type: { switch-on: kind, cases: { 1: info, 2: movie } } }
      info:
        seq: [{ id: width, type: u2 }]
        instances:
          depth: { pos: 2, type: u1 }`,
    pages: `
    seq:
      - { id: pages, size: 2, type: page(_index), repeat: expr, repeat-expr: 3 }
      - { id: tail, size: 1, type: tail }
      - { id: last, type: u1 }
    types:
      page:
        params: [{ id: i, type: u4 }]
        seq: [{ id: text, type: str, size-eos: true, encoding: UTF-8 }]
      tail:
        seq: [{ id: level, type: u1, if: _parent._io.pos == 7 }]`,
  },
  { lazy: true },
  {
    "uses.ts": `import { Movie } from "./movie.js";
      const { body } = Movie.parse(new ArrayBuffer(0)).boxes[0];
      if (body instanceof Uint8Array) void crypto.subtle.digest("SHA-256", body).then(() => new Blob([body]));`,
  },
);
const { Movie } = read.movie.exports;
const GiB = 2 ** 30;

it("steps over a body of 5 GiB, within another too", () => {
  const source = sparseSource(5 * GiB + 29, [
    [0, bytesOf("02 0000000140000014  00 0000000140000000")],
    [5 * GiB + 18, bytesOf("01 0000000000000002 0780")],
  ]);
  const { boxes } = Movie.parse(source).boxes[0].body;
  expect(boxes[1].body.width).toBe(1920);
  expect(source.total).toBeLessThan(2 ** 16);
  expect(failureOf(() => boxes[0].body)).toMatchObject({ code: "limit", field: "boxes[0].body.boxes[0].body" });
});

it("checks a size at once, and what it holds when that is asked for", () => {
  expect(failureOf(() => read.movie("01 0000000000000002 07")).code).toBe("truncated");
  const movie = read.movie("01 0000000000000001 07  01 0000000000000002 0780");
  for (let again = 0; again < 2; again++) {
    const error = failureOf(() => movie.boxes[0].body);
    expect(error).toMatchObject({ code: "malformed", field: "boxes[0].body.width", offset: 9 });
    expect(error.partial).toBe(movie);
  }
  expect(movie.boxes[1].body).toBe(movie.boxes[1].body);
  expect(failureOf(() => movie.boxes[1].body.depth).field).toBe("boxes[1].body.depth");
});

it("puts off each item of a list by itself", () => {
  const { pages } = read.pages("6162 ffff 6364 05 06");
  expect([pages.length, pages[2].i, pages[2].text]).toEqual([3, 2, "cd"]);
  expect(failureOf(() => pages[1].text).field).toBe("pages[1].text");
});

it("gives the data that an eager reader does, where that depends on the position around it too", () => {
  expect(JSON.stringify(toPlain(read.pages("6162 6364 6566 05 06")))).toBe(
    JSON.stringify({ pages: ["ab", "cd", "ef"].map((text, i) => ({ i, text })), tail: { level: 5 }, last: 6 }),
  );
});
