// Writes binary STL from the layout in 3D Systems' specification.

/** One triangle for each attribute word; triangle i has the normal (0, 0, 1) and the coordinates 9i + 1 to 9i + 9, times `scale`. */
export function model(attributes, { header = "", count = attributes.length, scale = 1, order = "LE" } = {}) {
  const bytes = Buffer.alloc(84 + attributes.length * 50);
  bytes.write(header, "latin1");
  bytes[`writeUInt32${order}`](count, 80);
  attributes.forEach((word, i) => {
    [0, 0, 1, ...Array.from({ length: 9 }, (_, k) => (9 * i + k + 1) * scale)].forEach((value, k) =>
      bytes[`writeFloat${order}`](value, 84 + i * 50 + k * 4),
    );
    bytes[`writeUInt16${order}`](word, 84 + i * 50 + 48);
  });
  return bytes;
}

/** A model of `count` triangles with no colours. */
export const plain = (count, options) => model(Array(count).fill(0), options);

/** The coordinates of `count` triangles. */
export const corners = (count, scale = 1) => Array.from({ length: count * 9 }, (_, i) => Math.fround((i + 1) * scale));
