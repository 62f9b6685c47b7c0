// Tells an archive, plain or compressed, from anything else by its first bytes.
import { TarHeader } from "../../generated/tar.js";
import type { Fit } from "../runtime/format.js";
import { ParseError } from "../runtime/parse-error.js";
import { latin1 } from "../runtime/text.js";
import { BLOCK, Feed } from "./feed.js";
import { Gunzip } from "./gunzip.js";
import { checksumFits, hasMagic } from "./header.js";
import { isZeros } from "./kernels.js";

/* eslint-disable no-control-regex -- signatures are bytes */
const COMPRESSIONS: readonly (readonly [RegExp, string])[] = [
  [/^\x1f\x8b/, "gzip"],
  [/^\xfd7zXZ\0/, "xz"],
  [/^BZh[1-9](1AY|\x17rE)/, "bzip2"],
  // pzstd begins with a skippable frame.
  [/^(\x28\xb5\x2f\xfd|\x50\x2a\x4d\x18)/, "zstd"],
  [/^\x04\x22\x4d\x18/, "lz4"],
  [/^LZIP\x01/, "lzip"],
  [/^\x1f\x9d/, "compress (.Z)"],
];
/* eslint-enable no-control-regex */

/** More zeros than any writer makes an empty archive of, unless it is told to. */
const MANY_ZEROS = 2 ** 16;
/** Room for the longest gzip header, and for the first block after it. */
const GZIP_SEARCH_BYTES = 2 ** 17;

/** How well the first block fits a header. One that is cut is judged by what there is of it. */
function fitHeader(bytes: Uint8Array): Fit {
  const block = new Uint8Array(BLOCK);
  block.set(bytes.subarray(0, BLOCK));
  const feed = new Feed(block);
  const total = feed.sumOfBlock();
  const header = new TarHeader(feed.io);
  // Cut before it, the checksum reads as zero, which a signed sum of random bytes can be too.
  if (bytes.length > header._checksumStart && checksumFits(header, total)) return "certain";
  return hasMagic(header) ? "likely" : "no";
}

function compressionOf(bytes: Uint8Array): string | undefined {
  const head = latin1(bytes.subarray(0, 8));
  const name = COMPRESSIONS.find(([signature]) => signature.test(head))?.[1];
  // The name of the first entry may begin as a signature does.
  return name && fitHeader(bytes) !== "certain" ? name : undefined;
}

/** Whether the input, of which a block is enough, is gzip. Any other compression is refused. */
export function isGzip(bytes: Uint8Array): boolean {
  const name = compressionOf(bytes);
  if (name === undefined || name === "gzip") return name === "gzip";
  const reason = `the input is compressed with ${name}, which is not supported: decompress it first (only gzip is read)`;
  throw new ParseError("unsupported", reason, { format: "tar" });
}

function fitPlain(bytes: Uint8Array): Fit {
  if (bytes.length === 0 || !isZeros(bytes.subarray(0, MANY_ZEROS))) return fitHeader(bytes);
  return bytes.length >= 2 * BLOCK && bytes.length < MANY_ZEROS && bytes.length % BLOCK === 0 ? "likely" : "if-named";
}

/** Enough of what gzip data holds for `fitPlain`, and whether that stops at a cut or at damage. */
function gunzipStart(bytes: Uint8Array): { start: Uint8Array; broken: boolean } {
  const gunzip = new Gunzip();
  gunzip.push(bytes.subarray(0, GZIP_SEARCH_BYTES));
  const output = new Uint8Array(MANY_ZEROS);
  let length = gunzip.inflate(output.subarray(0, BLOCK));
  if (isZeros(output, 0, length)) length = gunzip.inflate(output, length);
  return { start: output.subarray(0, length), broken: length < BLOCK && gunzip.unfinished };
}

export function fitTar(bytes: Uint8Array): Fit {
  const compression = compressionOf(bytes);
  if (compression === undefined) return fitPlain(bytes);
  if (compression !== "gzip") return "if-named";
  const { start, broken } = gunzipStart(bytes);
  const fit = fitPlain(start);
  return fit === "no" && broken ? "if-named" : fit;
}
