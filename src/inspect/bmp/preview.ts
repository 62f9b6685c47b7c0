import type { BmpImage } from "../../index.js";
import { type Html, leftOut, markup } from "../preview/html.js";
import { dataUrl, pngUrl } from "../preview/picture.js";
import { sizeText } from "../text.js";

const LONGEST_SIDE = 1024;
/** A smaller image is enlarged to about this height, with its pixels kept sharp. */
const SHOWN_HEIGHT = 320;
const MOST_EMBEDDED_BYTES = 8 * 2 ** 20;

/** Averages each square of `step` pixels a side. */
function shrink(rgba: Uint8ClampedArray, width: number, height: number, step: number): Uint8ClampedArray {
  const across = Math.ceil(width / step);
  const sums = new Float64Array(across * Math.ceil(height / step) * 4);
  const counts = new Uint32Array(sums.length / 4);
  for (let y = 0, from = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const to = Math.floor(y / step) * across + Math.floor(x / step);
      counts[to]++;
      for (let c = 0; c < 4; c++) sums[to * 4 + c] += rgba[from++];
    }
  }
  return Uint8ClampedArray.from(sums, (sum, i) => sum / counts[i >> 2]);
}

function picture(url: string, { width, height }: BmpImage): Html {
  const zoom = Math.floor(Math.min(SHOWN_HEIGHT / height, (2 * SHOWN_HEIGHT) / width));
  return markup`<img class="picture ${zoom > 1 && "small"}" src="${url}" alt="The image" ${zoom > 1 && markup`width="${width * zoom}"`}>`;
}

export function bmp(image: BmpImage): Html {
  const { width, height, embedded, compression } = image;
  if (embedded && embedded.length > MOST_EMBEDDED_BYTES)
    return leftOut(`The embedded image, of ${sizeText(embedded.length)}, is left out.`);
  if (embedded) return picture(dataUrl(`image/${compression}`, embedded), image);
  const step = Math.ceil(Math.max(width, height) / LONGEST_SIDE);
  const url = pngUrl(Math.ceil(width / step), Math.ceil(height / step), shrink(image.toRgba(), width, height, step));
  return markup`${picture(url, image)}${step > 1 && leftOut(`Scaled down to 1/${step}.`)}`;
}
