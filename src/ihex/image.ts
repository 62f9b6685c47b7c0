import { Ihex } from "../../generated/ihex.js";
import { type Json, toJson } from "../reading/json.js";
import { overLimit } from "../reading/limits.js";
import { Hidden, once } from "../reading/members.js";
import type { Reading, Warning } from "../reading/reading.js";
import { allocate } from "../runtime/memory.js";
import { amend, type ParseError } from "../runtime/parse-error.js";
import { hex } from "../runtime/text.js";
import { bytesFrom, copyOf, endOf, within } from "./lookup.js";
import type { IhexSegment } from "./segments.js";
import type { Source } from "./source.js";
import { type IhexValues, type IhexValueType, isValueType, toValues, VALUE_TYPES, widthOf } from "./values.js";

export interface IhexBinaryOptions {
  /** The byte for the gaps between segments. The default is 0xFF, as in erased flash. */
  readonly fill?: number | undefined;
  /** The first address. The default is the lowest that holds data. */
  readonly address?: number | undefined;
  /** How many bytes. The default reaches the highest address that holds data. */
  readonly length?: number | undefined;
}

function checkWhole(name: string, value: number): void {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, not ${typeof value}`);
  if (!Number.isSafeInteger(value) || value < 0)
    throw new RangeError(`${name} must be a whole number, 0 or more, not ${value}`);
}

function tooWide({ limits }: Reading, address: number, length: number): ParseError {
  const span = `the image spans ${length} bytes, from ${hex(address)} to ${hex(address + length - 1)}`;
  const error = overLimit(limits, "ihexSpanBytes", span, 0);
  return amend(error, { reason: `${error.reason}; take a part, with address and length (--at and --count)` });
}

/** The memory that an Intel HEX file describes. */
export class IhexImage {
  static readonly #state = /* @__PURE__ */ new Hidden<{ reading: Reading; raw: () => Ihex }>();

  readonly format = "ihex" as const;
  /** In ascending order, with a gap between each and the next. Their `data` are views of one buffer. */
  readonly segments: readonly IhexSegment[];
  /** Where the program begins to run, if the file says. */
  readonly startAddress: number | undefined;
  /** The address in the end record, unless it is zero. For an 8-bit file, srec_cat puts the start address there. */
  readonly endRecordAddress: number | undefined;
  /** Records of every type, up to and with the end record. */
  readonly recordCount: number;
  readonly warnings: readonly Warning[];

  /** @internal */
  constructor(
    parts: Pick<IhexImage, "segments" | "startAddress" | "endRecordAddress" | "recordCount">,
    source: Source,
  ) {
    this.segments = parts.segments;
    this.startAddress = parts.startAddress;
    this.endRecordAddress = parts.endRecordAddress;
    this.recordCount = parts.recordCount;
    this.warnings = source.reading.warnings;
    const { reading } = source;
    IhexImage.#state.set(this, { reading, raw: once(() => reading.guard(() => new Ihex(source.stream()))) });
  }

  /** The generated reader, with every record. It is many times the size of the image, so it is made on first use. */
  get raw(): Ihex {
    return IhexImage.#state.of(this).raw();
  }

  /** A copy of `length` bytes. If the file leaves any of them out, a `ParseError` gives the first such address. */
  read(address: number, length: number): Uint8Array<ArrayBuffer> {
    checkWhole("address", address);
    checkWhole("length", length);
    return copyOf(this.segments, address, length);
  }

  /** `count` numbers from `address` on; by default, as many whole ones as the segment holds. A gap is as for `read`. */
  values<T extends IhexValueType>(type: T, address: number, count?: number): IhexValues<T> {
    if (!isValueType(type)) throw new TypeError(`There is no value type ${String(type)}; use ${VALUE_TYPES}`);
    checkWhole("address", address);
    if (count !== undefined) checkWhole("count", count);
    const width = widthOf(type);
    const length = width * (count ?? Math.floor(bytesFrom(this.segments, address, 1).length / width));
    return toValues(copyOf(this.segments, address, length).buffer, type);
  }

  /** The bytes of a range of addresses, with the gaps filled. By default, from the lowest address to the highest. */
  toBinary(options: IhexBinaryOptions = {}): Uint8Array<ArrayBuffer> {
    if (typeof options !== "object") throw new TypeError("toBinary takes options, such as { fill: 0 }");
    const { segments } = this;
    const last = segments.at(-1);
    const { fill = 0xff, address = segments.at(0)?.address ?? 0 } = options;
    checkWhole("fill", fill);
    if (fill > 0xff) throw new RangeError(`fill must be a byte, 0 to 255, not ${fill}`);
    checkWhole("address", address);
    const { length = last ? Math.max(0, endOf(last) - address) : 0 } = options;
    checkWhole("length", length);
    const { reading } = IhexImage.#state.of(this);
    return reading.guard(() => {
      if (length > reading.limits.ihexSpanBytes) throw tooWide(reading, address, length);
      const binary = allocate(Uint8Array, length).fill(fill);
      for (const part of within(segments, address, length)) binary.set(part.data, part.address - address);
      return binary;
    });
  }

  /** The memory map, without the bytes. */
  toJSON(): Json {
    const { format, recordCount, startAddress, endRecordAddress, warnings } = this;
    const segments = this.segments.map(({ address, data }) => ({ address, length: data.length }));
    return toJson({ format, recordCount, startAddress, endRecordAddress, segments, warnings });
  }
}
