// Numbers, one at a time and in bulk.
import { allocate } from "../../runtime/memory.js";
import { ParseError } from "../../runtime/parse-error.js";
import type { Stream } from "../../runtime/stream.js";
import { HOST_IS_LITTLE_ENDIAN } from "../../runtime/typed-array.js";
import type { ValueReader } from "./observe.js";
import { copySwapped } from "./swap.js";
import { NUMBER_BYTES, type NumberKind, type TypeOf } from "../types/type.js";
import type { LabviewNumbers } from "./value.js";

export type RealKind = Exclude<NumberKind, `c${string}`>;

/** The double nearest to a 128-bit float: a sign, 15 bits of exponent, and 112 of fraction after a hidden 1. */
function fromExtended(high: bigint, low: bigint): number {
  const sign = high >> 63n ? -1 : 1;
  const exponent = Number(high >> 48n) & 0x7fff;
  const fraction = (BigInt.asUintN(48, high) << 64n) | low;
  if (exponent === 0x7fff) return fraction === 0n ? sign * Infinity : NaN;
  return sign * (Number(fraction | (1n << 112n)) / 2 ** 112) * 2 ** (exponent - 16383);
}

function readExtendedLe(io: Stream): number {
  const low = io.readU8le();
  return fromExtended(io.readU8le(), low);
}

type Reader = ValueReader<number | bigint>;
type Real = readonly [array: new (length: number) => LabviewNumbers, bigEndian: Reader, littleEndian: Reader];

const REALS: Readonly<Record<RealKind, Real>> = {
  i8: [Int8Array, (io) => io.readS1(), (io) => io.readS1()],
  i16: [Int16Array, (io) => io.readS2be(), (io) => io.readS2le()],
  i32: [Int32Array, (io) => io.readS4be(), (io) => io.readS4le()],
  i64: [BigInt64Array, (io) => io.readS8be(), (io) => io.readS8le()],
  u8: [Uint8Array, (io) => io.readU1(), (io) => io.readU1()],
  u16: [Uint16Array, (io) => io.readU2be(), (io) => io.readU2le()],
  u32: [Uint32Array, (io) => io.readU4be(), (io) => io.readU4le()],
  u64: [BigUint64Array, (io) => io.readU8be(), (io) => io.readU8le()],
  f32: [Float32Array, (io) => io.readF4be(), (io) => io.readF4le()],
  f64: [Float64Array, (io) => io.readF8be(), (io) => io.readF8le()],
  ext: [Float64Array, (io) => fromExtended(io.readU8be(), io.readU8be()), readExtendedLe],
};

export function isRealKind(kind: string): kind is RealKind {
  return Object.hasOwn(REALS, kind);
}

export function realReader(kind: RealKind, littleEndian: boolean): Reader {
  return REALS[kind][littleEndian ? 2 : 1];
}

/** Reads a fixed-point number as the nearest double. */
export function fixedPointReader({ signed, wordLength, integerLength }: TypeOf<"fxp">, littleEndian: boolean): Reader {
  const read = realReader("i64", littleEndian);
  return (io) => {
    const stored = read(io) as bigint;
    const [asSigned, asUnsigned] = [BigInt.asIntN(wordLength, stored), BigInt.asUintN(wordLength, stored)];
    if (stored !== asSigned && stored !== asUnsigned) {
      const reason = `a fixed-point number of ${wordLength} bits cannot be ${stored}`;
      throw new ParseError("malformed", reason, { offset: io.offset - NUMBER_BYTES.i64 });
    }
    const word = Number(signed ? asSigned : asUnsigned);
    // The scale may be beyond the range of a double.
    return word && word * 2 ** (integerLength - wordLength);
  };
}

/** A new typed array for numbers of this kind. */
export function numbersOf(kind: RealKind, count: number): LabviewNumbers {
  return allocate(REALS[kind][0], count);
}

/** V8 keeps a typed array this small among its objects, and asking for its buffer costs more than filling it. */
const SMALL_BYTES = 64;

/** Reads `count` numbers, which the caller has found room for, into new memory. */
export function readNumbers(io: Stream, kind: RealKind, littleEndian: boolean, count: number): LabviewNumbers {
  const numbers = numbersOf(kind, count);
  const width = NUMBER_BYTES[kind];
  if (kind === "ext" || count * width <= SMALL_BYTES) {
    const read = realReader(kind, littleEndian);
    for (let i = 0; i < count; i++) numbers[i] = read(io);
    return numbers;
  }
  const bytes = io.readBytes(count * width);
  const to = new Uint8Array(numbers.buffer);
  if (width === 1 || littleEndian === HOST_IS_LITTLE_ENDIAN) to.set(bytes);
  else copySwapped(bytes, to, width);
  return numbers;
}
