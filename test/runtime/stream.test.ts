import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeText } from "../../src/reading/text.js";
import { Stream } from "../../src/runtime/index.js";
import { failureOf } from "../support/errors.js";

const READS = Object.entries({
  U2: "UInt16",
  S2: "Int16",
  U4: "UInt32",
  S4: "Int32",
  U8: "BigUInt64",
  S8: "BigInt64",
  F4: "Float",
  F8: "Double",
}).flatMap(([ours, nodes]) =>
  ["le", "be"].map((order) => [`read${ours}${order}`, `read${nodes}${order.toUpperCase()}`, Number(ours[1])]),
);

it.each([...READS, ["readU1", "readUInt8", 1], ["readS1", "readInt8", 1]])(
  "%s agrees with Buffer.%s, and checks its bound",
  (ours, nodes, size) => {
    const property = fc.property(fc.uint8Array({ minLength: 9, maxLength: 9 }), (bytes) => {
      expect(new Stream(bytes.subarray(1))[ours]()).toBe(Buffer.from(bytes)[nodes](1));
    });
    fc.assert(property, { seed: 1 });
    expect(failureOf(() => new Stream(new Uint8Array(16)).substream(size - 1)[ours]()).code).toBe("truncated");
  },
);

it("reads any run of bit fields as the bits of one long number", () => {
  const widths = fc.array(fc.integer({ min: 1, max: 64 }), { maxLength: 8 });
  const property = fc.property(fc.uint8Array({ minLength: 64, maxLength: 64 }), widths, (bytes, counts) => {
    const [big, little] = [bytes, bytes.toReversed()].map((all) => BigInt(`0x${Buffer.from(all).toString("hex")}`));
    const [be, le] = [new Stream(bytes), new Stream(bytes)];
    let used = 0;
    for (const count of counts) {
      expect(BigInt(count > 32 ? le.readBigBitsLe(count) : le.readBitsLe(count))).toBe(
        BigInt.asUintN(count, little >> BigInt(used)),
      );
      used += count;
      expect(BigInt(count > 32 ? be.readBigBitsBe(count) : be.readBitsBe(count))).toBe(
        BigInt.asUintN(count, big >> BigInt(512 - used)),
      );
    }
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});

it("shares memory with its input, and knows its absolute offset in a substream", () => {
  const bytes = new Uint8Array(10);
  const outer = new Stream(bytes, 1000);
  outer.skip(2);
  const inner = outer.substream(5);
  expect(inner.readBytes(3).buffer).toBe(bytes.buffer);
  expect([inner.pos, inner.size, inner.offset, outer.pos]).toEqual([3, 5, 1005, 7]);
  expect(failureOf(() => inner.readU4le())).toMatchObject({ code: "truncated", offset: 1005 });
});

it("refuses a seek or size outside the range", () => {
  const stream = new Stream(new ArrayBuffer(4));
  const codes = [
    () => stream.seek(5),
    () => stream.seek(-1),
    () => stream.readBytes(-1),
    () => stream.substream(NaN),
  ].map((read) => failureOf(read).code);
  expect(codes).toEqual(["truncated", "malformed", "malformed", "malformed"]);
});

it("decodes unlabelled text as UTF-8 where valid, else as true Latin-1", () => {
  expect(decodeText(Buffer.from("\ufeffµ€"))).toBe("\ufeffµ€");
  expect(decodeText(Buffer.alloc(20_000, 0x80))).toBe("\x80".repeat(20_000));
});
