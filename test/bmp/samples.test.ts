import { expect, it } from "vitest";
import { parseBmp } from "../../src/bmp/index.js";
import { samplesOf, sha256 } from "../support/samples.js";
import { failureOf } from "../support/errors.js";

const samples = samplesOf("bmp");

it.each(samples)("reads $file to match $oracle", ({ bytes, expect: expected }) => {
  const image = parseBmp(bytes, { strict: true });
  const { embedded, profile } = image;
  expect({
    ...image,
    rgba: embedded ? undefined : sha256(image.toRgba()),
    embedded: embedded && sha256(embedded),
    profile: profile && sha256(profile),
  }).toMatchObject(expected);
});

it.each(samples)("never finds $file sound when it is cut", ({ bytes }) => {
  for (let length = 0; length < bytes.length; length += length < 140 || length > bytes.length - 20 ? 1 : 7) {
    const { code } = failureOf(() => parseBmp(bytes.subarray(0, length), { strict: true }));
    expect({ length, code }).toEqual({ length, code: "truncated" });
  }
});
