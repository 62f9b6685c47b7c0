// The fields of a text table, which has no description to report them: its lines.
import { plainText } from "../../reading/plain-text.js";
import { decodeText } from "../../reading/text.js";
import { describeValue } from "../fields/describe-value.js";
import type { Entry } from "../fields/listed.js";
import { firstBytes } from "../fields/places.js";

const [LF, CR] = [10, 13];
/** More than is shown of any text. */
const MOST_DECODED = 4096;

/** Each line that begins by the offset `end`, with its line end. */
export function* textLines(input: Uint8Array, end: number): Generator<Entry> {
  const { bytes, sourceOffset } = plainText(input);
  for (let at = 0, index = 0; at < bytes.length && sourceOffset(at) <= end; index++) {
    const [from, offset] = [at, sourceOffset(at)];
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    const to = Math.min(at, from + MOST_DECODED);
    at = Math.min(bytes.length, at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1));
    const size = sourceOffset(at) - offset;
    const value = (): object => describeValue(decodeText(bytes, from, to), {});
    yield {
      offset,
      node: () => ({ name: `lines[${index}]`, offset, size, bytes: firstBytes(input, offset, size), ...value() }),
    };
  }
}
