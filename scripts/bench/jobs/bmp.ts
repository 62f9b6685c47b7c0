import { contender, digestOf, floor, type Job, library, peer, random } from "../job.js";

const [WIDTH, HEIGHT] = [3001, 2000];
const OUTPUT_BYTES = WIDTH * HEIGHT * 4;

/** Noise under a 40-byte header. */
function noise(bitsPerPixel: 8 | 24): Uint8Array {
  const next = random(bitsPerPixel);
  const start = 54 + (bitsPerPixel === 8 ? 256 * 4 : 0);
  const bytes = Buffer.alloc(start + Math.ceil((WIDTH * bitsPerPixel) / 32) * 4 * HEIGHT);
  bytes.write("BM");
  const fields = [bytes.length, 0, start, 40, WIDTH, HEIGHT, 1 | (bitsPerPixel << 16)];
  fields.forEach((value, i) => bytes.writeUInt32LE(value, 2 + i * 4));
  for (let at = 54; at < bytes.length; at++) bytes[at] = at < start && at % 4 === 1 ? 0 : next() * 256;
  return bytes;
}

const contenders: Job["contenders"] = {
  async unbyte() {
    const { parseBmp } = await library();
    return contender((input) => parseBmp(input).toRgba(), digestOf);
  },
  async bmpimagejs() {
    const { decode } = await peer<{ decode(data: ArrayBufferLike): { pixels: Uint8ClampedArray } }>("bmpimagejs");
    return contender((input) => decode(input.buffer).pixels, digestOf);
  },
  async "@cwasm/nsbmp"() {
    const { decode } = await peer<{ decode(data: Buffer): { data: Uint8ClampedArray } }>("@cwasm/nsbmp");
    return contender((input) => decode(input).data, digestOf);
  },
  async "bmp-js"() {
    const { default: bmp } = await peer<{ default: { decode(data: Buffer): { data: Buffer } } }>("bmp-js");
    return contender(
      (input) => bmp.decode(input).data,
      // It gives alpha, blue, green and red, with alpha 0. Putting that right is not timed.
      (data) => digestOf(data.swap32().map((byte, i) => (i % 4 === 3 ? 255 : byte))),
    );
  },
  floor: floor(OUTPUT_BYTES),
};

export const jobs: Job[] = ([24, 8] as const).map((bitsPerPixel) => ({
  name: `BMP ${WIDTH}×${HEIGHT} to RGBA, ${bitsPerPixel}-bit`,
  target: 1.3,
  input: () => noise(bitsPerPixel),
  outputBytes: OUTPUT_BYTES,
  contenders,
}));
