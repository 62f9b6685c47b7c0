import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { python, run, type Sample, sha256 } from "../tools.js";

/** An odd width, so that every depth needs row padding. */
const [WIDTH, HEIGHT] = [19, 11];

const WRITE_SOURCES = `
import struct, numpy as np
from PIL import Image, ImageCms
y, x = np.mgrid[:${HEIGHT}, :${WIDTH}]
picture = Image.fromarray(np.dstack([x * 14, y * 25, (x // 4 + y // 3) % 2 * 255, 255 - x * y]).astype("u1"))
picture.save("rgba.png")
picture.convert("RGB").save("rgb.png")
picture.convert("RGB").save("rgb.jpg")
picture.convert("RGB").quantize(7).save("packed.dib")
picture.convert("L").save("grey8.bmp", dpi=(300, 150))
profile = bytearray(ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes())
profile[24:36] = struct.pack(">6H", 2000, 1, 1, 0, 0, 0)
open("srgb.icc", "wb").write(profile)
`;

// No tool here writes Huffman or embedded images, so their payloads are given a header.
const WRITE_WRAPPED = `
import hashlib, io, json, struct, numpy as np
from PIL import Image
def wrap(name, length, width, height, bits, compression, palette, data):
    header = struct.pack("<IiiHHII", length, width, height, 1, bits, compression, len(data)).ljust(length, b"\\0")
    start = 14 + length + len(palette)
    open(name, "wb").write(b"BM" + struct.pack("<III", start + len(data), 0, start) + header + palette + data)
wrap("embedded-png.bmp", 124, ${WIDTH}, ${HEIGHT}, 0, 5, b"", open("rgb.png", "rb").read())
wrap("embedded-jpeg.bmp", 40, ${WIDTH}, ${HEIGHT}, 0, 4, b"", open("rgb.jpg", "rb").read())

# These rows take every code of both colours.
black = np.array([np.arange(2623) >= 64 * (row % 41) + row for row in range(64)])
tiff = io.BytesIO()
Image.fromarray(black[::-1].copy()).save(tiff, "TIFF", compression="group3")
tags = Image.open(tiff).tag_v2
(start,), (size,) = tags[273], tags[279]
wrap("huffman.bmp", 64, 2623, 64, 1, 3, bytes([255, 255, 255, 0, 0, 0, 0, 0]), tiff.getvalue()[start:start + size])
print(json.dumps(hashlib.sha256(np.array([[255] * 4, [0, 0, 0, 255]], "u1")[black * 1].tobytes()).hexdigest()))
`;

const READ = `
import hashlib, json, sys
from PIL import Image
print(json.dumps(hashlib.sha256(Image.open(sys.argv[1]).convert("RGBA").tobytes()).hexdigest()))
`;

// Pillow, ImageMagick and FFmpeg each round narrow channels their own way.
const READ_16 = `
import hashlib, json, struct, sys, numpy as np
data = open(sys.argv[1], "rb").read()
start, = struct.unpack_from("<I", data, 10)
words = np.frombuffer(data, "<u2", offset=start).reshape(${HEIGHT}, -1)[::-1, :${WIDTH}].astype(float)
planes = [np.rint((words.astype(int) & mask) / mask * 255) if mask else words * 0 + 255 for mask in map(int, sys.argv[2:])]
print(json.dumps(hashlib.sha256(np.dstack(planes).astype("u1").tobytes()).hexdigest()))
`;

const ORACLES = {
  Pillow: (file: string) => python<string>(READ, file),
  ImageMagick: (file: string) => sha256(run("convert", [file, "-depth", "8", "rgba:-"])),
};

type Layout = readonly [version: string, bitsPerPixel: number, compression: string];

function sample(file: string, madeWith: string, oracle: string, layout: Layout, more: object): Sample {
  const [version, bitsPerPixel, compression] = layout;
  return { file, madeWith, oracle, expect: { width: WIDTH, height: HEIGHT, version, bitsPerPixel, compression, ...more } };
}

