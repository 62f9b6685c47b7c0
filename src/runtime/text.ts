import { isError, isOverflow } from "./input.js";
import { ValueError } from "./parse-error.js";
import { textDecoder } from "./platform.js";

let strictUtf8: TextDecoder | undefined;

/** Each byte as the code point of the same number. `TextDecoder` cannot do this: its "latin1" is windows-1252. */
export function latin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start > 24) return longLatin1(bytes, start, end);
  let text = "";
  let at = start;
  for (; at + 4 <= end; at += 4) text += String.fromCharCode(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]);
  for (; at < end; at++) text += String.fromCharCode(bytes[at]);
  return text;
}

/** The longest string that V8 can hold; other engines hold more. */
const MAX_TEXT_BYTES = 2 ** 29 - 24;
/** Few enough arguments for any engine's stack. */
const CODES_A_CALL = 8192;

export function checkLength(length: number): void {
  if (length > MAX_TEXT_BYTES) throw new ValueError(`a text of ${length} bytes is too long for a string`, "limit");
}

function longLatin1(bytes: Uint8Array, start: number, end: number): string {
  checkLength(end - start);
  let text = "";
  for (let at = start; at < end; at += CODES_A_CALL) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, Math.min(at + CODES_A_CALL, end)));
  }
  return text;
}

/** The text, if the bytes are valid UTF-8. */
export function utf8(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start <= 64) {
    let high = 0;
    for (let at = start; at < end; at++) high |= bytes[at];
    if (high < 0x80) return latin1(bytes, start, end);
  }
  checkLength(end - start);
  strictUtf8 ??= textDecoder("utf-8", { fatal: true, ignoreBOM: true });
  try {
    return strictUtf8.decode(decodable(bytes.subarray(start, end)));
  } catch (error) {
    if (!isError(error, "TypeError")) throw error;
    return undefined;
  }
}

/** Browsers refuse to decode memory that is shared or resizable, with the same kind of error as for invalid text. */
function decodable(bytes: Uint8Array): Uint8Array {
  // A shared buffer has no such member.
  return (bytes.buffer as { resizable?: boolean }).resizable === false ? bytes : bytes.slice();
}

export function invalidText(encoding: string): ValueError {
  return new ValueError(`the text is not valid ${encoding}; with --lenient, a generated reader replaces such bytes`);
}

/** Decodes UTF-8, refusing invalid bytes. */
export function decodeUtf8(bytes: Uint8Array): string {
  const text = utf8(bytes, 0, bytes.length);
  if (text === undefined) throw invalidText("UTF-8");
  return text;
}

const decoders = /* @__PURE__ */ new Map<string, TextDecoder>();

/** The text, if the bytes are valid or the decoding is `lenient`. An encoding that is not known is a `RangeError`. */
export function decodeIfValid(bytes: Uint8Array, encoding: string, lenient = false): string | undefined {
  checkLength(bytes.length);
  const key = lenient ? `~${encoding}` : encoding;
  const decoder = decoders.get(key) ?? textDecoder(encoding, { fatal: !lenient, ignoreBOM: true });
  try {
    // Without `stream`, some Node 20 releases decode windows-1252 as Latin-1.
    const text = decoder.decode(decodable(bytes), { stream: true }) + decoder.decode();
    decoders.set(key, decoder);
    return text;
  } catch (error) {
    decoders.delete(key);
    if (!isError(error, "TypeError")) throw error;
    return undefined;
  }
}

/** Decodes any encoding that `TextDecoder` knows. Invalid bytes are refused or, if `lenient`, become U+FFFD. */
export function decode(bytes: Uint8Array, encoding: string, lenient = false): string {
  let text: string | undefined;
  try {
    text = decodeIfValid(bytes, encoding, lenient);
  } catch (error) {
    if (!isError(error, "RangeError") || isOverflow(error)) throw error;
    throw new ValueError(`the text encoding ${encoding} is not known`, "unsupported");
  }
  if (text === undefined) throw invalidText(encoding);
  return text;
}

/** Text from a file in quotes, short and with nothing in it that a terminal would act on, for a message. */
export function quote(text: string): string {
  const shown = JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
  return shown.replace(/[\p{Cc}\p{Bidi_Control}]/gu, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A number as `0x` and upper-case digits, at least `digits` of them. */
export function hex(value: number | bigint, digits = 1): string {
  return `${value < 0 ? "-" : ""}0x${(value < 0 ? -value : value).toString(16).toUpperCase().padStart(digits, "0")}`;
}

/** Bytes as pairs of digits, such as `4D 5A`. */
export function hexBytes(bytes: ArrayLike<number>): string {
  return Array.from(bytes, (byte) => hex(byte, 2).slice(2)).join(" ");
}
