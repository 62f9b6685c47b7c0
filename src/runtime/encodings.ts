// The encodings that Kaitai names and TextDecoder lacks.
import { checkLength, decode, invalidText, latin1 } from "./text.js";

const IBM437_HIGH_HALF =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

export function decodeIbm437(bytes: Uint8Array): string {
  return latin1(bytes).replace(/[\x80-\xff]/g, (c) => IBM437_HIGH_HALF[c.charCodeAt(0) - 0x80]);
}

const LATIN10_FROM_A1 =
  "ĄąŁ€„Š§š©Ș«Ź\u00adźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ";

/** ISO-8859-16, which Node's `TextDecoder` lacks. */
export function decodeLatin10(bytes: Uint8Array): string {
  return latin1(bytes).replace(/[\xa1-\xff]/g, (c) => LATIN10_FROM_A1[c.charCodeAt(0) - 0xa1]);
}

export function decodeUtf32(bytes: Uint8Array, littleEndian: boolean, lenient = false): string {
  checkLength(bytes.length);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) {
    const code = at + 4 <= bytes.length ? view.getUint32(at, littleEndian) : Infinity;
    const valid = code < 0xd800 || (code >= 0xe000 && code <= 0x10ffff);
    if (!valid && !lenient) throw invalidText("UTF-32");
    text += valid ? String.fromCodePoint(code) : "\ufffd";
  }
  return text;
}

// Where the encoding's name gives no byte order, the text's mark does, and is no part of it. With no mark the text is
// little-endian, as it is to browsers, and to Python on any common machine.

export function decodeMarkedUtf16(bytes: Uint8Array, lenient = false): string {
  const bigEndian = bytes[0] === 0xfe && bytes[1] === 0xff;
  return decode(bytes, bigEndian ? "UTF-16BE" : "UTF-16LE", lenient).replace(/^\ufeff/, "");
}

export function decodeMarkedUtf32(bytes: Uint8Array, lenient = false): string {
  const bigEndian = [0, 0, 0xfe, 0xff].every((byte, i) => bytes[i] === byte);
  return decodeUtf32(bytes, !bigEndian, lenient).replace(/^\ufeff/, "");
}
