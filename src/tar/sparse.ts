// The four ways in which GNU tar records which parts of a sparse file are stored.
import {
  TarGnuTail,
  type TarHeader,
  TarSparseExtension,
  type TarSparseHeader,
  TarSparseLine,
  TarTypeflag,
} from "../../generated/tar.js";
import type { Cursor, Steps } from "../reading/cursor.js";
import { type Limits, overLimit } from "../reading/limits.js";
import { isZeros } from "../reading/zeros.js";
import { concat } from "../runtime/memory.js";
import { ParseError } from "../runtime/parse-error.js";
import { Stream } from "../runtime/stream.js";
import { quote } from "../runtime/text.js";
import { BLOCK, take } from "./blocks.js";
import { offsetOf } from "./header.js";
import { countBytes, readNumber } from "./kernels.js";
import { decimal, type PaxHeader } from "./pax.js";

export interface SparseMap {
  /** Of the file, holes included. */
  readonly size: number;
  /** The offset, then the length, of each stored part. */
  readonly regions: readonly number[];
  /** The bytes of the member's data that the map itself takes. */
  readonly lenMap: number;
}

const numberIn = (field: Uint8Array): number => readNumber(field, 0, field.length);

function damaged(why: string, offset: number, field = "data"): ParseError {
  return new ParseError("malformed", `the map of a sparse file is damaged: ${why}`, { offset, field });
}

/** The next block of a map that began at `start`. */
function* mapBlock(cursor: Cursor, start: number, limits: Limits, field: string): Steps<Stream> {
  const length = cursor.offset + BLOCK - start;
  if (length > limits.tarMetadataBytes)
    throw overLimit(limits, "tarMetadataBytes", `the map of a sparse file has ${length} bytes or more`, start);
  return yield* take(cursor, BLOCK, "the map of a sparse file", field);
}

function* readOldMap(first: TarSparseHeader, cursor: Cursor, limits: Limits): Steps<SparseMap> {
  const start = cursor.offset;
  const size = numberIn(first.realSize);
  const regions: number[] = [];
  let part: TarSparseHeader | TarSparseExtension = first;
  for (let index = 0; ; index++) {
    for (const { offset, lenRegion } of part.regions)
      if (!isZeros(lenRegion)) regions.push(numberIn(offset), numberIn(lenRegion));
    if (part.isExtended === 0) return { size, regions, lenMap: 0 };
    part = new TarSparseExtension(yield* mapBlock(cursor, start, limits, `sparseExtensions[${index}]`));
  }
}

/** The map of version 1.0. Nothing states its length, so blocks are gathered until they hold enough lines. */
function* readLines(size: number, stored: number, cursor: Cursor, limits: Limits): Steps<SparseMap> {
  const start = cursor.offset;
  const blocks: Uint8Array[] = [];
  let count = 0;
  for (let lines = 0; lines <= count * 2;) {
    if ((blocks.length + 1) * BLOCK > stored) throw damaged("it runs past the data of its entry", start);
    const io = yield* mapBlock(cursor, start, limits, "data");
    blocks.push(io.data.slice(io.start, io.end));
    lines += countBytes(blocks[blocks.length - 1], (byte) => byte === 0x0a);
    if (blocks.length === 1) count = lines > 0 ? decimal(new TarSparseLine(io).digits) : NaN;
  }
  if (Number.isNaN(count)) throw damaged("it does not begin with a count", start);
  const io = new Stream(concat(blocks), start);
  io.seek(io.data.indexOf(0x0a) + 1);
  const regions = Array.from({ length: count * 2 }, () => decimal(new TarSparseLine(io).digits));
  return { size, regions, lenMap: io.size };
}

function* readPaxMap(pax: PaxHeader, stored: number, cursor: Cursor, limits: Limits): Steps<SparseMap> {
  const record = (name: string): string | undefined => pax.records[`GNU.sparse.${name}`];
  const size = decimal(record("realsize") ?? record("size") ?? "");
  const version = `${record("major") ?? 0}.${record("minor") ?? 0}`;
  if (version === "1.0") return yield* readLines(size, stored, cursor, limits);
  if (version !== "0.0" && version !== "0.1") {
    const reason = `sparse files of version ${quote(version)} are not supported`;
    throw new ParseError("unsupported", reason, { offset: pax.offset });
  }
  const list = record("map");
  return { size, regions: list ? list.split(",").map(decimal) : pax.sparseNumbers, lenMap: 0 };
}

function check({ size, regions, lenMap }: SparseMap, stored: number, offset: number): void {
  const fault = (why: string): ParseError => damaged(why, offset, "header");
  if (!(size >= 0)) throw fault("the size of the file is missing or is not a number");
  let [end, total] = [0, 0];
  for (let i = 0; i < regions.length; i += 2) {
    const [start, length, part] = [regions[i], regions[i + 1], i / 2 + 1];
    if (!(start >= 0 && length >= 0)) throw fault(`part ${part} is not an offset and a length`);
    if (start < end) throw fault(`part ${part} begins before the one before it ends`);
    end = start + length;
    total += length;
    if (end > size) throw fault(`part ${part} ends at ${end}, in a file of ${size} bytes`);
  }
  if (total !== stored - lenMap) throw fault(`its parts have ${total} bytes, but ${stored - lenMap} are stored`);
}

const PAX_MARKS = ["GNU.sparse.major", "GNU.sparse.map", "GNU.sparse.numblocks", "GNU.sparse.offset"];

export function isSparse(header: TarHeader, pax: PaxHeader | undefined): boolean {
  return (
    header.typeflag === TarTypeflag.GNU_SPARSE ||
    (pax !== undefined && PAX_MARKS.some((keyword) => keyword in pax.records))
  );
}

/** Reads the map of an entry that `isSparse`, whose size is `stored`, and leaves the cursor at its first stored part. */
export function* readSparseMap(
  header: TarHeader,
  pax: PaxHeader | undefined,
  stored: number,
  cursor: Cursor,
  limits: Limits,
): Steps<SparseMap> {
  const old = header.tail instanceof TarGnuTail ? header.tail.sparse : undefined;
  const offset = offsetOf(header);
  let map: SparseMap;
  if (old) map = yield* readOldMap(old, cursor, limits);
  else if (pax && header.typeflag !== TarTypeflag.GNU_SPARSE) map = yield* readPaxMap(pax, stored, cursor, limits);
  else
    throw new ParseError("unsupported", "sparse files in star's own form are not supported", {
      offset,
      field: "header",
    });
  check(map, stored, offset);
  return map;
}
