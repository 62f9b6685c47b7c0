// The encodings that Kaitai names and TextDecoder lacks.
import { ValueError } from "./parse-error.js";
import { latin1 } from "./text.js";

const IBM437_HIGH_HALF =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

export function decodeIbm437(bytes: Uint8Array): string {
  return latin1(bytes).replace(/[\x80-\xff]/g, (c) => IBM437_HIGH_HALF[c.charCodeAt(0) - 0x80]);
}

export function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  if (bytes.length % 4 !== 0) throw new ValueError("the text is not valid UTF-32");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) {
    const code = view.getUint32(at, littleEndian);
    if (code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) throw new ValueError("the text is not valid UTF-32");
    text += String.fromCodePoint(code);
  }
  return text;
}
