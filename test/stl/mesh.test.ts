import { expect, it } from "vitest";
import { parseStl } from "../../src/stl/index.js";

/** The corner of a 3 × 4 × 5 box: three right triangles and a face of area √769 / 2, around a sixth of the box. */
const [O, X, Y, Z] = [
  [0, 0, 0],
  [3, 0, 0],
  [0, 4, 0],
  [0, 0, 5],
];
const CORNER = [
  [O, Y, X],
  [O, X, Z],
  [O, Z, Y],
  [X, Y, Z],
];
const AREA = 6 + 7.5 + 10 + Math.sqrt(769) / 2;

function meshOf(faces) {
  const loop = (face) => face.map((point) => `vertex ${point.join(" ")}`).join(" ");
  return parseStl(
    `solid\n${faces.map((face) => `facet normal 0 0 0 outer loop ${loop(face)} endloop endfacet\n`).join("")}endsolid`,
  );
}

it.each([
  ["a closed mesh", CORNER],
  ["one that is inside out", CORNER.map((face) => face.toReversed())],
  ["one far from the origin", CORNER.map((face) => face.map((point) => point.map((value) => value + 9_999_991)))],
  ["one with a triangle that is not finite", [[O, X, ["nan", 0, "inf"]], ...CORNER]],
])("gives the area and volume of %s", (_, faces) => {
  expect(meshOf(faces)).toMatchObject({ area: expect.closeTo(AREA, 9), volume: expect.closeTo(10, 9) });
});

it("gives no triangles no size", () => {
  expect(meshOf([])).toMatchObject({ area: 0, volume: 0 });
});

it("keeps its facts when it is spread, cloned, behind a Proxy or JSON", () => {
  const facts = { bounds: { min: [0, 0, 0], max: [3, 4, 5] }, volume: 10, warnings: [] };
  for (const copy of [(mesh) => ({ ...mesh }), structuredClone, (mesh) => new Proxy(mesh, {}).toJSON()])
    expect(copy(meshOf(CORNER))).toMatchObject(facts);
});
