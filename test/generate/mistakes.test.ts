// Mistakes that Kaitai's compiler lets pass, or places and words in its own terms.
import { join } from "node:path";
import { expect, it } from "vitest";
import { generate } from "../../src/generator/generate.js";
import { scratch } from "../support/command.js";
import { failureOf } from "../support/errors.js";
import { readersFor } from "../support/readers.js";

/** What is reported of a description whose second line is the first of `text`. */
async function reportOf(text) {
  const folder = scratch({ "toy.ksy": `meta: { id: toy }\n${text}` });
  const { errors } = await generate([join(folder, "toy.ksy")], [], [{ folder, runtime: "unbyte/runtime" }]);
  return [...errors].join().replace(/^.*toy\.ksy:/, "");
}

/** A switch whose second case, `wrong`, is on line 9. */
const switching = (on, right, wrong) => `seq:
  - { id: tag, ${on} }
  - id: body
    type:
      switch-on: tag
      cases:
        ${right}
        ${wrong}
types:
  part: { params: [{ id: level, type: u1 }] }
enums:
  kind: { 1: ping, 2: pong }`;

it.each([
  ["type: u1", "1: u1", "0x10: nothing"],
  ["type: s1", "2: u1", "-2: nothing"],
  ["type: u1", "1: u1", "_: nothing"],
  ["type: u1, enum: kind", "kind::ping: u1", "kind::pong: nothing"],
  ["type: u1, enum: kind", "kind::ping: u1", "kind::pang: u1"],
  ["type: strz, encoding: ASCII", `'"a"': u1`, `'"b/c"': nothing`],
  ["size: 2", "'[1, 2]': u1", "'[3, 0x04]': nothing"],
  ["type: u1", "1: u1", `'"text"': u1`],
  ["type: u1", "1: part(1)", "2: part(1, 2)"],
  ["type: u1", "1: part(1)", "2: part(missing)"],
])("places a mistake at its case, in the description's words: %s, %s, %s", async (...parts) => {
  const report = await reportOf(switching(...parts));
  expect(report).toMatch(/^9:/);
  expect(report).not.toMatch(/[A-Z]\w+\(|[a-z]Type/);
});

it.each([
  "instances: { a: { pos: _index, type: u1, repeat: expr, repeat-expr: 2 } }",
  "instances: { a: { value: _index } }",
  "seq: [{ id: a, type: u1, repeat: eos, if: _index < 2 }]",
  "seq: [{ id: a, type: u1, repeat: expr, repeat-expr: _index }]",
  "seq: [{ id: a, size: _index }]",
])("refuses _index where it has no value: %s", async (text) => {
  expect(await reportOf(text)).toMatch(/^2:\d+: .*_index has .*pass it/);
});

it("refuses _ where nothing has just been read", async () => {
  expect(await reportOf("seq: [{ id: a, type: u1, repeat: eos, if: _ != 0 }]")).toMatch(/^2:\d+: .*_ stands for/);
});

const { ahead } = await readersFor({ ahead: "seq: [{ id: body, size: len_body }, { id: len_body, type: u1 }]" });

it("writes a reader that passes strict for a size that names a later field, and fails there", () => {
  expect(failureOf(() => ahead("00 01")).message).toMatch(/^lenBody is needed before it has been read.*\(body /);
});