function readBy(oracle: keyof typeof ORACLES, file: string, madeWith: string, layout: Layout, more = {}): Sample {
  return sample(file, madeWith, oracle, layout, { rgba: ORACLES[oracle](file), ...more });
}

function scaled(file: string, madeWith: string, layout: Layout, masks: readonly number[]): Sample {
  const rgba = python<string>(READ_16, file, ...masks.map(String));
  return sample(file, madeWith, "numpy, as round(v × 255 / (2^n − 1))", layout, { rgba });
}

function embedded(kind: string, source: string, version: string): Sample {
  const more = { embedded: sha256(readFileSync(source)) };
  return sample(`embedded-${kind}.bmp`, "Pillow, under a header", "the file that was embedded", [version, 0, kind], more);
}

function writeWithTools(): void {
  const convert = (line: string): Buffer => run("convert", line.split(" "));
  convert("rgb.png -monochrome bmp3:mono.bmp");
  convert("rgb.png -colors 12 -compress none bmp3:palette4.bmp");
  convert("rgb.png +dither -colors 20 -compress rle bmp3:rle8.bmp");
  convert("rgb.png bmp2:core24.bmp");
  convert("rgba.png rgba32.bmp");
  convert("rgba.png -define bmp:subtype=ARGB4444 argb4444.bmp");
  convert("rgb.png -profile srgb.icc profile.bmp");
  for (const [format, file] of Object.entries({ rgb555le: "rgb555", rgb565le: "rgb565", bgr24: "rgb24" }))
    run("ffmpeg", ["-i", "rgb.png", "-sws_flags", "bitexact", "-pix_fmt", format, `${file}.bmp`]);
  writeFileSync("core8.bmp", run("ppmtobmp", ["-os2", "-bpp=8"], convert("rgb.png ppm:-")));
}

export function makeSamples(): Sample[] {
  python(WRITE_SOURCES);
  writeWithTools();
  const huffman = { width: 2623, height: 64, rgba: python<string>(WRITE_WRAPPED) };
  const samples = [
    readBy("Pillow", "mono.bmp", "ImageMagick", ["info", 1, "none"]),
    readBy("Pillow", "palette4.bmp", "ImageMagick", ["info", 4, "none"]),
    readBy("ImageMagick", "grey8.bmp", "Pillow", ["info", 8, "none"], { resolution: { x: 11811, y: 5906 } }),
    readBy("Pillow", "packed.dib", "Pillow", ["info", 8, "none"]),
    readBy("Pillow", "core8.bmp", "Netpbm", ["core", 8, "none"]),
    readBy("Pillow", "rle8.bmp", "ImageMagick", ["info", 8, "rle8"]),
    scaled("rgb555.bmp", "FFmpeg", ["info", 16, "none"], [0x7c00, 0x3e0, 0x1f, 0]),
    scaled("rgb565.bmp", "FFmpeg", ["info", 16, "bitfields"], [0xf800, 0x7e0, 0x1f, 0]),
    scaled("argb4444.bmp", "ImageMagick", ["v5", 16, "bitfields"], [0xf00, 0xf0, 0xf, 0xf000]),
    readBy("Pillow", "rgb24.bmp", "FFmpeg", ["info", 24, "none"]),
    readBy("Pillow", "core24.bmp", "ImageMagick", ["core", 24, "none"]),
    readBy("Pillow", "profile.bmp", "ImageMagick", ["v5", 24, "none"], { profile: sha256(readFileSync("srgb.icc")) }),
    readBy("Pillow", "rgba32.bmp", "ImageMagick", ["v5", 32, "bitfields"]),
    sample("huffman.bmp", "libtiff, under a header", "the rows that were encoded", ["os2-v2", 1, "huffman"], huffman),
    embedded("png", "rgb.png", "v5"),
    embedded("jpeg", "rgb.jpg", "info"),
  ];
  for (const source of ["rgba.png", "rgb.png", "rgb.jpg", "srgb.icc"]) rmSync(source);
  return samples;
}
