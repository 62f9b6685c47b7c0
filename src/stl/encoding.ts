// Tells binary from ASCII, and either from anything else. A leading "solid" proves nothing: binary headers have it too.
import { Stl, StlTriangle } from "../../generated/stl.js";
import type { Fit } from "../reading/format.js";
import { lookalike } from "../reading/lookalike.js";
import { plainText } from "../reading/plain-text.js";
import { Stream } from "../runtime/stream.js";
import { latin1 } from "../runtime/text.js";

const OPENING = /^(\s|\xc2\xa0)*solid/i;
const GRAMMAR = /facet\s+normal[^]*vertex|\n\s*endsolid[^\0]*$/i;
// eslint-disable-next-line no-control-regex -- any control but white space and Ctrl-Z, unless only padding follows it
const BINARY = /[\0-\x08\x0e-\x19\x1b-\x1f][^\0\x1a]/;

function openingText(bytes: Uint8Array): string {
  return latin1(plainText(bytes.subarray(0, 4096)).bytes);
}

function asBinary(bytes: Uint8Array): Stl | undefined {
  try {
    return new Stl(new Stream(bytes));
  } catch {
    return undefined;
  }
}

function fitsExactly(file: Stl | undefined): boolean {
  return file !== undefined && file.numTriangles * file.body.lenTriangle === file.body._io.size;
}

export function encodingOf(bytes: Uint8Array): "binary" | "ascii" | undefined {
  if (fitsExactly(asBinary(bytes))) return "binary";
  const text = openingText(bytes);
  if (OPENING.test(text)) return GRAMMAR.test(text) || !BINARY.test(text) ? "ascii" : "binary";
  return bytes.length === 0 || lookalike(bytes) ? undefined : "binary";
}

/** Whether the normal has length 1, or else stands square on the first edge. */
function hasNormal({ normal: { x, y, z }, vertices: [a, b] }: StlTriangle): boolean {
  const [length, dx, dy, dz] = [Math.hypot(x, y, z), b.x - a.x, b.y - a.y, b.z - a.z];
  return Math.abs(length - 1) < 1e-3 || Math.abs(x * dx + y * dy + z * dz) < 1e-4 * length * Math.hypot(dx, dy, dz);
}

/** How like a mesh the first triangles are, for a binary file whose count is wrong. */
function fitOfTriangles({ body }: Stl): Fit {
  const first = Array.from({ length: Math.min(body.numTriangles, 8) }, () => new StlTriangle(body._io));
  const sane = (value: number): boolean => value === 0 || (Math.abs(value) > 1e-30 && Math.abs(value) < 1e12);
  const corners = first.flatMap(({ vertices }) => vertices.flatMap(({ x, y, z }) => [x, y, z]));
  if (!corners.every(sane) || corners.every((value) => value === 0)) return "no";
  return first.length > 1 && first.every(hasNormal) ? "likely" : "if-named";
}

export function fitStl(bytes: Uint8Array): Fit {
  const encoding = encodingOf(bytes);
  if (encoding === "ascii") return /facet\s+normal|\n\s*end\s?solid/i.test(openingText(bytes)) ? "certain" : "if-named";
  const file = encoding && asBinary(bytes);
  if (!file) return "no";
  if (!fitsExactly(file)) return fitOfTriangles(file);
  return file.numTriangles > 0 ? "certain" : /stl|solid|export/i.test(latin1(file.header)) ? "likely" : "if-named";
}
