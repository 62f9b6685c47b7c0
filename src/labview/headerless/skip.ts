// Passes over what a program wrote before its values.
import type { Cursor, Steps } from "../../reading/cursor.js";
import { plural } from "../../reading/text.js";
import { ParseError } from "../../runtime/parse-error.js";
import { encodeUtf8 } from "../../runtime/platform.js";
import { latin1, quote } from "../../runtime/text.js";

const BLOCK_BYTES = 2 ** 14;

/** The file may have the text in Latin-1, which also lets it stand for any bytes, or in UTF-8. A character is a byte. */
function spellingsOf(text: string): string[] {
  return [text, latin1(encodeUtf8(text))];
}

function* skipPast(cursor: Cursor, marker: string): Steps {
  const spellings = spellingsOf(marker);
  const overlap = spellings[1].length;
  for (const step = BLOCK_BYTES + overlap; ; cursor.io.skip(step)) {
    const block = latin1(yield* cursor.peek(step + overlap));
    const ends = spellings.filter((text) => block.includes(text)).map((text) => block.indexOf(text) + text.length);
    if (ends.length > 0) return void cursor.io.skip(Math.min(...ends));
    if (block.length < step + overlap) {
      throw new ParseError("malformed", `the text that is to end the header, ${quote(marker)}, is not in the input`);
    }
  }
}

/** @param skip A number of bytes, or the text that they end with. */
export function* skipHeader(cursor: Cursor, skip: number | string): Steps {
  if (typeof skip === "string") yield* skipPast(cursor, skip);
  else yield* cursor.skip(skip);
  const { offset } = cursor;
  if (offset === 0 || (yield* cursor.has(1))) return;
  const reason = `the input has only ${plural(offset, "byte")}, so nothing is left after those that are skipped`;
  throw new ParseError("truncated", reason, { offset });
}
