import type { StlMesh } from "../../index.js";
import { latin1 } from "../../runtime/text.js";
import { encodingOf } from "../../stl/internal.js";
import { parseUpToDamage } from "../preview/damaged.js";
import { type MeshPart, note, type Part, type Previewer } from "../preview/preview.js";

/** As many as can be drawn while the mesh is being turned, and as keep a page small. */
const MOST_TRIANGLES = { live: 300_000, compact: 40_000 };
const LONGEST_FACET = 4096;

/** Merges the corners in each cell of a grid, and keeps the triangles that still have an area, if `most` hold them. */
function coarsened(mesh: MeshPart, cells: number, most: number): MeshPart | undefined {
  const { positions, colors, bounds } = mesh;
  const { min, max } = bounds;
  const step = Math.max(...min.map((low, axis) => max[axis] - low)) / cells || 1;
  const lineOf = (at: number): number => Math.round((positions[at] - min[at % 3]) / step);
  const cellOf = (at: number): number => (lineOf(at) * (cells + 1) + lineOf(at + 1)) * (cells + 1) + lineOf(at + 2);
  const kept: number[] = [];
  for (let at = 0; at < positions.length; at += 9) {
    const [a, b, c] = [cellOf(at), cellOf(at + 3), cellOf(at + 6)];
    if (a !== b && b !== c && a !== c && kept.push(at / 9) > most) return undefined;
  }
  const merged = new Float32Array(kept.length * 9);
  const firstIn = new Map<number, number>();
  for (let to = 0; to < merged.length; to += 3) {
    const at = kept[Math.floor(to / 9)] * 9 + (to % 9);
    const from = firstIn.get(cellOf(at)) ?? at;
    firstIn.set(cellOf(at), from);
    merged.set(positions.subarray(from, from + 3), to);
  }
  return {
    ...mesh,
    positions: merged,
    colors: colors && new Uint8Array(kept.length * 4).map((_, i) => colors[kept[i >> 2] * 4 + (i & 3)]),
  };
}

/** A binary file's damage is placed at the start of a triangle, and a text's anywhere in one. */
function endOfFacets(bytes: Uint8Array): number {
  if (encodingOf(bytes) !== "ascii") return bytes.length;
  const from = Math.max(0, bytes.length - LONGEST_FACET);
  return from + (/^.*endfacet/is.exec(latin1(bytes.subarray(from)))?.[0].length ?? 0);
}

function partsOf({ triangleCount, positions, colors, bounds }: StlMesh, most: number): Part[] {
  if (triangleCount === 0) return [note("The model has no triangles.")];
  const mesh: MeshPart = { kind: "mesh", positions, colors, bounds };
  if (triangleCount <= most) return [mesh];
  for (let cells = 512; cells >= 32; cells = Math.floor(cells / 1.5)) {
    const coarse = coarsened(mesh, cells, most);
    if (coarse) return [coarse, note(`Drawn without details finer than 1/${cells} of its size.`)];
  }
  const start = { ...mesh, positions: positions.slice(0, most * 9), colors: colors?.slice(0, most * 4) };
  return [start, note(`The first ${most} triangles are drawn.`)];
}

export const preview: Previewer = async (input, { compact }) => {
  const { parsed, notes } = await parseUpToDamage(input, "stl", endOfFacets);
  return { parts: [...partsOf(parsed, MOST_TRIANGLES[compact ? "compact" : "live"]), ...notes] };
};
