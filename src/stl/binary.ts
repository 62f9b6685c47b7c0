import { Stl, StlMagicsColor } from "../../generated/stl.js";
import type { Reading } from "../reading/reading.js";
import { decodeText, plural } from "../reading/text.js";
import { allocate } from "../runtime/memory.js";
import { ParseError } from "../runtime/parse-error.js";
import { Stream } from "../runtime/stream.js";
import { latin1 } from "../runtime/text.js";
import { COLOR_FLAG, copyTriangles, expandColors } from "./kernels.js";
import type { MeshParts } from "./mesh.js";

/** Weighs the header's count against the size of the file. */
function checkCount({ numTriangles: stated, body }: Stl, reading: Reading): void {
  const { numWhole, numTriangles, lenTriangle, _io } = body;
  const extra = _io.size - numTriangles * lenTriangle;
  const offset = _io.end - extra;
  const claim = `the header counts ${plural(stated, "triangle")}`;
  if (stated === numTriangles) {
    if (extra > 0)
      reading.warn(
        "malformed",
        `the file has ${plural(extra, "byte")} after its ${plural(stated, "triangle")}`,
        offset,
      );
  } else if (extra > 0 || numWhole === 0) {
    const reason = `the file is cut short: ${claim}, and it ends ${plural(extra, "byte")} into triangle ${numWhole + 1}`;
    throw new ParseError("truncated", reason, { offset, field: `body.triangles[${numWhole}]` });
  } else reading.warn(stated === 0 ? "malformed" : "truncated", `${claim}, but the file holds ${numWhole}`, offset);
}

/** The header's text, and the Magics colour that may follow it. */
function splitHeader(header: Uint8Array): { text: string; objectColor: number[] | undefined } {
  const chars = latin1(header);
  const text = decodeText(header, 0, chars.search(/\0|COLOR=.{4}|$/s)).trim();
  const at = chars.search(/COLOR=.{4}/s);
  if (at < 0) return { text, objectColor: undefined };
  const { red, green, blue, alpha } = new StlMagicsColor(new Stream(header.subarray(at), at));
  return { text, objectColor: [red, green, blue, alpha] };
}

export function readBinary(bytes: Uint8Array, reading: Reading): MeshParts {
  const raw = new Stl(new Stream(bytes));
  checkCount(raw, reading);
  const { numTriangles: count, lenTriangle, _io } = raw.body;
  const records = new DataView(bytes.buffer, bytes.byteOffset + _io.start, count * lenTriangle);
  const positions = allocate(Float32Array, count * 9);
  const normals = allocate(Float32Array, count * 3);
  const attributes = copyTriangles(
    records,
    lenTriangle,
    new Int32Array(positions.buffer),
    new Int32Array(normals.buffer),
  );

  const { text, objectColor } = splitHeader(raw.header);
  const colors = objectColor || attributes & COLOR_FLAG ? allocate(Uint8Array, count * 4) : undefined;
  if (colors) expandColors(records, lenTriangle, objectColor, colors);
  return { encoding: "binary", header: text, positions, normals, colors, solids: [{ name: "", start: 0, count }], raw };
}
