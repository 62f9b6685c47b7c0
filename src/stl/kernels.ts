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

/** Reverses the bytes of every number: the floats of a record, and the attribute word that ends it. */
export function swapRecords(records: DataView, stride: number): void {
  for (let start = 0; start < records.byteLength; start += stride) {
    const attribute = start + stride - 2;
    for (let at = start; at < attribute; at += 4) records.setInt32(at, records.getInt32(at), true);
    records.setUint16(attribute, records.getUint16(attribute), true);
  }
}
