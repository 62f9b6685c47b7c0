// Loops over every digit or byte.
import { isLineEnd, RECORD_MARK } from "./filler.js";

/** The worth of each character as a hexadecimal digit, or -1. */
const DIGITS = /* @__PURE__ */ Int8Array.from({ length: 256 }, (_, code) => {
  const worth = parseInt(String.fromCharCode(code), 16);
  return Number.isNaN(worth) ? -1 : worth;
});

/** The index after the digits that begin at `at`. */
export function digitsEnd(text: Uint8Array, at: number): number {
  while (at < text.length && DIGITS[text[at]] >= 0) at++;
  return at;
}

/** The byte that two characters spell, or -1, by their codes as one 16-bit number. */
let pairs: Int16Array | undefined;

function makePairs(): Int16Array {
  const table = new Int16Array(2 ** 16).fill(-1);
  const codes = [...DIGITS.keys()].filter((code) => DIGITS[code] >= 0);
  for (const high of codes) for (const low of codes) table[high | (low << 8)] = DIGITS[high] * 16 + DIGITS[low];
  return table;
}

/** Writes the bytes that pairs of digits spell to `out` from `to` on. Returns their sum, or -1 if any is not a digit. */
export function decodePairs(text: DataView, start: number, end: number, out: Uint8Array, to: number): number {
  const table = (pairs ??= makePairs());
  let sum = 0;
  // A -1 leaves its sign here, so one test at the end serves for every pair.
  let signs = 0;
  let at = start;
  for (; at + 4 <= end; at += 4, to += 2) {
    const word = text.getInt32(at, true);
    const first = table[word & 0xffff];
    const second = table[word >>> 16];
    out[to] = first;
    out[to + 1] = second;
    sum += first + second;
    signs |= first | second;
  }
  const last = at < end ? (out[to] = table[text.getUint16(at, true)]) : 0;
  return (signs | last) < 0 ? -1 : sum + last;
}

/** Data records of one length at evenly spaced addresses, as nearly all the lines of a file are. */
export interface Series {
  readonly byteCount: number;
  /** The address field of the first, and how much each adds to it. */
  readonly address: number;
  readonly step: number;
  /** The most records to take. */
  readonly most: number;
}

/** The digits of a record before its data, and after. */
const [HEAD_DIGITS, CHECKSUM_DIGITS] = [8, 2];

/**
 * Decodes the lines from `at` on to `out`, for as long as they are sound records of the series. Their heads are known
 * beforehand, so they are compared and not read, and no object is made for a line. Whatever differs ends the series and
 * is left to the generated reader, to which a test holds this. Returns how many there were, and where the last ends.
 */
export function decodeSeries(
  text: DataView,
  at: number,
  { byteCount, address, step, most }: Series,
  out: Uint8Array,
  to: number,
): { count: number; end: number } {
  const table = (pairs ??= makePairs());
  const digits = HEAD_DIGITS + byteCount * 2 + CHECKSUM_DIGITS;
  // A record that ends the text has no character after it to check.
  const lastMark = text.byteLength - digits - 2;
  let count = 0;
  for (; count < most; count++, address += step, to += byteCount) {
    let mark = at;
    while (mark <= lastMark && isLineEnd(text.getUint8(mark))) mark++;
    if (mark > lastMark || text.getUint8(mark) !== RECORD_MARK) break;
    const front = text.getInt32(mark + 1, true);
    const back = text.getInt32(mark + 5, true);
    const high = address >> 8;
    const low = address & 0xff;
    if (table[front & 0xffff] !== byteCount || table[front >>> 16] !== high) break;
    if (table[back & 0xffff] !== low || table[back >>> 16] !== 0) break;
    const end = mark + 1 + digits;
    const sum = decodePairs(text, mark + 1 + HEAD_DIGITS, end, out, to);
    if (sum < 0 || ((sum + byteCount + high + low) & 0xff) !== 0 || DIGITS[text.getUint8(end)] >= 0) break;
    at = end;
  }
  return { count, end: at };
}

/** The sum, modulo 256, of the bytes that a range of digit pairs spells. */
export function sumPairs(text: Uint8Array, start: number, end: number): number {
  let sum = 0;
  for (let at = start; at < end; at += 2) sum = (sum + DIGITS[text[at]] * 16 + DIGITS[text[at + 1]]) & 0xff;
  return sum;
}

/** Reverses each group of `width` bytes in place. */
export function swapBytes(bytes: Uint8Array, width: number): void {
  for (let at = 0; at < bytes.length; at += width) {
    for (let low = at, high = at + width - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}
