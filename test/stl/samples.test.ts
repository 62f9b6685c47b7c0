import { expect, it } from "vitest";
import { parseStl } from "../../src/stl/index.js";
import { samplesOf, sha256 } from "../support/samples.js";

it.each(samplesOf("stl"))("reads $file as $oracle does", ({ bytes, expect: expected }) => {
  const { encoding, triangleCount, solids, positions, normals, bounds } = parseStl(bytes);
  const counts = solids.map(({ count }) => count);
  expect({ encoding, triangleCount, counts, positions: sha256(positions), normals: sha256(normals), bounds }).toEqual(
    expected,
  );
});
