import { notThe } from "../reading/lookalike.js";
import { plainText } from "../reading/plain-text.js";
import { Reading, type ReadOptions } from "../reading/reading.js";
import { type Input, toBytes } from "../runtime/input.js";
import { readAscii } from "./ascii.js";
import { readBinary } from "./binary.js";
import { encodingOf } from "./encoding.js";
import { StlMesh } from "./mesh.js";

/** Reads a binary or ASCII STL model. */
export function parseStl(input: Input | string, options?: ReadOptions): StlMesh {
  const reading = new Reading("stl", options);
  const bytes = typeof input === "string" ? new TextEncoder().encode(input) : toBytes(input);
  return reading.guard(() => {
    const encoding = encodingOf(bytes);
    if (!encoding)
      throw notThe("an STL model", bytes, 'one is either binary triangles or text that begins with "solid"');
    return new StlMesh(
      encoding === "ascii" ? readAscii(plainText(bytes), reading) : readBinary(bytes, reading),
      reading.warnings,
    );
  });
}
