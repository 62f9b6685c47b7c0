import { isError } from "../runtime/input.js";
import { ParseError, ValueError } from "../runtime/parse-error.js";
import { textDecoder } from "../runtime/platform.js";
import { decodeIfValid, quote } from "../runtime/text.js";
import { badOption, Reading, type ReadOptions } from "./reading.js";
import { decodeText } from "./text.js";

/** Options of a format that holds text and does not say in which encoding. */
export interface TextOptions extends ReadOptions {
  /** The encoding of names and other text, such as `gbk`. If left out, UTF-8 where that is valid, else Latin-1. */
  readonly encoding?: string | undefined;
}

function checkEncoding(encoding: string): void {
  try {
    textDecoder(encoding);
  } catch (error) {
    if (!isError(error, "RangeError")) throw error;
    throw badOption(`there is no encoding ${quote(String(encoding))}; some are windows-1252, gbk and shift_jis`);
  }
}

/** The state of reading an input that takes `encoding`. */
export class TextReading extends Reading {
  readonly encoding: string | undefined;
  private encodingFailed = false;

  constructor(format: string, options: TextOptions | undefined) {
    super(format, options);
    this.encoding = options?.encoding;
    if (this.encoding !== undefined) checkEncoding(this.encoding);
  }

  /** The text of `bytes` from `start` to `end`, which lie at `offset` in the file. */
  text(bytes: Uint8Array, start: number, end: number, offset: number): string {
    try {
      if (this.encoding !== undefined) {
        const text = decodeIfValid(bytes.subarray(start, end), this.encoding);
        if (text !== undefined) return text;
        // Such a field may hold any bytes, so one that does not decode must not cost the file.
        if (!this.encodingFailed)
          this.warn("malformed", `text that is not valid ${this.encoding} is read as UTF-8 or Latin-1`, offset);
        this.encodingFailed = true;
      }
      return decodeText(bytes, start, end);
    } catch (error) {
      throw error instanceof ValueError ? new ParseError(error.code, error.message, { offset }) : error;
    }
  }
}
