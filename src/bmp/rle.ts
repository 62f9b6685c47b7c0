// RLE4, RLE8 and RLE24. A run is a count and a value to repeat, or a zero, a count and that many values. A zero and
// less than 3 is an escape, which moves the pen.
import { bgrRow, hasStrayIndex, INDEXED_ROWS } from "./kernels.js";
import { cutShort, OPAQUE, type Raster, type Report, reportStrayIndex, rowStart } from "./raster.js";

const END_OF_LINE = 0;
const END_OF_BITMAP = 1;
const DELTA = 2;
/** Pixels are painted this many at a time. Most runs are shorter, so their length costs no mispredicted branch. */
const GROUP = 8;

/** The next code, and the pixel at which it applies. */
interface Pen {
  at: number;
  x: number;
  row: number;
}

/** Follows the escapes; `takeRuns` moves the pen over the runs between them. Returns the pen if there is no end mark. */
function followEscapes(bytes: Uint8Array, takeRuns: (pen: Pen) => void): Pen | undefined {
  const pen = { at: 0, x: 0, row: 0 };
  for (;;) {
    takeRuns(pen);
    const { at } = pen;
    const escape = bytes[at] === 0 ? bytes[at + 1] : undefined;
    if (escape === END_OF_BITMAP) return undefined;
    if (escape === END_OF_LINE) {
      pen.x = 0;
      pen.row++;
      pen.at += 2;
    } else if (escape === DELTA && at + 4 <= bytes.length) {
      pen.x += bytes[at + 2];
      pen.row += bytes[at + 3];
      pen.at += 4;
    } else return pen;
  }
}

/** What checking has found so far. Each fault is reported once. */
interface Findings {
  painted: number;
  overrun: boolean;
  /** For each byte, whether it holds an index past the palette; undefined if there is none to look for. */
  strays: Uint8Array | undefined;
}

function strayBytes({ bitsPerPixel: bits, colorCount }: Raster): Uint8Array | undefined {
  if (bits > 8 || colorCount >= 2 ** bits) return undefined;
  return new Uint8Array(256).map((_, byte) => Number(Math.max(byte >> (8 - bits), byte % 2 ** bits) >= colorCount));
}

function checkRuns(raster: Raster, pen: Pen, found: Findings, report: Report): void {
  const { bytes, view, width, height, bitsPerPixel: bits, colorCount } = raster;
  const visible = pen.row < height ? width : 0;
  // ImageMagick encodes the padding of an uncompressed row too.
  const allowed = Math.ceil((Math.ceil((visible * bits) / 32) * 32) / bits);
  const valueBytes = (bits + 7) >> 3;
  let { at, x } = pen;
  let { strays } = found;
  while (at + 2 <= bytes.length) {
    let count = bytes[at];
    let values = at + 1;
    let end = values + valueBytes;
    if (count === 0) {
      count = bytes[values++];
      if (count <= DELTA) break;
      end = values + ((count * bits + 7) >> 3);
    }
    if (end > bytes.length) break;
    if (x + count > allowed && !found.overrun) {
      found.overrun = true;
      report("malformed", "some runs lie outside the image, and are clipped", at);
    }
    if (strays !== undefined) {
      let suspect = 0;
      for (let i = values; i < end; i++) suspect |= strays[bytes[i]];
      // An index that is clipped, or in the spare half of a byte, does no harm.
      const shown = suspect && Math.min(count, visible - x, ((end - values) * 8) / bits);
      if (shown > 0 && hasStrayIndex(view, values, shown, bits, colorCount)) {
        strays = found.strays = undefined;
        reportStrayIndex(raster, report, at);
      }
    }
    x += count;
    at = end + (end & 1);
  }
  found.painted += Math.min(x, visible) - Math.min(pen.x, visible);
  pen.at = Math.min(at, bytes.length);
  pen.x = x;
}

/** Follows the codes to their end, in time that depends on them alone. Returns whether they skip any pixel. */
export function checkRle(raster: Raster, report: Report): boolean {
  const { bytes, width, height } = raster;
  const found = { painted: 0, overrun: false, strays: strayBytes(raster) };
  const stopped = followEscapes(bytes, (pen) => checkRuns(raster, pen, found, report));
  if (stopped) {
    const wholeRows = stopped.row + Number(stopped.x >= width);
    if (wholeRows < height) throw cutShort(raster, wholeRows, stopped.at);
    report("truncated", "the pixels have no end-of-bitmap mark", stopped.at);
  }
  return found.painted < width * height;
}

/** Where the row has room, a run is painted in whole groups, and the next run covers what is too much. */
function paintRuns(raster: Raster, pen: Pen, out: Int32Array, background: number): void {
  const { bytes, view, width, height, bitsPerPixel: bits, colors } = raster;
  const paintValues = bits === 24 ? bgrRow : INDEXED_ROWS[bits];
  // RLE4 repeats the two halves of a byte in turn.
  const [high, low] = bits === 4 ? [4, 0xf] : [0, 0xff];
  const start = pen.row < height ? rowStart(raster, pen.row) : 0;
  const rowEnd = pen.row < height ? start + width : 0;
  let { at } = pen;
  let p = Math.min(start + pen.x, rowEnd);
  while (at + 2 <= bytes.length) {
    const count = bytes[at];
    const value = bytes[at + 1];
    if (count !== 0) {
      const to = Math.min(p + count, rowEnd);
      let even = colors[value >> high];
      let odd = colors[value & low];
      if (bits === 24) {
        even = odd = bytes[at + 3] | (bytes[at + 2] << 8) | (value << 16) | OPAQUE;
        at += 2;
      }
      if (to + GROUP > rowEnd) for (let q = p; q < to; q++) out[q] = (q - p) & 1 ? odd : even;
      else {
        for (let q = p; q < to; q += GROUP) {
          out[q] = out[q + 2] = out[q + 4] = out[q + 6] = even;
          out[q + 1] = out[q + 3] = out[q + 5] = out[q + 7] = odd;
        }
      }
      p = to;
      at += 2;
    } else if (value > DELTA) {
      const to = Math.min(p + value, rowEnd);
      const next = at + 2 + (((value * bits + 15) >> 4) << 1);
      // A group takes as many bytes as a pixel has bits.
      const hasRoom = to + GROUP <= rowEnd && next + bits <= bytes.length;
      paintValues(view, at + 2, out, p, hasRoom ? p + ((value + GROUP - 1) & -GROUP) : to, colors);
      p = to;
      at = next;
    } else break;
  }
  for (let q = p; q < Math.min(p + GROUP, rowEnd); q++) out[q] = background;
  pen.at = at;
  pen.x = p - start;
}

/** Paints codes that have been checked. The pixels that they skip must already be `background`. */
export function paintRle(raster: Raster, out: Int32Array, background: number): void {
  followEscapes(raster.bytes, (pen) => paintRuns(raster, pen, out, background));
}
