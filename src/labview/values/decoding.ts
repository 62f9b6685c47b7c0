import { overLimit } from "../../reading/limits.js";
import { badOption } from "../../reading/reading.js";
import { type TextOptions, TextReading } from "../../reading/text-reading.js";
import { quote } from "../../runtime/text.js";
import { classify } from "./faults.js";
import { measureOf } from "../types/make-type.js";
import { parseType } from "../types/parse-type.js";
import { printType } from "../types/print-type.js";
import type { LabviewType } from "../types/type.js";

/** A datalog states its own type and byte order, so for one only `encoding` applies. */
export interface LabviewOptions extends TextOptions {
  /** The type of a headerless file: its notation, such as `{string, f32[]}`, or the `type` of another result. */
  readonly type?: string | LabviewType | undefined;
  /** The byte order of a headerless file. Big-endian, as in LabVIEW, if left out. */
  readonly byteOrder?: "big" | "little" | "be" | "le" | undefined;
  /** `false` if a headerless file's top-level array or string was written without its size. */
  readonly sizePrefix?: boolean | undefined;
  /** What to pass over at the start: a number of bytes, or the text that they end with. */
  readonly skip?: number | string | undefined;
  /** The type of a value that comes once, before the records. It is read into the result's `header`. */
  readonly header?: string | LabviewType | undefined;
  /** The character between the cells of a text table. A space stands for any run of blanks. Detected if left out. */
  readonly separator?: string | undefined;
  /** The decimal mark of a text table. Detected if left out. */
  readonly decimal?: "." | "," | undefined;
}

/** How to read a headerless file. */
export interface Flattening {
  readonly type: LabviewType;
  readonly littleEndian: boolean;
  readonly sizePrefix: boolean;
}

/** The state of reading one LabVIEW input. */
export class Decoding extends TextReading {
  /** Undefined unless a type is given. */
  readonly flattening: Flattening | undefined;
  readonly littleEndian: boolean;
  readonly skip: number | string | undefined;
  readonly headerType: LabviewType | undefined;
  readonly separator: string | undefined;
  readonly decimal: "." | "," | undefined;
  /** The levels around the value that is being read. */
  depth = 0;
  /** How many values have taken no bytes. */
  emptyValues = 0;
  /** Whether reading in sequence met a record or block that is not where the index has it. */
  indexDisagrees = false;

  constructor(options: LabviewOptions | undefined) {
    super("labview", options);
    const { type, byteOrder = "big", sizePrefix = true, skip, header, separator, decimal } = options ?? {};
    if (!["big", "little", "be", "le"].includes(byteOrder)) {
      throw badOption(`the byte order must be big, little, be or le, not ${quote(String(byteOrder))}`);
    }
    if (typeof sizePrefix !== "boolean") throw badOption("sizePrefix must be true or false");
    if (skip !== undefined && (typeof skip === "string" ? skip === "" : !Number.isSafeInteger(skip) || skip < 0)) {
      throw badOption("skip must be a whole number of bytes, or the text that ends the header");
    }
    if (separator !== undefined && (typeof separator !== "string" || !/^[^\r\n"\p{L}\d.+-]$/u.test(separator))) {
      throw badOption(`the separator must be one character that no number has, not ${quote(String(separator))}`);
    }
    if (decimal !== undefined && decimal !== "." && decimal !== ",") {
      throw badOption(`the decimal mark must be "." or ",", not ${quote(String(decimal))}`);
    }
    const littleEndian = byteOrder.startsWith("l");
    this.littleEndian = littleEndian;
    this.skip = skip;
    this.separator = separator;
    this.decimal = decimal;
    this.headerType = header === undefined ? undefined : this.givenType(header);
    this.flattening = type === undefined ? undefined : { type: this.givenType(type), littleEndian, sizePrefix };
  }

  override failure(error: unknown): unknown {
    return super.failure(classify(error, 0));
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

  /** Checks that `count` records, or other values that each cost an object, may be held at once. */
  checkHeld(count: number, what: string, offset: number): void {
    if (count <= this.limits.labviewRecords) return;
    throw overLimit(this.limits, "labviewRecords", `at least ${count} ${what} would be held at once`, offset);
  }

  private givenType(given: string | LabviewType): LabviewType {
    return this.guard(() => {
      // A type that has been cloned has its members, but no longer prints itself.
      const type = parseType(Object.hasOwn(Object(given), "kind") ? printType(given as LabviewType) : String(given));
      this.checkDepth(measureOf(type).depth, 0);
      return type;
    });
  }
}
