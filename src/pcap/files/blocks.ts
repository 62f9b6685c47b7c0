// The packets of a pcapng file.
import * as wire from "../../../generated/pcap.js";
import type { Cursor, Steps } from "../../reading/cursor.js";
import { ParseError } from "../../runtime/parse-error.js";
import type { Stream } from "../../runtime/stream.js";
import type { PcapReading } from "../options.js";
import { type Clock, MOST_PACKET_BYTES, NO_CLOCK, type Packet } from "../packet.js";

const { SECTION_HEADER, INTERFACE_DESCRIPTION, ENHANCED_PACKET, OBSOLETE_PACKET, SIMPLE_PACKET } = wire.PcapBlockType;
const PACKET_TYPES: readonly number[] = [ENHANCED_PACKET, OBSOLETE_PACKET, SIMPLE_PACKET];
const READ_TYPES: readonly number[] = [...PACKET_TYPES, INTERFACE_DESCRIPTION, SECTION_HEADER];
/** Wireshark lists these among the packets. */
const NUMBERED_TYPES: readonly number[] = [
  wire.PcapBlockType.SYSTEMD_JOURNAL_EXPORT,
  wire.PcapBlockType.SYSDIG_EVENT,
  wire.PcapBlockType.SYSDIG_EVENT_V2,
  wire.PcapBlockType.SYSDIG_EVENT_V2_LARGE,
  wire.PcapBlockType.CUSTOM,
  wire.PcapBlockType.CUSTOM_NOT_TO_COPY,
];

const LEAST_BLOCK_BYTES = 12;
const TRAILER_BYTES = 4;
const MOST_INTERFACES = 2 ** 16;

interface Interface {
  readonly linkType: number;
  readonly snapLength: number;
  readonly clock: Clock;
}

/** @param start The seconds since 1970 at tick zero. */
function clockOf(ticksPerSecond: bigint, start: bigint): Clock {
  return (high, low) => {
    const ticks = (BigInt(high) << 32n) | BigInt(low);
    return {
      seconds: Number(ticks / ticksPerSecond + start),
      nanoseconds: Number(((ticks % ticksPerSecond) * 1_000_000_000n) / ticksPerSecond),
    };
  };
}

function interfaceOf({ linkType, snapLength, options = [] }: wire.PcapBlockBodyInterfaceDescription): Interface {
  let [ticksPerSecond, start] = [1_000_000n, 0n];
  for (const { value } of options) {
    if (value instanceof wire.PcapBlockBodyTimeOffset) start = value.seconds;
    if (value instanceof wire.PcapBlockBodyTimeResolution)
      ticksPerSecond = (value.isBinary ? 2n : 10n) ** BigInt(value.exponent);
  }
  return { linkType, snapLength: snapLength || Infinity, clock: clockOf(ticksPerSecond, start) };
}

class Section {
  readonly isBigEndian: boolean;
  /** One whose description is damaged keeps its number. */
  private readonly interfaces: (Interface | undefined)[] = [];
  private readonly reading: PcapReading;

  /** Reads the byte order from the section's header, without moving on. */
  constructor(io: Stream, reading: PcapReading) {
    const { pos } = io;
    this.isBigEndian = new wire.PcapBlockStart(io).byteOrder === wire.PcapByteOrder.BIG;
    this.reading = reading;
    io.seek(pos);
  }

  /** Takes in a block, and gives its packet if it has one. Its length keeps a fault from the blocks after it. */
  take(type: number, io: Stream, offset: number): Packet | undefined {
    const { interfaces, reading } = this;
    if (PACKET_TYPES.includes(type)) reading.packetCount++;
    let content: wire.PcapBlockBody["content"];
    try {
      ({ content } = new wire.PcapBlockBody(io, undefined, undefined, this.isBigEndian, type));
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      reading.warn("malformed", `a block is left out, since its ${error.field} runs past its stated length`, offset);
    }
    if (type === INTERFACE_DESCRIPTION && interfaces.length < MOST_INTERFACES)
      interfaces.push(content instanceof wire.PcapBlockBodyInterfaceDescription ? interfaceOf(content) : undefined);
    if (content instanceof wire.PcapBlockBodySectionHeader && content.majorVersion !== 1)
      throw new ParseError("unsupported", `version ${content.majorVersion} of pcapng is not read, only 1`, { offset });
    return content && "originalLength" in content ? this.packetOf(content, offset) : undefined;
  }

