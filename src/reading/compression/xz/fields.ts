// The parts of an .xz stream that end in their own CRC-32: headers and the index.
import type { ChunkReader } from "../../../runtime/streaming/chunk-reader.js";
import { Damage, more } from "../decoder.js";
import { Crc } from "./checks.js";

/** Seven bits a byte, for up to 63. */
const LONGEST_NUMBER = 9;

export async function take(source: ChunkReader, length: number): Promise<Uint8Array> {
  await more(source, length);
  return source.take(length).slice();
}

export function same(a: ArrayLike<number>, b: Uint8Array): boolean {
  return a.length === b.length && b.every((byte, i) => byte === a[i]);
}

/** Steps over the zeros that make what began at `start` a multiple of four bytes. */
export async function takePadding(source: ChunkReader, start: number): Promise<Uint8Array> {
  const padding = await take(source, (start - source.offset) & 3);
  if (padding.some((byte) => byte !== 0)) throw new Damage("malformed", "its padding is not zeros");
  return padding;
}

export class Fields {
  private readonly source: ChunkReader;
  private readonly start: number;
  private readonly what: string;
  private readonly crc = new Crc(4);

  constructor(source: ChunkReader, what: string) {
    this.source = source;
    this.start = source.offset;
    this.what = what;
  }

  /** How many bytes have been read. */
  get length(): number {
    return this.source.offset - this.start;
  }

  malformed(): Damage {
    return new Damage("malformed", `${this.what} is not valid`);
  }

  async bytes(length: number): Promise<Uint8Array> {
    const bytes = await take(this.source, length);
    this.crc.update(bytes);
    return bytes;
  }

  async byte(): Promise<number> {
    return (await this.bytes(1))[0];
  }

  async number(): Promise<number> {
    for (let [value, i] = [0, 0]; i < LONGEST_NUMBER; i++) {
      const byte = await this.byte();
      value += (byte & 0x7f) * 2 ** (7 * i);
      if (byte < 0x80) return value;
    }
    throw this.malformed();
  }

  async padding(): Promise<void> {
    this.crc.update(await takePadding(this.source, this.start));
  }

  /** @param stored The CRC, if it came first. */
  async verify(stored?: Uint8Array): Promise<void> {
    if (!same(stored ?? (await take(this.source, 4)), this.crc.digest()))
      throw new Damage("checksum", `the CRC-32 of ${this.what} does not match`);
  }
}
