// The lines of a text, a block at a time, in any encoding and with any line end.
import type { Cursor, Steps } from "../../reading/cursor.js";
import { plainText } from "../../reading/plain-text.js";
import { ParseError } from "../../runtime/parse-error.js";
import { textDecoder } from "../../runtime/platform.js";
import { utf8 } from "../../runtime/text.js";
import type { Decoding } from "../values/decoding.js";
import { CR, LF } from "./extent.js";

export interface Line {
  readonly text: string;
  /** From 1. */
  readonly number: number;
  readonly offset: number;
  /** False for a last line with no line end. */
  readonly ended: boolean;
}

/** Blocks have one size however the input arrives, so that a stream tells a layout from the same lines. */
const BLOCK_BYTES = 2 ** 16;
const LONGEST_LINE = 2 ** 24;
const LINE_END = /\r\n|\n|\r/;

/** The line without the zeros or Ctrl-Z that may end a file. */
function unpadded(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\0" || text[end - 1] === "\x1a") end--;
  return text.slice(0, end);
}

export class Lines {
  private readonly cursor: Cursor<Decoding>;
  /** The bytes in a code unit, and which of them holds an ASCII character. */
  private readonly width: number;
  private readonly low: number;
  private readonly decoder: TextDecoder | undefined;
  private count = 0;

  /** @param head The first bytes, which must be in hand. */
  constructor(cursor: Cursor<Decoding>, head: Uint8Array) {
    const start = plainText(head.subarray(0, 8));
    const mark = start.sourceOffset(0);
    const { encoding } = cursor.reading;
    const given = encoding === undefined ? "" : textDecoder(encoding).encoding;
    let marked: string | undefined;
    if (mark === 3) marked = "utf-8";
    else if (start.sourceOffset(1) > 1) marked = head[0] === 0xfe || head[0] === 0 ? "utf-16be" : "utf-16le";
    else if (given.startsWith("utf-16")) marked = given;
    this.cursor = cursor;
    this.width = marked?.startsWith("utf-16") ? 2 : 1;
    this.low = marked === "utf-16be" ? 1 : 0;
    this.decoder = marked === undefined ? undefined : textDecoder(marked, { ignoreBOM: true });
    cursor.io.skip(mark);
  }

  /** The next lines; none at the end of the input. */
  *next(): Steps<Line[]> {
    const { cursor } = this;
    const { offset } = cursor;
    for (let size = BLOCK_BYTES; size <= LONGEST_LINE; size *= 2) {
      const block = yield* cursor.peek(size);
      const isLast = block.length < size;
      const ends = this.lineEnds(block, isLast);
      if (ends.length === 0 && !isLast) continue;
      const length = isLast ? block.length : ends[ends.length - 1];
      const texts = this.decode(block.subarray(0, length), ends, offset).split(LINE_END);
      const rest = unpadded(texts.pop() ?? "");
      if (rest !== "") texts.push(rest);
      cursor.io.skip(length);
      return texts.map((text, i) => ({
        text,
        number: ++this.count,
        offset: offset + (ends[i - 1] ?? 0),
        ended: i < ends.length,
      }));
    }
    throw new ParseError("limit", `line ${this.count + 1} is longer than ${LONGEST_LINE} bytes`, { offset });
  }

  private decode(bytes: Uint8Array, ends: readonly number[], offset: number): string {
    const { reading: decoding } = this.cursor;
    if (this.decoder) return this.decoder.decode(bytes.slice());
    const whole = decoding.encoding === undefined ? utf8(bytes, 0, bytes.length) : undefined;
    if (whole !== undefined) return whole;
    // A byte that does not decode is to cost no more than its own line.
    const starts = [0, ...ends];
    return starts.map((start, i) => decoding.text(bytes, start, ends[i] ?? bytes.length, offset + start)).join("");
  }

  /** The index after each line end. */
  private lineEnds(block: Uint8Array, isLast: boolean): number[] {
    const { width, low } = this;
    const asciiAt = (at: number): number => (width === 1 || block[at + 1 - low] === 0 ? block[at + low] : -1);
    const ends: number[] = [];
    for (let at = 0; at + width <= block.length; at += width) {
      if (block[at + low] > CR) continue;
      const next = at + width;
      // A CR that ends the block may be half of a line end.
      const endsLine =
        asciiAt(at) === CR ? (isLast || next < block.length) && asciiAt(next) !== LF : asciiAt(at) === LF;
      if (endsLine) ends.push(next);
    }
    return ends;
  }
}