  private packetOf(
    block: wire.PcapBlockBodyEnhancedPacket | wire.PcapBlockBodyObsoletePacket | wire.PcapBlockBodySimplePacket,
    offset: number,
  ): Packet | undefined {
    const { reading } = this;
    const number = reading.packetNumber;
    const simple = block instanceof wire.PcapBlockBodySimplePacket;
    const id = simple ? 0 : block.interfaceId;
    const source = this.interfaces.at(id);
    if (!source) {
      if (reading.isFirst("interface")) {
        const reason = `packet ${number} is from interface ${id}, which is not described; such packets are left out`;
        reading.warn("malformed", reason, offset);
      }
      return undefined;
    }
    const { _io, _dataStart, _dataEnd } = block;
    _io.seek(_dataStart - _io.start);
    const io = _io.substream(Math.min(_dataEnd - _dataStart, simple ? source.snapLength : Infinity));
    const arrival = simple
      ? { number, offset, clock: NO_CLOCK, high: 0, low: 0 }
      : { number, offset, clock: source.clock, high: block.ticksHigh, low: block.ticksLow };
    return { arrival, linkType: source.linkType, io };
  }
}

function readHeader(io: Stream, { isBigEndian }: Section): wire.PcapBlockHeader {
  return new wire.PcapBlockHeader(io, undefined, undefined, isBigEndian);
}

function checkTrailer(io: Stream, { isBigEndian }: Section, header: wire.PcapBlockHeader, offset: number): void {
  const { totalLength } = new wire.PcapBlockTrailer(io, undefined, undefined, isBigEndian);
  if (totalLength === header.totalLength) return;
  const reason = `a block begins with the length ${header.totalLength} and ends with ${totalLength}`;
  throw new ParseError("malformed", reason, { offset });
}

/** Whether a section begins at the position of `io`, where a block does. */
function beginsSection(io: Stream): boolean {
  const { pos } = io;
  const { isNextGeneration } = new wire.PcapSignature(io);
  io.seek(pos);
  return isNextGeneration;
}

export function* blocks(cursor: Cursor<PcapReading>): Steps<void, Packet> {
  for (let section: Section | undefined; ;) {
    // Looking at `remaining` first saves making a generator for each packet.
    if (cursor.io.remaining < LEAST_BLOCK_BYTES && !(yield* cursor.has(LEAST_BLOCK_BYTES)) && cursor.io.isEof()) return;
    const { offset } = cursor;
    if (!section || beginsSection(cursor.io)) section = new Section(cursor.io, cursor.reading);
    const header = readHeader(cursor.io, section);
    const { type, lenBody } = header;
    if (!READ_TYPES.includes(type)) {
      yield* cursor.skip(lenBody);
      yield* cursor.has(TRAILER_BYTES);
      checkTrailer(cursor.io, section, header, offset);
      if (NUMBERED_TYPES.includes(type)) cursor.reading.numberedBlocks++;
      continue;
    }
    if (lenBody > MOST_PACKET_BYTES) {
      const reason = `a block is said to have ${lenBody} bytes, and one of its type has ${MOST_PACKET_BYTES} at most`;
      throw new ParseError("malformed", reason, { offset });
    }
    if (cursor.io.remaining < lenBody + TRAILER_BYTES) yield* cursor.has(lenBody + TRAILER_BYTES);
    const body = cursor.io.substream(lenBody);
    checkTrailer(cursor.io, section, header, offset);
    const packet = section.take(type, body, offset);
    if (packet) yield packet;
  }
}
