// Loops over byte ranges that the description delimits.
import { decodeText } from "../reading/text.js";

const SPACE = 0x20;
const ZERO = 0x30;

function base256(bytes: Uint8Array, start: number, end: number): number {
  // The top bit only marks the notation; the next is the sign.
  let value = (bytes[start] << 25) >> 25;
  for (let at = start + 1; at < end; at++) value = value * 256 + bytes[at];
  return Number.isSafeInteger(value) ? value : NaN;
}

/** A header's number, in octal or base 256. It is 0 if the field is blank, and NaN if it is no exact number. */
export function readNumber(bytes: Uint8Array, start: number, end: number): number {
  if (bytes[start] >= 0x80) return base256(bytes, start, end);
  let at = start;
  while (at < end && (bytes[at] & ~SPACE) === 0) at++;
  let value = 0;
  for (; at < end && (bytes[at] & ~7) === ZERO; at++) value = value * 8 + (bytes[at] & 7);
  while (at < end && bytes[at] === SPACE) at++;
  return at === end || bytes[at] === 0 ? value : NaN;
}

/** The sum of a block's bytes. Each word adds to four 16-bit lanes, which 128 bytes apiece cannot overflow. */
export function sumBlock(view: DataView, start: number, end: number): number {
  let even = 0;
  let odd = 0;
  for (let at = start; at < end; at += 16) {
    const a = view.getInt32(at, true);
    const b = view.getInt32(at + 4, true);
    const c = view.getInt32(at + 8, true);
    const d = view.getInt32(at + 12, true);
    even = (even + (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff)) | 0;
    odd = (odd + ((a >> 8) & 0xff00ff) + ((b >> 8) & 0xff00ff) + ((c >> 8) & 0xff00ff) + ((d >> 8) & 0xff00ff)) | 0;
  }
  return (even & 0xffff) + (even >>> 16) + (odd & 0xffff) + (odd >>> 16);
}

export function countBytes(bytes: Uint8Array, counts: (byte: number) => boolean): number {
  let count = 0;
  for (let at = 0; at < bytes.length; at++) if (counts(bytes[at])) count++;
  return count;
}

/** A list of character codes for each length. Applying one makes a flat string in one call, with no `subarray`. */
const codeLists: number[][] = [];

/** The text of a field of a header, up to any NUL. */
export function readText(bytes: Uint8Array, start: number, end: number): string {
  let stop = start;
  let high = 0;
  for (; stop < end && bytes[stop] !== 0; stop++) high |= bytes[stop];
  if (high >= 0x80) return decodeText(bytes, start, stop);
  const codes = (codeLists[stop - start] ??= Array.from(new Uint8Array(stop - start)));
  for (let at = start; at < stop; at++) codes[at - start] = bytes[at];
  return String.fromCharCode.apply(undefined, codes);
}

/** As `readText`, but gives `likely` itself if the field spells it in ASCII. */
export function readLikelyText(bytes: Uint8Array, start: number, end: number, likely: string): string {
  const { length } = likely;
  let i = 0;
  while (i < length && bytes[start + i] === likely.charCodeAt(i) && bytes[start + i] < 0x80) i++;
  return i === length && start + i < end && bytes[start + i] === 0 ? likely : readText(bytes, start, end);
}
