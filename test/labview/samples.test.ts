import { inspect } from "node:util";
import { expect, it } from "vitest";
import { parseLabview, splitChannels } from "../../src/labview/index.js";
import { toJson } from "../../src/reading/json.js";
import { readSample, samplesOf } from "../support/samples.js";

it.each(samplesOf("labview"))("reads $file as $oracle has it", ({ bytes, options, expect: expected }) => {
  const { type, records } = parseLabview(bytes, options);
  expect(toJson({ type, records })).toEqual(expected);
});

it("gives JSON with the size and range of each field, and not the records", () => {
  expect(JSON.parse(JSON.stringify(parseLabview(readSample("labview", "sweeps.DAT"))))).toEqual({
    format: "labview",
    version: "8.0",
    type: '{string, "empty array": f32[]}',
    recordCount: 5,
    fields: [
      { path: "field0", type: "string", count: 5, first: "09:30:00;0.0001" },
      { path: "empty array", type: "f32[]", count: 800, shape: [160], min: 0, max: 3.5 },
    ],
    warnings: [],
  });
});

it("shows its type in the notation when it is logged", () => {
  expect(inspect(parseLabview(readSample("labview", "sweeps.DAT")))).toContain('type: {string, "empty array": f32[]},');
});

it.each([
  [Float32Array.of(1, 2, 3, 4, 5, 6), [Float32Array.of(1, 4), Float32Array.of(2, 5), Float32Array.of(3, 6)]],
  [BigInt64Array.of(1n, 2n), [BigInt64Array.of(1n), BigInt64Array.of(2n)]],
  [Buffer.of(1, 2), [Uint8Array.of(1), Uint8Array.of(2)]],
  [[..."abcd"], [[..."ac"], [..."bd"]]],
])("splits %o into channels of the same kind", (interleaved, channels) => {
  expect(splitChannels(interleaved, channels.length)).toStrictEqual(channels);
});

it("refuses a number of channels that does not divide the samples", () => {
  expect(() => splitChannels(new Float32Array(10), 4)).toThrow(
    new RangeError("10 samples cannot be split evenly into 4 channels"),
  );
  for (const channels of [0, -2, 2.5, NaN]) expect(() => splitChannels([], channels)).toThrow(RangeError);
  expect(() => splitChannels({}, 2)).toThrow(TypeError);
});
