// bzip2, a block at a time. The decoder verifies the CRC of each block and of the stream.
import bzip2 from "@openpgp/unbzip2-stream/lib/bzip2.js";
import { concat } from "../../runtime/memory.js";
import { Stream } from "../../runtime/stream.js";
import type { ChunkReader } from "../chunk-reader.js";
import { isCut } from "../cursor.js";
import { cutShort, damaged, type Decoder } from "./members.js";

const BYTES_A_LEVEL = 100_000;
const LARGEST_BLOCK = 9 * BYTES_A_LEVEL;
/** Nothing states a block's length. The first holds any that bzip2 writes, and the second any that the format allows. */
const [USUAL_BYTES, MOST_BYTES] = [2 ** 20, 2 ** 22];

/** Reads the parts of one stream, which begin at any bit. */
class Parts {
  private readonly source: ChunkReader;
  private readonly start: number;
  /** The bits of the source's first byte that have been read. */
  private usedBits = 0;

  constructor(source: ChunkReader) {
    this.source = source;
    this.start = source.offset;
  }

  /** Runs `part` on the bytes in hand, and again on more if those run out. */
  async read<T>(part: (bits: (count: number | null) => number) => T): Promise<T> {
    const { source } = this;
    for (const wanted of [0, USUAL_BYTES, MOST_BYTES]) {
      const io = new Stream(await source.fill(wanted));
      io.restore(this.usedBits);
      try {
        const result = part((count) => (count === null ? (io.alignToByte(), 0) : io.readBitsBe(count)));
        source.take(Math.floor(io.mark / 8));
        this.usedBits = io.mark % 8;
        return result;
      } catch (error) {
        if (!isCut(error)) throw this.explained(error);
        if (io.size < wanted) throw cutShort("bzip2", source.offset + io.size);
      }
    }
    throw damaged("bzip2", "a block does not end", this.start);
  }

  private explained(error: unknown): unknown {
    const { name, message } = error as Error;
    if (name !== "Bzip2Error") return error;
    if (message.includes("crc32")) return damaged("bzip2", "its CRC does not match", this.start, "checksum");
    if (!message.includes("obsolete")) return damaged("bzip2", "it does not decode", this.start);
    return damaged("bzip2", "it has the randomized blocks of bzip2 0.9.0, or is damaged", this.start, "unsupported");
  }
}

export function bzip2Decoder(): Decoder {
  const work = new Int32Array(LARGEST_BLOCK);
  let output = new Uint8Array(USUAL_BYTES);
  let length = 0;
  const put = (byte: number): void => {
    if (length === output.length) output = concat([output, output]);
    output[length++] = byte;
  };

  async function* member(source: ChunkReader): AsyncGenerator<Uint8Array> {
    const parts = new Parts(source);
    const blockSize = BYTES_A_LEVEL * (await parts.read((bits) => bzip2.header(bits)));
    for (let crc: number | null = 0; crc !== null;) {
      const before: number = crc;
      crc = await parts.read((bits) => {
        length = 0;
        return bzip2.decompress(bits, put, work, blockSize, before);
      });
      yield output.subarray(0, length);
    }
  }

  return { magics: ["BZh"], member };
}
