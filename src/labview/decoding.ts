import { overLimit } from "../reading/limits.js";
import { badOption } from "../reading/reading.js";
import { type TextOptions, TextReading } from "../reading/text-reading.js";
import { quote } from "../runtime/text.js";
import { classify } from "./faults.js";
import { measureOf } from "./make-type.js";
import type { ValueReader } from "./observe.js";
import { parseType } from "./parse-type.js";
import { printType } from "./print-type.js";
import type { LabviewType } from "./type.js";

/** A datalog states its own type and byte order, so for one only `encoding` applies. */
export interface LabviewOptions extends TextOptions {
  /** The type of a headerless file: its notation, such as `{string, f32[]}`, or the `type` of another result. */
  readonly type?: string | LabviewType | undefined;
  /** The byte order of a headerless file. Big-endian, as in LabVIEW, if left out. */
  readonly byteOrder?: "big" | "little" | "be" | "le" | undefined;
  /** `false` if a headerless file's top-level array or string was written without its size. */
  readonly sizePrefix?: boolean | undefined;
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
  /** The levels around the value that is being read. */
  depth = 0;
  /** How many values have taken no bytes. */
  emptyValues = 0;
  /** Whether reading in sequence met a record or block that is not where the index has it. */
  indexDisagrees = false;

  constructor(options: LabviewOptions | undefined) {
    super("labview", options);
    const { type, byteOrder = "big", sizePrefix = true } = options ?? {};
    if (!["big", "little", "be", "le"].includes(byteOrder)) {
      throw badOption(`the byte order must be big, little, be or le, not ${quote(String(byteOrder))}`);
    }
    if (typeof sizePrefix !== "boolean") throw badOption("sizePrefix must be true or false");
    const littleEndian = byteOrder.startsWith("l");
    this.flattening = type === undefined ? undefined : { type: this.givenType(type), littleEndian, sizePrefix };
  }

  override failure(error: unknown): unknown {
    return super.failure(classify(error, 0));
  }

  /** `read` as `Cursor.read` needs it: an attempt that fails leaves no trace, and only a cut is `truncated`. */
  retriable<T>(read: ValueReader<T>): ValueReader<T> {
    return (io) => {
      const [{ offset }, { emptyValues }] = [io, this];
      try {
        return read(io);
      } catch (error) {
        this.depth = 0;
        this.emptyValues = emptyValues;
        throw classify(error, offset);
      }
    };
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

  private givenType(given: string | LabviewType): LabviewType {
    return this.guard(() => {
      // A type that has been cloned has its members, but no longer prints itself.
      const type = parseType(Object.hasOwn(Object(given), "kind") ? printType(given as LabviewType) : String(given));
      this.checkDepth(measureOf(type).depth, 0);
      return type;
    });
  }
}
