import type { StlMesh } from "../../index.js";
import { plural } from "../../runtime/text.js";
import { facts, float32Text, table } from "../text.js";
import type { Summary } from "./summary.js";

export const stl: Summary<StlMesh> = {
  *lines({ encoding, triangleCount, header, colors, bounds: { min, max }, solids }) {
    yield `${encoding === "ascii" ? "ASCII" : "Binary"} STL model, ${plural(triangleCount, "triangle")}`;
    const range = (axis: number): string | undefined =>
      triangleCount > 0 ? `${float32Text(min[axis])} to ${float32Text(max[axis])}` : undefined;
    yield* facts([
      ["Header", header],
      ["Colours", colors && "one a triangle"],
      ["X", range(0)],
      ["Y", range(1)],
      ["Z", range(2)],
    ]);
    if (encoding === "ascii")
      yield* ["", ...table([["Triangles", "Solid"], ...solids.map(({ count, name }) => [count, name])], "r")];
  },
};
