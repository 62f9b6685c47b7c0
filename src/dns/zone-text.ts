// How zone files write labels, strings and bytes.
import { latin1 } from "../runtime/text.js";

function escape(char: string): string {
  return char > " " && char <= "~" ? `\\${char}` : `\\${String(char.charCodeAt(0)).padStart(3, "0")}`;
}

const LABEL_ESCAPES = /["().;\\@$]|[^!-~]/g;
const STRING_ESCAPES = /["\\]|[^ -~]/g;

const ESCAPED_IN_LABEL = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(String.fromCharCode(byte).search(LABEL_ESCAPES) === 0),
);

/** An array for each length of a label and its dot, so that one call makes the string, with no pieces to join. */
const CODES = /* @__PURE__ */ Array.from({ length: 65 }, (_, length) => Array.from({ length }, () => 0));
const DOT = 0x2e;

/** Bytes as one word, with no quotes. */
export function unquoted(bytes: Uint8Array): string {
  return latin1(bytes).replace(LABEL_ESCAPES, escape);
}

/** A label of up to 63 bytes, and then a dot if `dotted`. */
export function labelText(bytes: Uint8Array, start: number, end: number, dotted: boolean): string {
  const length = end - start;
  const codes = CODES[dotted ? length + 1 : length];
  let escaped = 0;
  for (let i = 0; i < length; i++) escaped |= ESCAPED_IN_LABEL[(codes[i] = bytes[start + i])];
  if (escaped) return unquoted(bytes.subarray(start, end)) + (dotted ? "." : "");
  if (dotted) codes[length] = DOT;
  return String.fromCharCode.apply(undefined, codes);
}

/** A name with its last dot. */
export function absolute(name: string): string {
  return name === "." ? name : `${name}.`;
}

/** Bytes, or text with a character for each byte, in quotes. */
export function quoted(bytes: Uint8Array | string): string {
  return `"${(typeof bytes === "string" ? bytes : latin1(bytes)).replace(STRING_ESCAPES, escape)}"`;
}

export function base16(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The inverse of `base16`, for digits that have been checked. */
export function fromBase16(digits: string): Uint8Array {
  return Uint8Array.from({ length: digits.length / 2 }, (_, at) => parseInt(digits.slice(2 * at, 2 * at + 2), 16));
}

/** RFC 4648's extended hex alphabet, which is that of `toString(32)`, with no padding. */
export function base32hex(bytes: Uint8Array): string {
  let text = "";
  for (let bit = 0; bit < bytes.length * 8; bit += 5) {
    const pair = (bytes[bit >> 3] << 8) | (bytes[(bit >> 3) + 1] ?? 0);
    text += ((pair >> (11 - (bit & 7))) & 31).toString(32);
  }
  return text;
}

export function base64(bytes: Uint8Array): string {
  return btoa(latin1(bytes));
}

/** Seconds since 1970 as YYYYMMDDHHMMSS, in UTC. */
export function timeText(seconds: number): string {
  return new Date(seconds * 1000).toISOString().replace(/\.000|\D/g, "");
}
