// A whole PNG or JPEG file in place of the pixels.
import { latin1 } from "../runtime/text.js";
import { pixelError, type Raster, type Report } from "./raster.js";

const MARKS = {
  png: { first: "\x89PNG\r\n\x1a\n", last: "IEND\xae\x42\x60\x82" },
  jpeg: { first: "\xff\xd8\xff", last: "\xff\xd9" },
};

/** The index after the last `mark` in `bytes`, or -1. */
function endOf(bytes: Uint8Array, mark: string): number {
  for (let at = bytes.length - mark.length; at >= 0; at--) {
    if (bytes[at] === mark.charCodeAt(0) && latin1(bytes, at, at + mark.length) === mark) return at + mark.length;
  }
  return -1;
}

/** The embedded file. `size` is what the header states, which may be 0; its end marker then tells. */
export function readEmbedded(raster: Raster, kind: "png" | "jpeg", size: number, report: Report): Uint8Array {
  const { bytes } = raster;
  const { first, last } = MARKS[kind];
  const name = `embedded ${kind.toUpperCase()}`;
  const end = size || endOf(bytes, last);
  if (end < 0 || end > bytes.length) {
    const lack = size ? `has ${bytes.length} of its ${size} bytes` : "has no end marker";
    throw pixelError(raster, "truncated", `the file is cut short: the ${name} ${lack}`, bytes.length);
  }
  if (latin1(bytes.subarray(0, first.length)) !== first) report("malformed", `the ${name} lacks its signature`, 0);
  return bytes.subarray(0, end);
}
