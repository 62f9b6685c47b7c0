import type { ChunkReader } from "../chunk-reader.js";
import type { Reading } from "../reading.js";
import { settle } from "./content.js";
import { Gunzip } from "./gunzip.js";

const PIECE = 2 ** 16;

export async function* gunzip(source: ChunkReader, reading: Reading): AsyncGenerator<Uint8Array> {
  const inflater = new Gunzip();
  const output = new Uint8Array(PIECE);
  while (inflater.open && (await source.fill(1)).length > 0) {
    inflater.push(source.take(Infinity));
    for (let length = PIECE; length === PIECE;) yield output.subarray(0, (length = inflater.inflate(output)));
  }
  settle(inflater.ending(), reading);
}
