import { Ihex } from "../../generated/ihex.js";
import { type Json, toJson } from "../reading/json.js";
import { overLimit } from "../reading/limits.js";
import type { Warning } from "../reading/reading.js";
import { allocate } from "../runtime/memory.js";
import { ParseError } from "../runtime/parse-error.js";
import { hex } from "../runtime/text.js";
import type { IhexSegment } from "./segments.js";
import type { Source } from "./source.js";
import { type IhexValues, type IhexValueType, isValueType, toValues, VALUE_TYPES, widthOf } from "./values.js";

export interface IhexBinaryOptions {
  /** The byte for the gaps between segments. The default is 0xFF, as in erased flash. */
  readonly fill?: number | undefined;
}

function checkWhole(name: string, value: number): void {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, not ${typeof value}`);
  if (!Number.isSafeInteger(value) || value < 0)
    throw new RangeError(`${name} must be a whole number, 0 or more, not ${value}`);
}

function endOf({ address, data }: IhexSegment): number {
  return address + data.length;
}

/** How many of the segments begin at or below `address`. */
function countUpTo(segments: readonly IhexSegment[], address: number): number {
  let [low, high] = [0, segments.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (segments[middle].address <= address) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The memory that an Intel HEX file describes. */
export class IhexImage {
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
  readonly #source: Source;
  #raw: Ihex | undefined;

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
    this.#source = source;
  }

  /** The generated reader, with every record. It is many times the size of the image, so it is made on first use. */
  get raw(): Ihex {
    const source = this.#source;
    return (this.#raw ??= source.reading.guard(() => new Ihex(source.stream())));
  }

  /** A copy of `length` bytes. If the file leaves any of them out, a `ParseError` gives the first such address. */
  read(address: number, length: number): Uint8Array {
    checkWhole("address", address);
    checkWhole("length", length);
    return this.#copy(address, length);
  }

  /** `count` numbers from `address` on; by default, as many whole ones as the segment holds. A gap is as for `read`. */
  values<T extends IhexValueType>(type: T, address: number, count?: number): IhexValues<T> {
    if (!isValueType(type)) throw new TypeError(`There is no value type ${String(type)}; use ${VALUE_TYPES}`);
    checkWhole("address", address);
    if (count !== undefined) checkWhole("count", count);
    const width = widthOf(type);
    const length = width * (count ?? Math.floor(this.#bytesFrom(address, 1).length / width));
    return toValues(this.#copy(address, length).buffer, type);
  }

  /** Every byte from the first segment's address to the last one's end, with the gaps filled. */
  toBinary(options: IhexBinaryOptions = {}): Uint8Array {
    if (typeof options !== "object") throw new TypeError("toBinary takes options, such as { fill: 0 }");
    const { fill = 0xff } = options;
    checkWhole("fill", fill);
    if (fill > 0xff) throw new RangeError(`fill must be a byte, 0 to 255, not ${fill}`);
    const { segments } = this;
    if (segments.length === 0) return new Uint8Array(0);
    const [first, end] = [segments[0].address, endOf(segments[segments.length - 1])];
    const { reading } = this.#source;
    return reading.guard(() => {
      const { limits } = reading;
      const span = `the image spans ${end - first} bytes, from ${hex(first)} to ${hex(end - 1)}`;
      if (end - first > limits.ihexSpanBytes) throw overLimit(limits, "ihexSpanBytes", span, 0);
      const binary = allocate(Uint8Array, end - first).fill(fill);
      for (const { address, data } of segments) binary.set(data, address - first);
      return binary;
    });
  }

  /** The memory map, without the bytes. */
  toJSON(): Json {
    const { format, recordCount, startAddress, endRecordAddress, warnings } = this;
    const segments = this.segments.map(({ address, data }) => ({ address, length: data.length }));
    return toJson({ format, recordCount, startAddress, endRecordAddress, segments, warnings });
  }

  #copy(address: number, length: number): Uint8Array<ArrayBuffer> {
    return length === 0 ? new Uint8Array(0) : this.#bytesFrom(address, length).slice(0, length);
  }

  /** A view from `address` to the end of its segment, which must be `needed` bytes at least. */
  #bytesFrom(address: number, needed: number): Uint8Array {
    const { segments, format } = this;
    const count = countUpTo(segments, address);
    const [below, above] = [count > 0 ? segments[count - 1] : undefined, segments.at(count)];
    if (below && address + needed <= endOf(below)) return below.data.subarray(address - below.address);
    const missing = Math.max(address, below ? endOf(below) : 0);
    const around = [
      ...(below ? [`the data below it ends at ${hex(endOf(below) - 1)}`] : []),
      ...(above ? [`the data above it begins at ${hex(above.address)}`] : []),
    ];
    const reason = `there is no data at address ${hex(missing)}: ${around.join(", and ") || "the file has none at all"}`;
    throw new ParseError("truncated", reason, { format });
  }
}
