// A message as people paste it: in hex, as a string with escapes, as a hex dump, or in base64.
import { lookalike } from "../reading/lookalike.js";
import { plainText } from "../reading/plain-text.js";
import { decodeText, latin1Bytes } from "../reading/text.js";
import { type Input, toBytes } from "../runtime/input.js";
import { ParseError } from "../runtime/parse-error.js";
import { quote } from "../runtime/text.js";
import { fitDns } from "./fit.js";
import { fromHexDump } from "./hex-dump.js";
import { fromBase16 } from "./zone-text.js";

/** Twenty times the dump of the longest message. Taking text apart costs many times its size. */
const MOST_CHARACTERS = 2 ** 23;

/** What may stand around the digits, and means nothing. */
const SURROUNDINGS = [
  // Comments, in C, in a shell and as drill writes them.
  /\/\*[^]{0,200}?\*\/|(?:^|\s)\/\/.*|[#;].*/g,
  // Declarations, as Wireshark's "C Arrays" and `xxd -i` write them.
  /^[ \w]{1,200}\[\d*\] *=|^unsigned int \w+ = \d+/gm,
  /<Buffer /g,
];

function fromHex(text: string): Uint8Array | undefined {
  const bare = SURROUNDINGS.reduce((rest, pattern) => rest.replace(pattern, " "), text);
  if (/[^\da-fx\s,:.\-"'[\]{}<>]/i.test(bare)) return undefined;
  const words = bare.match(/[\da-fx]+/gi) ?? [];
  const digits = words.map((word) => word.replace(/^0x(.)$/i, "0$1").replace(/^0x/i, ""));
  if (digits.length === 0 || digits.some((word) => /x/i.test(word))) return undefined;
  const all = digits.join("");
  // A terminal or a mail program may have wrapped a line in the middle of a byte.
  const odd = /^[\da-f\r\n]+$/i.test(text) ? [all].find(isOdd) : digits.find(isOdd);
  if (odd === undefined) return fromBase16(all);
  throw new ParseError("malformed", `the hex has an odd number of digits in ${quote(odd)}`);
}

function isOdd({ length }: string): boolean {
  return length % 2 === 1;
}

const ESCAPED: Partial<Record<string, string>> = { a: "\x07", b: "\b", t: "\t", n: "\n", v: "\v", f: "\f", r: "\r" };

function unescaped(escape: string): string {
  if (/^x../.test(escape)) return String.fromCharCode(parseInt(escape.slice(1), 16));
  return /^[0-7]/.test(escape) ? String.fromCharCode(parseInt(escape, 8)) : (ESCAPED[escape] ?? escape);
}

/** Python's `b'…'`, Wireshark's "Escaped String" in its quoted lines, or the escapes with no quotes. */
function fromEscapes(text: string): Uint8Array | undefined {
  if (!/\\x[\da-f]{2}/i.test(text) || /[^\t-~]/.test(text)) return undefined;
  const lines = text.split(/[\r\n]+/).map((line) => line.trim());
  const content = lines.map((line) => /^b?(["'])(.*)\1 ?[\\;+]?$/.exec(line)?.[2] ?? line.replaceAll(" \\x", "\\x"));
  return latin1Bytes(content.join("").replace(/\\(x[\da-fA-F]{2}|[0-7]{1,3}|.)/g, (_, escape) => unescaped(escape)));
}

/** Either alphabet, alone or as the `dns` parameter of a DNS-over-HTTPS URL. */
function fromBase64(text: string): Uint8Array | undefined {
  const given = /(?:^|[?&])dns=([\w-]+)/.exec(text)?.[1] ?? text.replace(/^["']|["']$|[\r\n]/g, "");
  const digits = /^([\w+/-]+)={0,2}$/.exec(given)?.[1];
  if (digits === undefined || digits.length % 4 === 1) return undefined;
  return latin1Bytes(atob(digits.replaceAll("-", "+").replaceAll("_", "/")));
}

function fromText(pasted: string): Uint8Array {
  if (pasted.length > MOST_CHARACTERS)
    throw new ParseError(
      "limit",
      `the input is text of more than ${MOST_CHARACTERS} characters, too long for pasted DNS`,
    );
  const text = pasted.trim();
  if (text === "") return new Uint8Array(0);
  const bytes = fromHexDump(text) ?? fromEscapes(text) ?? fromHex(text);
  if (bytes) return bytes;
  // Any word is base64, and so is hex with a slip in it.
  const decoded = fromBase64(text);
  if (decoded && fitDns(decoded) !== "no") return decoded;
  const reason = `${quote(text)} does not spell one in hex, as a hex dump or in base64`;
  throw new ParseError("malformed", `the input seems to be plain text, not a DNS message: ${reason}`);
}

/** A quick look. The counts in a header hold a small number or two zeros in a row, and text, even in UTF-16, does not. */
function mayBeText(bytes: Uint8Array): boolean {
  for (let at = 1; at < bytes.length && at < 16; at++) {
    if (bytes[at] < 9 && (bytes[at] !== 0 || bytes[at - 1] === 0)) return false;
  }
  return bytes.length >= 16;
}

/** The bytes of the input, or those that it spells if it is text. */
export function wireBytes(input: Input | string): Uint8Array {
  if (typeof input === "string") return fromText(input);
  const bytes = toBytes(input);
  return mayBeText(bytes) && lookalike(bytes) === "plain text" ? fromText(decodeText(plainText(bytes).bytes)) : bytes;
}
