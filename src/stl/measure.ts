// What the corners of a mesh add up to. Coordinates that are not finite are left out.

type Point = [number, number, number];

export function boundsOf(positions: Float32Array): { min: Point; max: Point } {
  const [x, y, z] = [0, 1, 2].map((axis) => {
    let [least, most] = [Infinity, -Infinity];
    for (let i = axis; i < positions.length; i += 3) {
      const value = positions[i];
      if (value < least && value !== -Infinity) least = value;
      if (value > most && value !== Infinity) most = value;
    }
    return least <= most ? [least, most] : [0, 0];
  });
  return { min: [x[0], y[0], z[0]], max: [x[1], y[1], z[1]] };
}

/**
 * The volume is the sum of the signed tetrahedra from one point to each triangle. For a closed mesh any point will do,
 * and a corner of its own loses no digits to a model that lies far from the origin.
 */
export function sizeOf(positions: Float32Array): { area: number; volume: number } {
  let [doubleArea, sixfoldVolume, apex] = [0, 0, -1];
  for (let p = 0; p < positions.length; p += 9) {
    const x = positions[p];
    const y = positions[p + 1];
    const z = positions[p + 2];
    const ux = positions[p + 3] - x;
    const uy = positions[p + 4] - y;
    const uz = positions[p + 5] - z;
    const vx = positions[p + 6] - x;
    const vy = positions[p + 7] - y;
    const vz = positions[p + 8] - z;
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    const length = Math.sqrt(nx * nx + ny * ny + nz * nz);
    if (!Number.isFinite(length)) continue;
    if (apex < 0) apex = p;
    doubleArea += length;
    sixfoldVolume += (x - positions[apex]) * nx + (y - positions[apex + 1]) * ny + (z - positions[apex + 2]) * nz;
  }
  return { area: doubleArea / 2, volume: Math.abs(sixfoldVolume) / 6 };
}
