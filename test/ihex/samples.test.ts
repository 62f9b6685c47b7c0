import { expect, it } from "vitest";
import { parseIhex } from "../../src/ihex/index.js";
import { samplesOf, sha256 } from "../support/samples.js";

it.each(samplesOf("ihex"))("reads $file as $oracle does", ({ bytes, expect: expected }) => {
  const image = parseIhex(bytes, { strict: true });
  const segments = image.segments.map(({ address, data }) => ({ address, length: data.length, sha256: sha256(data) }));
  expect({ segments, startAddress: image.startAddress ?? image.endRecordAddress }).toEqual(expected);
  expect(image.raw.items).toHaveLength(image.recordCount);
});
