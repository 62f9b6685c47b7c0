import { contender, digestOf, floor, type Job, library, peer, random } from "../job.js";

interface Geometry {
  attributes: Record<"position" | "normal", { array: Float32Array }>;
}

export function binary(triangles: number): Uint8Array {
  const next = random(1);
  const bytes = Buffer.alloc(84 + triangles * 50);
  bytes.writeUInt32LE(triangles, 80);
  for (let at = 84; at < bytes.length; at += 50)
    for (let i = 0; i < 12; i++) bytes.writeFloatLE(next() * 200 - 100, at + i * 4);
  return bytes;
}

export function ascii(triangles: number): Uint8Array {
  const next = random(2);
  const vector = (scale: number): string =>
    [0, 1, 2].map(() => ((next() * 2 - 1) * scale).toExponential(6).replace(/\d$/, "0$&")).join(" ");
  const vertex = (): string => `      vertex ${vector(100)}\n`;
  const facet = (): string =>
    `  facet normal ${vector(1)}\n    outer loop\n${vertex()}${vertex()}${vertex()}    endloop\n  endfacet\n`;
  return Buffer.from(`solid bench\n${Array.from({ length: triangles }, facet).join("")}endsolid bench\n`);
}

const contenders: Job["contenders"] = {
  async unbyte() {
    return contender((await library()).parseStl, ({ positions, normals }) => digestOf(positions, normals));
  },
  async "three.js"() {
    const { STLLoader } = await peer<{ STLLoader: new () => { parse(data: ArrayBufferLike): Geometry } }>(
      "three/examples/jsm/loaders/STLLoader.js",
    );
    return contender(
      (input) => new STLLoader().parse(input.buffer),
      // It repeats a triangle's normal for each corner.
      ({ attributes: { position, normal } }) =>
        digestOf(
          position.array,
          normal.array.filter((_, i) => i % 9 < 3),
        ),
    );
  },
};

export const jobs: Job[] = [
  {
    name: "STL binary, 500,000 triangles",
    target: 1.5,
    input: () => binary(500_000),
    outputBytes: 500_000 * 48,
    contenders: { ...contenders, floor: floor(500_000 * 36, 500_000 * 12) },
  },
  { name: "STL ASCII, 50,000 triangles", target: 5, input: () => ascii(50_000), outputBytes: 50_000 * 48, contenders },
];
