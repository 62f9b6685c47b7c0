import { readFileSync, writeFileSync } from "node:fs";
import { python, run, type Sample } from "../tools.js";

const WRITE_RING = `
import numpy as np, stl
def point(i, j):
    u, v = i * np.pi / 5, j * np.pi / 3
    return [(20 + 7 * np.cos(v)) * np.cos(u), (20 + 7 * np.cos(v)) * np.sin(u), 7 * np.sin(v)]
faces = [face for i in range(10) for j in range(6) for face in (
    [point(i, j), point(i + 1, j), point(i + 1, j + 1)], [point(i, j), point(i + 1, j + 1), point(i, j + 1)])]
def save(name, faces, mode):
    mesh = stl.Mesh(np.zeros(len(faces), dtype=stl.Mesh.dtype))
    mesh.vectors[:] = faces
    mesh.save(name, mode=mode)
save("ring.stl", faces, stl.Mode.BINARY)
save("wedge-ascii.stl", faces[:4], stl.Mode.ASCII)
`;

const READ = `
import hashlib, json, sys, numpy as np, stl
meshes = list(stl.Mesh.from_multi_file(sys.argv[1], calculate_normals=False, speedups=False)) if sys.argv[2] == "ascii" \\
    else [stl.Mesh.from_file(sys.argv[1], calculate_normals=False, mode=stl.Mode.BINARY)]
corners, normals = (np.concatenate([getattr(m, part) for m in meshes]) for part in ("vectors", "normals"))
digest = lambda array: hashlib.sha256(np.ascontiguousarray(array, "<f4").tobytes()).hexdigest()
print(json.dumps({"triangleCount": len(corners), "counts": [len(m.vectors) for m in meshes],
    "positions": digest(corners), "normals": digest(normals),
    "bounds": {"min": corners.min((0, 1)).tolist(), "max": corners.max((0, 1)).tolist()}}))
`;

function sample(file: string, encoding: string, madeWith: string): Sample {
  return { file, madeWith, oracle: "numpy-stl", expect: { encoding, ...python<object>(READ, file, encoding) } };
}

export function makeSamples(): Sample[] {
  python(WRITE_RING);
  // numpy-stl puts the time in the header, which would change the file on every run.
  writeFileSync("ring.stl", readFileSync("ring.stl").fill(0, 0, 80).fill("ring", 0, 4));
  run("admesh", ["--no-check", "--scale=0.001", "--write-ascii-stl=small-ascii.stl", "wedge-ascii.stl"]);
  run("admesh", ["--no-check", "--write-binary-stl=solid-header.stl", "wedge-ascii.stl"]);
  writeFileSync("solid-header.stl", readFileSync("solid-header.stl").fill(" ", 0, 80).fill("solid wedge", 0, 11));
  writeFileSync("two-solids.stl", Buffer.concat([readFileSync("wedge-ascii.stl"), readFileSync("small-ascii.stl")]));
  return [
    sample("ring.stl", "binary", "numpy-stl"),
    sample("wedge-ascii.stl", "ascii", "numpy-stl"),
    sample("small-ascii.stl", "ascii", "ADMesh"),
    sample("solid-header.stl", "binary", 'ADMesh, with "solid" put in the header'),
    sample("two-solids.stl", "ascii", "numpy-stl and ADMesh, one after the other"),
  ];
}
