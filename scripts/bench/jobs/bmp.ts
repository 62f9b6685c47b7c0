import { contender, digestOf, floor, type Job, library, peer, random } from "../job.js";

const [WIDTH, HEIGHT] = [3001, 2000];
const OUTPUT_BYTES = WIDTH * HEIGHT * 4;
const [RLE8, RLE4, BITFIELDS] = [1, 2, 3];

interface Layout {
  readonly bits: number;
  readonly compression?: number;
  /** Red, green, blue and alpha. With alpha the header is a V5 one. */
  readonly masks?: readonly number[];
}

function file({ bits, compression = 0, masks = [] }: Layout, pixels: Uint8Array): Uint8Array {
  const headerBytes = masks.length === 4 ? 124 : 40;
  const palette = 14 + Math.max(headerBytes, 40 + masks.length * 4);
  const colors = bits <= 8 ? 2 ** bits : 0;
  const head = Buffer.alloc(palette + colors * 4);
  head.write("BM");
  const fileHeader = [head.length + pixels.length, 0, head.length];
  const header = [headerBytes, WIDTH, HEIGHT, 1 | (bits << 16), compression, pixels.length, 0, 0, colors, 0, ...masks];
  [...fileHeader, ...header].forEach((value, i) => head.writeUInt32LE(value, 2 + i * 4));
  const next = random(bits);
  for (let i = 0; i < colors; i++) head.writeUInt32LE(Math.floor(next() * 2 ** 24), palette + i * 4);
  return Buffer.concat([head, pixels]);
}

/** Like a channel of a photograph, from 0 up to 1: broad shapes, finer detail and some grain. */
function tone(x: number, y: number, channel: number, grain: number): number {
  const shapes = Math.sin(x / (310 + 70 * channel) + channel) * Math.cos(y / (230 - 40 * channel));
  return 0.5 + 0.35 * shapes + 0.1 * Math.sin((x + 2 * y) / 17) + 0.08 * (grain - 0.5);
}

function photograph(layout: Layout): Uint8Array {
  const { bits, masks = bits === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff] } = layout;
  const next = random(bits);
  const stride = Math.ceil((WIDTH * bits) / 32) * 4;
  const pixels = Buffer.alloc(stride * HEIGHT);
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) {
      const at = y * stride + ((x * bits) >> 3);
      if (bits <= 8) pixels[at] |= Math.floor(tone(x, y, 0, next()) * 2 ** bits) << (8 - bits - ((x * bits) & 7));
      else {
        const word = masks.reduce((sum, mask, c) => sum + (((tone(x, y, c, next()) * mask) & mask) >>> 0), 0);
        pixels.writeUIntLE(word, at, bits / 8);
      }
    }
  }
  return file(layout, pixels);
}

/** Like a map or a screenshot: wide flat areas, short runs at their edges, and stretches of detail stored as they are. */
function drawing(layout: Layout): Uint8Array {
  const { bits } = layout;
  const next = random(bits);
  const below = (limit: number): number => Math.floor(next() * limit);
  const codes: number[] = [];
  for (let y = 0; y < HEIGHT; y++) {
    for (let left = WIDTH; left > 0;) {
      const kind = next();
      const count = Math.min(left, 1 + below(kind < 0.1 ? 120 : kind < 0.8 ? 8 : 24));
      if (kind < 0.8 || count < 3) codes.push(count, bits === 4 ? below(16) * 0x11 : below(256));
      else {
        codes.push(0, count, ...Array.from({ length: Math.ceil((count * bits) / 8) }, () => below(256)));
        if (codes.length % 2) codes.push(0);
      }
      left -= count;
    }
    codes.push(0, y < HEIGHT - 1 ? 0 : 1);
  }
  return file(layout, Uint8Array.from(codes));
}

type Rgba = Uint8Array | Uint8ClampedArray;

function contendersFor({ bits }: Layout): Job["contenders"] {
  // The peers widen a 5-bit channel by a shift, so their white is 248. The bits that the file holds must agree.
  const digest = (rgba: Rgba): string => digestOf(bits === 16 ? rgba.map((level: number) => level >> 3) : rgba);
  return {
    async unbyte() {
      const { parseBmp } = await library();
      return contender((input) => parseBmp(input).toRgba(), digest);
    },
    async into() {
      const { parseBmp } = await library();
      const into = new Uint8ClampedArray(OUTPUT_BYTES);
      return contender((input) => parseBmp(input).toRgba({ into }), digest);
    },
    async bmpimagejs() {
      const { decode } = await peer<{ decode(data: ArrayBufferLike): { pixels: Uint8ClampedArray } }>("bmpimagejs");
      return contender((input) => decode(input.buffer).pixels, digest);
    },
    async "@cwasm/nsbmp"() {
      const { decode } = await peer<{ decode(data: Buffer): { data: Uint8ClampedArray } }>("@cwasm/nsbmp");
      return contender((input) => decode(input).data, digest);
    },
    async "bmp-js"() {
      const { default: bmp } = await peer<{ default: { decode(data: Buffer): { data: Buffer } } }>("bmp-js");
      return contender(
        (input) => bmp.decode(input).data,
        // It gives alpha, blue, green and red, with alpha 0. Putting that right is not timed.
        (data) => digest(data.swap32().map((byte, i) => (i % 4 === 3 ? 255 : byte))),
      );
    },
    floor: floor(OUTPUT_BYTES),
  };
}

/** `misreadBy` names the peers that refuse such a file or give wrong pixels. */
const PATHS: readonly (Layout & { readonly name: string; readonly misreadBy?: readonly string[] })[] = [
  { name: "1-bit", bits: 1 },
  { name: "4-bit", bits: 4 },
  { name: "8-bit", bits: 8 },
  { name: "16-bit 555", bits: 16 },
  { name: "16-bit 565", bits: 16, compression: BITFIELDS, masks: [0xf800, 0x7e0, 0x1f], misreadBy: ["bmp-js"] },
  { name: "24-bit", bits: 24 },
  { name: "32-bit", bits: 32 },
  {
    name: "32-bit with BGRA masks",
    bits: 32,
    compression: BITFIELDS,
    masks: [0xff0000, 0xff00, 0xff, 0xff000000],
    misreadBy: ["bmp-js"],
  },
  {
    name: "32-bit with ABGR masks",
    bits: 32,
    compression: BITFIELDS,
    masks: [0xff000000, 0xff0000, 0xff00, 0xff],
    misreadBy: ["bmp-js"],
  },
  { name: "RLE4", bits: 4, compression: RLE4, misreadBy: ["bmp-js"] },
  { name: "RLE8", bits: 8, compression: RLE8, misreadBy: ["bmp-js"] },
];

export const jobs: Job[] = PATHS.map(({ name, misreadBy = [], ...layout }) => ({
  name: `BMP ${WIDTH}×${HEIGHT} to RGBA, ${name}`,
  target: 1.5,
  native: "Pillow",
  input: () => (layout.compression === RLE4 || layout.compression === RLE8 ? drawing(layout) : photograph(layout)),
  outputBytes: OUTPUT_BYTES,
  contenders: Object.fromEntries(Object.entries(contendersFor(layout)).filter(([key]) => !misreadBy.includes(key))),
}));
