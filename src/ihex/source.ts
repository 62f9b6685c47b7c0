import { lineNumber, type PlainText, plainText } from "../reading/plain-text.js";
import type { Reading } from "../reading/reading.js";
import { type ErrorCode, ParseError } from "../runtime/parse-error.js";
import { Stream } from "../runtime/stream.js";

/** The text being read. It turns an index in it into the line and offset of an error or a warning. */
export class Source {
  readonly input: Uint8Array;
  readonly text: PlainText;
  readonly reading: Reading;
  /** The last index whose line was asked for, so that all the warnings of a file cost one scan. */
  private known = 0;
  private line = 1;

  constructor(input: Uint8Array, reading: Reading) {
    this.input = input;
    this.text = plainText(input);
    this.reading = reading;
  }

  /** The text up to `end`. Its offsets count a byte-order mark, unless the text was converted and so lies elsewhere. */
  stream(end?: number): Stream {
    const { text, input } = this;
    return new Stream(text.bytes.subarray(0, end), text.bytes.buffer === input.buffer ? text.sourceOffset(0) : 0);
  }

  lineOf(index: number): number {
    if (index < this.known) [this.known, this.line] = [0, 1];
    this.line += lineNumber(this.text.bytes.subarray(this.known), index - this.known) - 1;
    this.known = index;
    return this.line;
  }

  error(code: ErrorCode, reason: string, index: number, field: string): ParseError {
    const offset = this.text.sourceOffset(index);
    return new ParseError(code, `line ${this.lineOf(index)}: ${reason}`, { offset, field });
  }

  warn(code: ErrorCode, reason: string, index: number): void {
    this.reading.warn(code, `line ${this.lineOf(index)}: ${reason}`, this.text.sourceOffset(index));
  }
}
