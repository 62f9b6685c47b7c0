// The meaning of the bitmap header, and whether its fields agree.
import { Bmp, type BmpBitmapHeader, BmpCompression as Method } from "../../generated/bmp.js";
import type { Reading } from "../reading/reading.js";
import { plural } from "../reading/text.js";
import { amend, ParseError } from "../runtime/parse-error.js";
import { Stream } from "../runtime/stream.js";

/** `"info"` is the 40-byte header, and `"v2"` and `"v3"` are its 52 and 56-byte extensions. */
export type BmpVersion = "core" | "os2-v2" | "info" | "v2" | "v3" | "v4" | "v5";

/** `"none"` and `"bitfields"` are both uncompressed; the second states its own masks. */
export type BmpCompression = "none" | "bitfields" | "rle4" | "rle8" | "rle24" | "huffman" | "png" | "jpeg";

const VERSIONS: Record<number, BmpVersion> = { 12: "core", 40: "info", 52: "v2", 56: "v3", 108: "v4", 124: "v5" };

/** The bits a pixel that each compression allows. An embedded image has a depth of its own. */
const DEPTHS: Partial<Record<BmpCompression, readonly number[]>> = {
  none: [1, 2, 4, 8, 16, 24, 32, 64],
  bitfields: [16, 24, 32],
  rle4: [4],
  rle8: [8],
};

/** What is wrong with a value that the description refuses. */
const FAULTS: Record<string, string> = {
  "header.lenHeader": "a header has 12, 16 to 64, 108 or 124 bytes",
  "header.width": "an image is at least 1 pixel wide",
  "header.height": "an image is at least 1 pixel high",
  "header.bitsPerPixel": "a pixel has 1, 2, 4, 8, 16, 24, 32 or 64 bits",
};

function reworded(error: ParseError): ParseError {
  const { code, field, reason } = error;
  if (code === "truncated")
    return amend(error, {
      reason: `the file is cut short in its ${field.startsWith("masks") ? "bit masks" : "header"}`,
    });
  const [found] = /-?\d+/.exec(reason) ?? [];
  if (field === "header.compression")
    return amend(error, { code: "unsupported", reason: `the compression ${found} is not known` });
  return field in FAULTS ? amend(error, { reason: `${FAULTS[field]}, not ${found}` }) : error;
}

export function readHeaders(bytes: Uint8Array): Bmp {
  try {
    return new Bmp(new Stream(bytes));
  } catch (error) {
    throw error instanceof ParseError ? reworded(error) : error;
  }
}

export function versionOf({ isOs2, lenHeader }: BmpBitmapHeader): BmpVersion {
  return isOs2 ? "os2-v2" : VERSIONS[lenHeader];
}

function named({ method, isMasked, isHuffman, isRle24 }: BmpBitmapHeader): BmpCompression | undefined {
  if (isMasked) return "bitfields";
  if (isHuffman) return "huffman";
  if (method === Method.RGB) return "none";
  if (method === Method.RLE4) return "rle4";
  if (method === Method.RLE8) return "rle8";
  if (method === Method.JPEG_OR_RLE24) return isRle24 ? "rle24" : "jpeg";
  return method === Method.PNG ? "png" : undefined;
}

export function compressionOf({ header, ofsHeader: offset }: Bmp): BmpCompression {
  const { method, bitsPerPixel, lenHeader } = header;
  const place = { offset, field: "header.compression" };
  if (method === Method.CMYK || method === Method.CMYK_RLE8 || method === Method.CMYK_RLE4)
    throw new ParseError("unsupported", "the pixels are CMYK, which is not read", place);
  const compression = named(header);
  if (!compression) throw new ParseError("malformed", `a header of ${lenHeader} bytes cannot have bit masks`, place);
  if (DEPTHS[compression]?.includes(bitsPerPixel) === false) {
    const reason = `the compression "${compression}" cannot have ${plural(bitsPerPixel, "bit")} a pixel`;
    throw new ParseError("malformed", reason, place);
  }
  return compression;
}

export function checkHeader({ header, ofsHeader: offset }: Bmp, reading: Reading): void {
  const { numPlanes, partialField } = header;
  if (numPlanes !== 1) reading.warn("malformed", `the header counts ${numPlanes} planes, and 1 is read`, offset);
  if (partialField?.some((byte) => byte !== 0))
    reading.warn("malformed", "the header ends inside a field, which is taken as zero", offset);
}
