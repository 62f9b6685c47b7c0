// Loops over every triangle.

/** The most triangles in one call of `copyTile`. As a mask, it tells the engine that no index can overflow, so it checks none. */
const TILE = 0xfff;

function copyTile(
  records: DataView,
  stride: number,
  positions: Int32Array,
  normals: Int32Array,
  count: number,
): number {
  let attributes = 0;
  for (let triangle = 0; triangle < count; triangle++) {
    const at = (triangle & TILE) * (stride & 0xff);
    const n = (triangle & TILE) * 3;
    const p = (triangle & TILE) * 9;
    normals[n] = records.getInt32(at, true);
    normals[n + 1] = records.getInt32(at + 4, true);
    normals[n + 2] = records.getInt32(at + 8, true);
    positions[p] = records.getInt32(at + 12, true);
    positions[p + 1] = records.getInt32(at + 16, true);
    positions[p + 2] = records.getInt32(at + 20, true);
    positions[p + 3] = records.getInt32(at + 24, true);
    positions[p + 4] = records.getInt32(at + 28, true);
    positions[p + 5] = records.getInt32(at + 32, true);
    positions[p + 6] = records.getInt32(at + 36, true);
    positions[p + 7] = records.getInt32(at + 40, true);
    positions[p + 8] = records.getInt32(at + 44, true);
    attributes |= records.getUint16(at + 48, true);
  }
  return attributes;
}

/** Copies binary triangles bit for bit, as 32-bit words. Returns every attribute word ORed together. */
export function copyTriangles(records: DataView, stride: number, positions: Int32Array, normals: Int32Array): number {
  const count = normals.length / 3;
  let attributes = 0;
  for (let from = 0; from < count; from += TILE) {
    const tile = new DataView(records.buffer, records.byteOffset + from * stride);
    attributes |= copyTile(
      tile,
      stride,
      positions.subarray(from * 9),
      normals.subarray(from * 3),
      Math.min(TILE, count - from),
    );
  }
  return attributes;
}

/** The top bit of an attribute word. Magics sets it for "use the object's colour", VisCAM for "this is a colour". */
export const COLOR_FLAG = 0x8000;

/** Expands attribute words to RGBA: the Magics way (red lowest) if there is an `objectColor`, else VisCAM's (blue lowest). */
export function expandColors(
  records: DataView,
  stride: number,
  objectColor: readonly number[] | undefined,
  colors: Uint8Array,
): void {
  const red = objectColor ? 0 : 2;
  const scale = (bits: number): number => Math.round(((bits & 31) * 255) / 31);
  for (let at = stride - 2, c = 0; c < colors.length; at += stride, c += 4) {
    const word = records.getUint16(at, true);
    const flagged = (word & COLOR_FLAG) !== 0;
    if (objectColor && flagged) colors.set(objectColor, c);
    else if (objectColor || flagged) {
      colors[c + red] = scale(word);
      colors[c + 1] = scale(word >> 5);
      colors[c + 2 - red] = scale(word >> 10);
      colors[c + 3] = 255;
    }
  }
}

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
