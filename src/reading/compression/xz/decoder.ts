// xz, after "The .xz File Format" 1.2.1. No decoder on npm that runs in browsers and is permissively licensed reads all of it.
import type { ChunkReader } from "../../../runtime/streaming/chunk-reader.js";
import { Damage, type Decoder, more, windowTooLarge } from "../decoder.js";
import { type Check, checkOf, Crc } from "./checks.js";
import { Fields, same, take, takePadding } from "./fields.js";
import { type Filter, filterOf } from "./filters.js";
import { Lzma2 } from "./lzma2.js";

const MAGIC = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0];
const FOOTER_MAGIC = [0x59, 0x5a];
const CRC_BYTES = 4;
/** Stands where a block's header would state its size. */
const INDEX = 0;
const LZMA2 = 0x21;
const LARGEST_WINDOW_CODE = 40;

// A block's flags.
const MORE_FILTERS = 0x03;
const RESERVED = 0x3c;
const HAS_PACKED_LENGTH = 0x40;
const HAS_LENGTH = 0x80;

interface BlockHeader {
  readonly packedLength: number | undefined;
  readonly length: number | undefined;
  /** In the order in which they are undone. */
  readonly filters: readonly Filter[];
  readonly windowBytes: number;
}

function newer(what: string): Damage {
  return new Damage("unsupported", `${what} that the format does not define`);
}

async function readBlockHeader(source: ChunkReader): Promise<BlockHeader> {
  const fields = new Fields(source, "a block's header");
  const end = 4 * (await fields.byte());
  // With all of it in hand, a wrong length inside it cannot pass for a cut.
  await more(source, end - 1 + CRC_BYTES);
  const flags = await fields.byte();
  const packedLength = flags & HAS_PACKED_LENGTH ? await fields.number() : undefined;
  const length = flags & HAS_LENGTH ? await fields.number() : undefined;
  const chain: [id: number, properties: Uint8Array][] = [];
  while (chain.length <= (flags & MORE_FILTERS)) {
    const [id, size] = [await fields.number(), await fields.number()];
    if (fields.length + size > end) throw fields.malformed();
    chain.unshift([id, await fields.bytes(size)]);
  }
  const padding = await fields.bytes(end - fields.length);
  await fields.verify();

  if (flags & RESERVED || padding.some((byte) => byte !== 0)) throw newer("a block has flags or fields");
  const [[id, properties], ...others] = chain;
  const [code] = properties;
  if (id !== LZMA2 || properties.length !== 1 || code > LARGEST_WINDOW_CODE) throw newer("a block has a compression");
  const windowBytes = (2 + (code & 1)) * 2 ** ((code >> 1) + 11);
  return { packedLength, length, filters: others.map((filter) => filterOf(...filter)), windowBytes };
}

/** The sizes of a stream's blocks, as a sum, since there may be any number of them. */
class Tally {
  count = 0;
  readonly sum = new Crc(8);

  add(unpaddedLength: number, length: number): void {
    this.count++;
    this.sum.update(new Uint8Array(Float64Array.of(unpaddedLength, length).buffer));
  }
}

/** Returns its length. */
async function readIndex(source: ChunkReader, blocks: Tally): Promise<number> {
  const fields = new Fields(source, "its index");
  await fields.byte();
  const listed = new Tally();
  const mismatch = new Damage("malformed", "its index does not match its blocks");
  if ((await fields.number()) !== blocks.count) throw mismatch;
  while (listed.count < blocks.count) listed.add(await fields.number(), await fields.number());
  await fields.padding();
  await fields.verify();
  if (!same(listed.sum.digest(), blocks.sum.digest())) throw mismatch;
  return fields.length;
}

/** Returns the stream's flags. */
async function readHeader(source: ChunkReader): Promise<Uint8Array> {
  await take(source, MAGIC.length);
  const fields = new Fields(source, "its header");
  const flags = await fields.bytes(2);
  await fields.verify();
  if (flags[0] !== 0) throw newer("it has flags");
  return flags;
}

async function readFooter(source: ChunkReader, flags: Uint8Array, indexLength: number): Promise<void> {
  const crc = await take(source, CRC_BYTES);
  const fields = new Fields(source, "its footer");
  const stated = 4 * (new DataView((await fields.bytes(4)).buffer).getUint32(0, true) + 1);
  const repeated = await fields.bytes(flags.length);
  const magic = await take(source, FOOTER_MAGIC.length);
  await fields.verify(crc);
  if (stated !== indexLength || !same(flags, repeated) || !same(FOOTER_MAGIC, magic)) throw fields.malformed();
}

export function xzDecoder(mostWindowBytes: number): Decoder {
  const lzma2 = new Lzma2();

  async function* block(source: ChunkReader, check: Check, blocks: Tally): AsyncGenerator<Uint8Array> {
    const start = source.offset;
    const header = await readBlockHeader(source);
    if (header.windowBytes > mostWindowBytes) throw windowTooLarge(mostWindowBytes);
    const dataStart = source.offset;
    const sum = check.begin();
    let length = 0;
    const filtered = lzma2.decode(source, header.windowBytes);
    for await (const piece of header.filters.reduce((pieces, undo) => undo(pieces), filtered)) {
      sum.update(piece);
      length += piece.length;
      yield piece;
    }
    const end = source.offset;
    if ((header.length ?? length) !== length || (header.packedLength ?? end - dataStart) !== end - dataStart)
      throw new Damage("malformed", "a block does not have the size that it states");
    await takePadding(source, start);
    const digest = sum.digest();
    if (!same(await take(source, digest.length), digest))
      throw new Damage("checksum", `its ${check.name} does not match`);
    blocks.add(end - start + digest.length, length);
  }

  async function* member(source: ChunkReader): AsyncGenerator<Uint8Array> {
    const flags = await readHeader(source);
    const [check, blocks] = [checkOf(flags[1]), new Tally()];
    while ((await more(source))[0] !== INDEX) yield* block(source, check, blocks);
    await readFooter(source, flags, await readIndex(source, blocks));
  }

  return { magics: [MAGIC], member };
}
