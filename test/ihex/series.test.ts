// Records that continue the one before are decoded by a kernel, which must agree with the generated reader.
import fc from "fast-check";
import { expect, it } from "vitest";
import { parseIhex } from "../../src/ihex/index.js";
import { failureOf } from "../support/errors.js";
import { contents, data, file, record, segmentBase } from "./records.js";

const series = (address, width, count) =>
  Array.from({ length: count }, (_, i) =>
    data((address + i * width) & 0xffff, ...Array.from({ length: width }, (_, j) => (i * 31 + j * 7) & 0xff)),
  );

it("loads the bytes that the generated reader finds, at its addresses", () => {
  const start = fc.oneof(fc.nat(600), fc.integer({ min: 0xff00, max: 0xffff }));
  const shape = fc.tuple(start, fc.integer({ min: 1, max: 255 }), fc.nat(9), fc.constantFrom("\n", "\r\n", "", " \n"));
  const property = fc.property(shape, ([address, width, count, lineEnd]) => {
    const image = parseIhex(file([segmentBase(0), ...series(address, width, count)].join(lineEnd)), { strict: true });
    const records = image.raw.items.flatMap(({ record }) => record ?? []);
    const described = records.flatMap(({ address, data }) =>
      [...Buffer.from(data, "hex")].map((byte, i) => [(address + i) & 0xffff, byte]),
    );
    const loaded = contents(image).flatMap(([address, ...bytes]) => bytes.map((byte, i) => [address + i, byte]));
    expect(loaded.join(" ")).toBe(described.sort(([a], [b]) => a - b).join(" "));
    expect(image.recordCount).toBe(records.length);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it("finds any changed or added character in the middle of a series, as it does in a record alone", () => {
  const lines = series(0x100, 4, 4);
  for (let at = 1; at <= lines[2].length; at++) {
    for (const character of ["9", "G"].filter(
      (each) => each !== lines[2][at] && (at < lines[2].length || each === "9"),
    )) {
      const damaged = lines[2].slice(0, at) + character + lines[2].slice(at + 1);
      const alone = failureOf(() => parseIhex(file(lines[0], "; apart", damaged, lines[3])));
      const { code, reason, field } = failureOf(() => parseIhex(file(...lines.with(2, damaged))));
      expect([code, reason, field]).toEqual([alone.code, alone.reason, alone.field]);
    }
  }
});

it("ends a series at a record of another type", () => {
  expect(contents(parseIhex(file(data(0, 1, 2), record(2, 4, [0, 1]), data(4, 3, 4))))).toEqual([
    [0, 1, 2],
    [0x10004, 3, 4],
  ]);
});
