import { latin1, utf8 } from "../runtime/text.js";

/** Text whose encoding the file does not state: UTF-8 where that is valid, else Latin-1. */
export function decodeText(bytes: Uint8Array, start = 0, end = bytes.length): string {
  return utf8(bytes, start, end) ?? latin1(bytes, start, end);
}

/** The reverse of `latin1`. */
export function latin1Bytes(text: string): Uint8Array {
  return Uint8Array.from(text, (char) => char.charCodeAt(0));
}

/** "1 record", "2 records". */
export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}
