// How much a run of numbers looks like measurements, and not like bytes that were read as the wrong type.
import { skipZeros } from "../../reading/zeros.js";
import { Stream } from "../../runtime/stream.js";
import { type RealKind, realReader } from "../values/numbers.js";
import { NUMBER_BYTES } from "../types/type.js";

/** Bytes of an input that would be numbers. */
export interface Run {
  readonly start: number;
  readonly end: number;
}

/** Below this, numbers are no better than noise. */
export const LEAST_PLAUSIBLE = 0.03;

const MOST_JUDGED = 512;
/** With interleaved channels, a sample's neighbour in time is this many places back. */
const LAGS = [1, 2, 3, 4, 5, 6, 7, 8, 16];
/** What each value costs besides its digits. It makes a wide type win over its halves, and a float over an integer. */
const FLOAT_BITS = 2;
const INTEGER_BITS = 3;
/** Any bytes are integers, so floats that are all in range have passed a test that integers have not. */
const FLOAT_CREDIT = 1.4;

/** The first `most` numbers of the runs, as far as they lie in `bytes`. */
export function numbersIn(
  bytes: Uint8Array,
  runs: readonly Run[],
  kind: RealKind,
  littleEndian: boolean,
  most: number,
): number[] {
  const io = new Stream(bytes);
  const read = realReader(kind, littleEndian);
  const numbers: number[] = [];
  for (const { start, end } of runs) {
    const last = Math.min(end, bytes.length) - NUMBER_BYTES[kind];
    if (start > last) continue;
    for (io.seek(start); io.pos <= last && numbers.length < most;) numbers.push(Number(read(io)));
  }
  return numbers;
}

/** Whether an instrument could give it. */
export function isInRange(value: number): boolean {
  return value === 0 || (Math.abs(value) > 1e-20 && Math.abs(value) < 1e20);
}

/** The share of 32-bit integers that have, at one end, the byte that a float near 1 begins with. */
function floatLikeShare(numbers: readonly number[]): number {
  const count = (shift: number): number => numbers.filter((n) => Math.abs(((n >>> shift) & 0x7f) - 0x40) <= 8).length;
  return Math.max(count(0), count(24)) / numbers.length;
}

/** The value of the last binary digit of a float that is not 0. */
function grainOf(value: number): number {
  if (value === 0) return Infinity;
  let grain = 2 ** Math.ceil(Math.log2(Math.abs(value)));
  while (!Number.isInteger(value / grain)) grain /= 2;
  return grain;
}

/** The share of their bits that is saved by stating each number as its difference from an earlier one. */
function savingOf(numbers: readonly number[], bits: number, isFloat: boolean): number {
  const sane = isFloat ? numbers.filter(isInRange) : numbers;
  const sizes = isFloat ? sane.map(Math.abs) : sane;
  const grains = sizes.map((size) => (isFloat ? grainOf(size) : 1));
  const savings = LAGS.map((lag) =>
    sizes.reduce((saved, size, i) => {
      // Padding, or the empty halves of wider numbers, would make any type look good.
      if (size === 0) return saved;
      const steps = Math.abs(size - (sizes[i - lag] ?? 0)) / Math.min(grains[i], grains[i - lag] ?? Infinity);
      return saved + bits - Math.min(bits, Math.log2(steps + 1)) - (isFloat ? FLOAT_BITS : INTEGER_BITS);
    }, 0),
  );
  // NaN marks a gap in real data, so it only earns nothing. A number out of range tells against all the others.
  const wild = numbers.filter(Number.isFinite).length - sane.length;
  return (Math.max(0, ...savings) / (bits * numbers.length)) * (1 - wild / numbers.length) ** 8;
}

/** From 0 to a little over 1. Measurements resemble their neighbours, and so could be stated in fewer bits; garbage could not. */
export function plausibilityOf(bytes: Uint8Array, runs: readonly Run[], kind: RealKind, littleEndian: boolean): number {
  const width = NUMBER_BYTES[kind];
  // Zeros read alike as every type.
  const telling = runs.map(({ start, end }) => {
    const zeros = skipZeros(bytes, start, Math.min(end, bytes.length)) - start;
    return { start: start + zeros - (zeros % width), end };
  });
  const numbers = numbersIn(bytes, telling, kind, littleEndian, MOST_JUDGED);
  if (numbers.length === 0) return 0;
  const saving = savingOf(numbers, 8 * width, kind.startsWith("f"));
  if (kind.startsWith("f")) return saving * FLOAT_CREDIT;
  if (kind !== "i32" && kind !== "u32") return saving;
  // The digits of a fraction such as 0.1 repeat, which flatters the halves of doubles.
  return floatLikeShare(numbers) > 0.4 ? saving / 4 : saving;
}
