import type { Stl } from "../../generated/stl.js";
import { type Json, toJson } from "../reading/json.js";
import type { Warning } from "../reading/reading.js";
import { boundsOf } from "./kernels.js";

/** A named run of triangles. */
export interface StlSolid {
  readonly name: string;
  /** The index of its first triangle. */
  readonly start: number;
  readonly count: number;
}

/** The corners of a box, as x, y and z. */
export interface StlBounds {
  readonly min: readonly [number, number, number];
  readonly max: readonly [number, number, number];
}

/** What either encoding is read into. */
export type MeshParts = Pick<StlMesh, "encoding" | "positions" | "normals" | "solids"> &
  Partial<Pick<StlMesh, "header" | "colors" | "raw">>;

/** An STL model. */
export class StlMesh {
  readonly format = "stl" as const;
  readonly encoding: "binary" | "ascii";
  /** The text at the start of a binary file. */
  readonly header: string | undefined;
  readonly triangleCount: number;
  /** Nine numbers a triangle: x, y and z of each corner. */
  readonly positions: Float32Array;
  /** Three numbers a triangle, as stored. */
  readonly normals: Float32Array;
  /** Red, green, blue and alpha for each triangle, if the file has colours. A triangle without one is all zero. */
  readonly colors: Uint8Array | undefined;
  /** A binary file has one, with no name. */
  readonly solids: readonly StlSolid[];
  readonly warnings: readonly Warning[];
  readonly #raw: Stl | undefined;
  #bounds: StlBounds | undefined;

  /** @internal */
  constructor(parts: MeshParts, warnings: readonly Warning[]) {
    this.encoding = parts.encoding;
    this.header = parts.header;
    this.triangleCount = parts.normals.length / 3;
    this.positions = parts.positions;
    this.normals = parts.normals;
    this.colors = parts.colors;
    this.solids = parts.solids;
    this.warnings = warnings;
    this.#raw = parts.raw;
  }

  /** The generated reader. An ASCII file has none. */
  get raw(): Stl | undefined {
    return this.#raw;
  }

  /** The box around every finite coordinate; all zero if there are none. */
  get bounds(): StlBounds {
    return (this.#bounds ??= boundsOf(this.positions));
  }

  /** Everything but the numbers of each triangle. */
  toJSON(): Json {
    const { format, encoding, header, triangleCount, solids, bounds, warnings } = this;
    return toJson({
      format,
      encoding,
      header,
      triangleCount,
      hasColors: this.colors !== undefined,
      solids,
      bounds,
      warnings,
    });
  }
}
