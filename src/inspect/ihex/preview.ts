import type { IhexImage } from "../../index.js";
import { hex, hexBytes } from "../../runtime/text.js";
import { bar, type Html, htmlTable, leftOut } from "../preview/html.js";
import { sizeText } from "../text.js";

/** The memory map: each segment's place between the lowest address and the highest. */
export function ihex({ segments }: IhexImage): Html {
  const last = segments.at(-1);
  if (!last) return leftOut("The file holds no data.");
  const [low, high] = [segments[0].address, last.address + last.data.length];
  return htmlTable(
    ["Address", "Size", `${hex(low, 8)} to ${hex(high - 1, 8)}`, "First bytes"],
    segments,
    ({ address, data }) => [
      hex(address, 8),
      sizeText(data.length),
      bar(address - low, data.length, high - low),
      hexBytes(data.subarray(0, 8)),
    ],
  );
}
