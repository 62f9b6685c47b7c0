// Loops over every digit or byte.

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

/** Writes the bytes that pairs of digits spell to `out` from `to` on. Returns their sum, or -1 if any is not a digit. */
export function decodePairs(text: Uint8Array, start: number, end: number, out: Uint8Array, to: number): number {
  let sum = 0;
  // A -1 leaves its sign in the pair, so one test at the end serves for all of them.
  let signs = 0;
  for (let at = start; at < end; at += 2) {
    const byte = (DIGITS[text[at]] << 4) | DIGITS[text[at + 1]];
    out[to++] = byte;
    sum += byte;
    signs |= byte;
  }
  return signs < 0 ? -1 : sum;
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
