// Finds text, bytes or a number in a file of any size.
import { NUMBER_TYPES, type NumberType } from "../../inspect/number-types.js";
import { readBlob } from "./bytes.js";

export const SOUGHT_KINDS = ["text", "UTF-16LE", "UTF-16BE", "hex", ...NUMBER_TYPES] as const;
export type SoughtKind = (typeof SOUGHT_KINDS)[number];

const PIECE_BYTES = 2 ** 22;

function littleEndian(bits: bigint, length: number): number[] {
  return Array.from({ length }, (_, i) => Number((bits >> BigInt(8 * i)) & 0xffn));
}

function floatBits(text: string, width: number): bigint {
  const [view, value] = [new DataView(new ArrayBuffer(8)), Number(text)];
  const overflows = width === 32 && Number.isFinite(value) && !Number.isFinite(Math.fround(value));
  if (text === "" || Number.isNaN(value) || overflows)
    throw new RangeError(`Type a number that an f${width} holds, such as 1.5 or -2e3.`);
  if (width === 32) view.setFloat32(0, value, true);
  else view.setFloat64(0, value, true);
  return view.getBigUint64(0, true);
}

function integerBits(text: string, width: number, isSigned: boolean): bigint {
  const [, sign, digits] = /^([-+]?)(\d+|0x[\da-f]+)$/i.exec(text) ?? [];
  const least = isSigned ? -(2n ** BigInt(width - 1)) : 0n;
  const most = least + 2n ** BigInt(width) - 1n;
  const value = digits === undefined ? undefined : BigInt(digits) * (sign === "-" ? -1n : 1n);
  if (value !== undefined && value >= least && value <= most) return value;
  throw new RangeError(`Type a whole number from ${least} to ${most}.`);
}

function numberBytes(text: string, type: NumberType): number[] {
  const width = parseInt(type.slice(1));
  const bits = type[0] === "f" ? floatBits(text, width) : integerBits(text, width, type[0] === "i");
  const bytes = littleEndian(bits, width / 8);
  return type.endsWith("be") ? bytes.reverse() : bytes;
}

/** The bytes that `text` stands for. Throws a `RangeError` that says what to type instead. */
export function patternOf(text: string, kind: SoughtKind): Uint8Array {
  if (kind === "text") return new TextEncoder().encode(text);
  if (kind === "UTF-16LE" || kind === "UTF-16BE") {
    const units = text.split("").map((unit) => littleEndian(BigInt(unit.charCodeAt(0)), 2));
    return Uint8Array.from(units.flatMap((pair) => (kind === "UTF-16BE" ? pair.reverse() : pair)));
  }
  if (kind !== "hex") return Uint8Array.from(numberBytes(text.trim(), kind));
  const digits = text.replace(/\b0x|\\x/gi, "").replace(/[,:]/g, " ");
  if (!/^\s*([\da-f]{2}\s*)+$/i.test(digits)) throw new RangeError("Type pairs of hex digits, such as 4D 5A.");
  return Uint8Array.from(digits.match(/\S\S/g) ?? [], (pair) => parseInt(pair, 16));
}

/** The index of the first match in `bytes`, or of the last; -1 if there is none. */
function indexIn(bytes: Uint8Array, pattern: Uint8Array, backward: boolean): number {
  // Files are full of 00 and FF, so any other byte is rarer.
  const key = Math.max(
    0,
    pattern.findIndex((byte) => byte !== 0 && byte !== 0xff),
  );
  const [keyByte, step, last] = [pattern[key], backward ? -1 : 1, bytes.length - pattern.length];
  for (let at = backward ? last : 0; at >= 0 && at <= last; at += step) {
    if (bytes[at + key] !== keyByte) continue;
    let same = 0;
    while (same < pattern.length && bytes[at + same] === pattern[same]) same++;
    if (same === pattern.length) return at;
  }
  return -1;
}

export interface Search {
  /** The first place that is looked at. The search goes on from the other end of the file. */
  readonly from: number;
  readonly backward: boolean;
  /** Is told the share that has been searched, and says whether to go on. */
  proceed(share: number): boolean;
}

export async function search(
  file: Blob,
  pattern: Uint8Array,
  { from, backward, proceed }: Search,
): Promise<number | undefined> {
  const { size } = file;
  for (let done = 0; done < size && proceed(done / size);) {
    const edge = (from + (backward ? -done : done) + size) % size;
    const length = Math.min(PIECE_BYTES, size - done, backward ? edge + 1 : size - edge);
    const start = backward ? edge + 1 - length : edge;
    const index = indexIn(await readBlob(file, start, start + length + pattern.length - 1), pattern, backward);
    if (index >= 0) return start + index;
    done += length;
  }
  return undefined;
}
