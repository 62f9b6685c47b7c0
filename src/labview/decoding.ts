import { overLimit } from "../runtime/limits.js";
import { ParseError, ValueError } from "../runtime/parse-error.js";
import { Reading, type ReadOptions } from "../runtime/reading.js";
import { decode, decodeText, quote } from "../runtime/text.js";
import { badOption, classify } from "./faults.js";
import { parseType } from "./parse-type.js";
import { type LabviewType, measureOf } from "./type.js";

/** A datalog states its own type and byte order, so for one only `encoding` applies. */
export interface LabviewOptions extends ReadOptions {
  /** The type of a headerless file: its notation, such as `{string, f32[]}`, or the `type` of another result. */
  readonly type?: string | LabviewType | undefined;
  /** The byte order of a headerless file. Big-endian, as in LabVIEW, if left out. */
  readonly byteOrder?: "big" | "little" | "be" | "le" | undefined;
  /** `false` if a headerless file's top-level array or string was written without its size. */
  readonly sizePrefix?: boolean | undefined;
  /** The encoding of labels and strings, such as `gbk`. If left out, UTF-8 where that is valid, else Latin-1. */
  readonly encoding?: string | undefined;
}

/** How to read a headerless file. */
export interface Flattening {
  readonly type: LabviewType;
  readonly littleEndian: boolean;
  readonly sizePrefix: boolean;
}

function checkEncoding(encoding: string): void {
  try {
    new TextDecoder(encoding);
  } catch {
    throw badOption(`there is no encoding ${quote(String(encoding))}; some are windows-1252, gbk and shift_jis`);
  }
}

/** The state of reading one LabVIEW input. */
export class Decoding extends Reading {
  /** Undefined unless a type is given. */
  readonly flattening: Flattening | undefined;
  /** The levels around the value that is being read. */
  depth = 0;
  /** How many values have taken no bytes. */
  emptyValues = 0;
  /** Whether reading in sequence met a record or block that is not where the index has it. */
  indexDisagrees = false;
  private readonly encoding: string | undefined;
  private encodingFailed = false;

  constructor(options: LabviewOptions | undefined) {
    super("labview", options);
    const { type, byteOrder = "big", sizePrefix = true, encoding } = options ?? {};
    if (!["big", "little", "be", "le"].includes(byteOrder)) {
      throw badOption(`the byte order must be big, little, be or le, not ${quote(String(byteOrder))}`);
    }
    if (typeof sizePrefix !== "boolean") throw badOption("sizePrefix must be true or false");
    if (encoding !== undefined) checkEncoding(encoding);
    this.encoding = encoding;
    const littleEndian = byteOrder.startsWith("l");
    this.flattening = type === undefined ? undefined : { type: this.givenType(String(type)), littleEndian, sizePrefix };
  }

  override failure(error: unknown): unknown {
    return super.failure(classify(error, 0));
  }

  /** A label or string: `bytes` from `start` to `end`, which lie at `offset` in the file. */
  text(bytes: Uint8Array, start: number, end: number, offset: number): string {
    try {
      if (this.encoding === undefined) return decodeText(bytes, start, end);
      return decode(bytes.subarray(start, end), this.encoding);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      if (error.code !== "malformed") throw new ParseError(error.code, error.message, { offset });
      // A LabVIEW string may hold any bytes, so one that does not decode must not cost the file.
      if (!this.encodingFailed) {
        this.warn("malformed", `text that is not valid ${this.encoding} is read as UTF-8 or Latin-1`, offset);
      }
      this.encodingFailed = true;
      return decodeText(bytes, start, end);
    }
  }

  /** Checks that `levels` more can be entered. */
  checkDepth(levels: number, offset: number): void {
    const depth = this.depth + levels;
    if (depth > this.limits.labviewDepth) {
      throw overLimit(this.limits, "labviewDepth", `values are nested at least ${depth} deep`, offset);
    }
  }

  /** Checks that `count` more values may take no bytes. */
  checkEmpty(count: number, offset: number): void {
    const total = this.emptyValues + count;
    if (total > this.limits.labviewEmptyElements) {
      throw overLimit(this.limits, "labviewEmptyElements", `at least ${total} values take no bytes`, offset);
    }
  }

  countEmpty(count: number, offset: number): void {
    this.checkEmpty(count, offset);
    this.emptyValues += count;
  }

  private givenType(notation: string): LabviewType {
    return this.guard(() => {
      const type = parseType(notation);
      this.checkDepth(measureOf(type).depth, 0);
      return type;
    });
  }
}
