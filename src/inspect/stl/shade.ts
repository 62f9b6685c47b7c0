// Draws a mesh with a depth buffer and flat shading, which needs no graphics card.
import type { MeshPart } from "../preview/preview.js";

/** Where the mesh is seen from, in radians, with z up. At a `zoom` of 1 it fits the picture from any side. */
export interface Camera {
  readonly azimuth: number;
  readonly elevation: number;
  readonly zoom: number;
}

const PLAIN_COLOR = [104, 156, 224];
/** Towards the light, in the view's axes: right, down and away. */
const LIGHT = [-0.35, -0.5, -0.79];

/** The zoom at which the mesh still fits from any side. Few meshes reach the corners of their box. */
export function closestZoom({ positions, bounds: { min, max } }: MeshPart): number {
  const [cx, cy, cz] = min.map((low, axis) => (low + max[axis]) / 2);
  let furthest = 0;
  for (let p = 0; p < positions.length; p += 3) {
    const square = (positions[p] - cx) ** 2 + (positions[p + 1] - cy) ** 2 + (positions[p + 2] - cz) ** 2;
    if (square > furthest && square < Infinity) furthest = square;
  }
  return furthest > 0 ? Math.hypot(max[0] - cx, max[1] - cy, max[2] - cz) / Math.sqrt(furthest) : 1;
}

/** Fills `view` with a triangle's corners as pixel x, pixel y and depth. */
function projector(
  { positions, bounds: { min, max } }: MeshPart,
  size: number,
  { azimuth, elevation, zoom }: Camera,
  view: Float64Array,
): (triangle: number) => void {
  const [cx, cy, cz] = min.map((low, axis) => (low + max[axis]) / 2);
  const scale = (zoom * (size - 2)) / (Math.hypot(...min.map((low, axis) => max[axis] - low)) || 1);
  const [cos, sin, level, tilt] = [Math.cos(azimuth), Math.sin(azimuth), Math.cos(elevation), Math.sin(elevation)];
  return (triangle) => {
    for (let i = 0, p = triangle * 9; i < 9; i += 3, p += 3) {
      const x = (positions[p] - cx) * scale;
      const y = (positions[p + 1] - cy) * scale;
      const z = (positions[p + 2] - cz) * scale;
      const away = x * sin + y * cos;
      view[i] = size / 2 + x * cos - y * sin;
      view[i + 1] = size / 2 - z * level - away * tilt;
      view[i + 2] = away * level - z * tilt;
    }
  };
}

/** For each pixel, the nearest triangle and how bright it is. Stops after `work` pixel tests. */
function rasterize(
  mesh: MeshPart,
  size: number,
  camera: Camera,
  work: number,
): { owners: Int32Array; lights: Float32Array; drawn: number } {
  const v = new Float64Array(9);
  const project = projector(mesh, size, camera, v);
  const depths = new Float32Array(size * size).fill(Infinity);
  const owners = new Int32Array(size * size).fill(-1);
  const lights = new Float32Array(size * size);
  let drawn = 0;
  for (; drawn < mesh.positions.length / 9 && work > 0; drawn++) {
    project(drawn);
    const ax = v[3] - v[0],
      ay = v[4] - v[1],
      az = v[5] - v[2];
    const bx = v[6] - v[0],
      by = v[7] - v[1],
      bz = v[8] - v[2];
    const nx = ay * bz - az * by,
      ny = az * bx - ax * bz,
      area = ax * by - ay * bx;
    if (!Number.isFinite(area) || area === 0) continue;
    const light =
      0.3 +
      (0.7 * Math.abs(nx * LIGHT[0] + ny * LIGHT[1] + area * LIGHT[2])) / Math.sqrt(nx * nx + ny * ny + area * area);
    const left = Math.max(0, Math.ceil(Math.min(v[0], v[3], v[6]))),
      right = Math.min(size - 1, Math.max(v[0], v[3], v[6]));
    const top = Math.max(0, Math.ceil(Math.min(v[1], v[4], v[7]))),
      bottom = Math.min(size - 1, Math.max(v[1], v[4], v[7]));
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++, work--) {
        const s = ((x - v[0]) * by - (y - v[1]) * bx) / area;
        const t = ((y - v[1]) * ax - (x - v[0]) * ay) / area;
        const depth = v[2] + s * az + t * bz;
        const pixel = y * size + x;
        if (s < -1e-9 || t < -1e-9 || s + t > 1 + 1e-9 || depth >= depths[pixel]) continue;
        depths[pixel] = depth;
        owners[pixel] = drawn;
        lights[pixel] = light;
      }
    }
  }
  return { owners, lights, drawn };
}

/** A square RGBA picture. `drawn` falls short only for a heap of huge triangles. */
export function shade(
  mesh: MeshPart,
  size: number,
  camera: Camera,
): { rgba: Uint8ClampedArray<ArrayBuffer>; drawn: number } {
  const { owners, lights, drawn } = rasterize(mesh, size, camera, size * size * 100);
  const { colors } = mesh;
  const rgba = new Uint8ClampedArray(size * size * 4);
  owners.forEach((triangle, pixel) => {
    if (triangle < 0) return;
    const own = colors && colors[triangle * 4 + 3] > 0;
    for (let c = 0; c < 3; c++) rgba[pixel * 4 + c] = (own ? colors[triangle * 4 + c] : PLAIN_COLOR[c]) * lights[pixel];
    rgba[pixel * 4 + 3] = 255;
  });
  return { rgba, drawn };
}
