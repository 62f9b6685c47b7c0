// bzip2, a block at a time. The decoder verifies the CRC of each block and of the stream.
import bzip2 from "@openpgp/unbzip2-stream/lib/bzip2.js";
import type { ChunkReader } from "../../runtime/streaming/chunk-reader.js";
import { Damage, type Decoder, more, undecodable } from "./decoder.js";

const BYTES_A_LEVEL = 100_000;
const LARGEST_BLOCK = 9 * BYTES_A_LEVEL;
/** Nothing states a block's length. This holds any that bzip2 writes, and four times this any that the format allows. */
const USUAL_BYTES = 2 ** 20;

class OutOfBytes extends Error {}

/** The decoder asks for most bits one at a time, which `Stream` is too general to do fast. */
class BitReader {
  position: number;
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array, position: number) {
    this.bytes = bytes;
    this.position = position;
  }

  /** The next `count` bits; with null, steps to the next byte. */
  readonly read = (count: number | null): number => {
    const { bytes, position } = this;
    const end = (this.position = position + (count ?? -position & 7));
    if (end > bytes.length * 8) throw new OutOfBytes();
    let value = 0;
    for (let at = position; at < end; at++) value = (value << 1) | ((bytes[at >> 3] >> (~at & 7)) & 1);
    return value;
  };
}

/** Reads the parts of one stream, which begin at any bit. */
class Parts {
  private readonly source: ChunkReader;
  /** The bits of the source's first byte that have been read. */
  private usedBits = 0;

  constructor(source: ChunkReader) {
    this.source = source;
  }

  /** Runs `part` on the bytes in hand, and again on more if those run out. */
  async read<T>(part: (bits: BitReader["read"]) => T): Promise<T> {
    const { source } = this;
    const inHand = (await source.lookAhead(0)).length;
    for (const wanted of [inHand < USUAL_BYTES ? 2 * USUAL_BYTES : 0, 4 * USUAL_BYTES]) {
      // No more than a block, so that positions in bits stay small integers.
      const bytes = (await source.lookAhead(wanted)).subarray(0, 4 * USUAL_BYTES);
      const bits = new BitReader(bytes, this.usedBits);
      try {
        const result = part(bits.read);
        source.take(bits.position >> 3);
        this.usedBits = bits.position & 7;
        return result;
      } catch (error) {
        if (!(error instanceof OutOfBytes)) throw explained(error);
      }
      await more(source, wanted);
    }
    throw new Damage("malformed", "a block does not end");
  }
}

function explained(error: unknown): unknown {
  const { name, message } = error as Error;
  if (name !== "Bzip2Error") return error;
  if (message.includes("crc32")) return new Damage("checksum", "its CRC does not match");
  if (!message.includes("obsolete")) return undecodable();
  return new Damage("unsupported", "it has the randomized blocks of bzip2 0.9.0, or is damaged");
}

export function bzip2Decoder(): Decoder {
  const work = new Int32Array(LARGEST_BLOCK);
  let output = new Uint8Array(USUAL_BYTES);
  let length = 0;
  const put = (byte: number): void => {
    if (length === output.length) {
      const larger = new Uint8Array(2 * length);
      larger.set(output);
      output = larger;
    }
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

  return { magics: [[0x42, 0x5a, 0x68]], member };
}
