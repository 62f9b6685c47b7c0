// Tells a BMP from its relatives and from anything else.
import { Bmp, BmpFileHeader } from "../../generated/bmp.js";
import type { Fit } from "../reading/format.js";
import { lookalike, notThe } from "../reading/lookalike.js";
import { ParseError } from "../runtime/parse-error.js";
import { Stream } from "../runtime/stream.js";
import { latin1 } from "../runtime/text.js";

const OS2_RELATIVES: Partial<Record<string, string>> = {
  BA: "bitmap array",
  CI: "colour icon",
  CP: "colour pointer",
  IC: "icon",
  PT: "pointer",
};
/** The type of an OS/2 resource, and after its file header another type or the length of a bitmap header. */
// eslint-disable-next-line no-control-regex -- signatures are bytes
const OS2_RESOURCE = /^(BA.{12}(BM|CI|CP|IC|PT)|(CI|CP|IC|PT).{12}[\x0c-\x40]\0\0\0)/s;

/** Why the input is no BMP at all, if it is not. */
export function foreignError(bytes: Uint8Array): ParseError | undefined {
  const head = latin1(bytes.subarray(0, 18));
  if (OS2_RESOURCE.test(head)) {
    const kind = OS2_RELATIVES[head.slice(0, 2)];
    return new ParseError("unsupported", `the input is an OS/2 ${kind}; only a single bitmap is read`);
  }
  if (!head.startsWith("BM") && head !== "B") return notThe("a BMP image", bytes, 'one begins with "BM"');
  // Text may begin with the same letters, but a file header has a zero byte in its offset.
  const isText = bytes.length > 6 && !head.includes("\0") && lookalike(bytes) === "plain text";
  return isText ? notThe("a BMP image", bytes, 'in one, a binary header follows "BM"') : undefined;
}

export function fitBmp(bytes: Uint8Array): Fit {
  if (latin1(bytes.subarray(0, 2)) !== "BM") return "no";
  try {
    return new Bmp(new Stream(bytes)).header.numPlanes === 1 ? "certain" : "likely";
  } catch {
    if (foreignError(bytes)) return "no";
  }
  try {
    const { lenFile, hotspotX, hotspotY } = new BmpFileHeader(new Stream(bytes));
    return lenFile === bytes.length || (hotspotX === 0 && hotspotY === 0) ? "likely" : "if-named";
  } catch {
    return bytes.includes(0) ? "likely" : "if-named";
  }
}
