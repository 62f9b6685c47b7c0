// OS/2's Huffman 1D, which is Group 3 fax coding: each row is runs of white and black in turn, white first.
import { CODE_BITS, codeTables, MAKE_UP } from "./huffman-codes.js";
import { cutShort, pixelError, type Raster, type Report, reportStrayIndex, rowStart } from "./raster.js";

/** An end-of-line code is 11 zeros, or more as fill, and a one. */
function isEol(next: number): boolean {
  return next >> (CODE_BITS - 11) === 0;
}

/** The `CODE_BITS` bits from position `bit`, highest first, with zeros past the end. */
function peek(bytes: Uint8Array, bit: number): number {
  const at = Math.floor(bit / 8);
  const window = ((bytes[at] ?? 0) << 16) | ((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0);
  return (window >> (24 - CODE_BITS - (bit & 7))) & ((1 << CODE_BITS) - 1);
}

/** The position after the next one bit, or past the end if there is none. */
function afterNextOne(bytes: Uint8Array, bit: number): number {
  while (bit < bytes.length * 8 && peek(bytes, bit) === 0) bit += CODE_BITS;
  return bit + Math.clz32(peek(bytes, bit)) - (32 - CODE_BITS) + 1;
}

/** Follows the codes of every row. With `out` it paints them; without, it takes time in proportion to the codes alone. */
export function walkHuffman(raster: Raster, report: Report, out?: Int32Array): void {
  const { bytes, width, height, colors, colorCount } = raster;
  const tables = codeTables();
  const end = bytes.length * 8;
  let [bit, hasEols, misfit, stray] = [0, false, false, false];
  const reportMisfit = (at: number): void => {
    if (!misfit) report("malformed", "the runs of some rows do not add up to the width", at);
    misfit = true;
  };
  for (let row = 0; row < height; row++) {
    const [from, start] = [rowStart(raster, row), bit];
    while (bit <= end && isEol(peek(bytes, bit))) bit = afterNextOne(bytes, bit);
    const lacksEol = hasEols && bit === start;
    hasEols ||= bit > start;
    for (let x = 0, color = 0, run = 0; x < width || run >= MAKE_UP;) {
      const at = Math.min(Math.floor(bit / 8), bytes.length);
      const next = peek(bytes, bit);
      const code = tables[color][next];
      const reach = isEol(next) ? afterNextOne(bytes, bit) : bit + (code & 0xf || CODE_BITS);
      if (reach > end) throw cutShort(raster, row, at);
      if (isEol(next)) {
        reportMisfit(at);
        out?.fill(colors[0], from + x, from + width);
        break;
      }
      if (code === 0) throw pixelError(raster, "malformed", `row ${row + 1} has bits that are no Huffman code`, at);
      bit = reach;
      run = code >> 4;
      if (lacksEol || x + run > width) reportMisfit(at);
      if (!stray && run > 0 && color >= colorCount) {
        stray = true;
        reportStrayIndex(raster, report, at);
      }
      const to = Math.min(x + run, width);
      if (out) for (let p = from + x; p < from + to; p++) out[p] = colors[color];
      x = to;
      if (run < MAKE_UP) color ^= 1;
    }
  }
}
