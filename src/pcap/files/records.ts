// The packets of a pcap file.
import * as wire from "../../../generated/pcap.js";
import type { Cursor, Steps } from "../../reading/cursor.js";
import { ParseError } from "../../runtime/parse-error.js";
import type { PcapReading } from "../options.js";
import { type Clock, MOST_PACKET_BYTES, type Packet } from "../packet.js";
import { isMagic } from "./signature.js";

/** Enough for the file's header or a record's. */
const HEADER_BYTES = 24;
/** libpcap's own bound. Some writers exceed the snap length that they state, but not this too. */
const USUAL_SNAP_LENGTH = 2 ** 18;

/** A fraction of a second or more is carried into the seconds. */
function clockOf(perSecond: number): Clock {
  return (seconds, fraction) => ({
    seconds: seconds + Math.floor(fraction / perSecond),
    nanoseconds: (fraction % perSecond) * (1e9 / perSecond),
  });
}

/** Whether the header of another file lies at the cursor, as `cat` leaves it. */
function beginsFile({ io }: Cursor, header: wire.PcapRecordHeader, start: number): boolean {
  if (header.lenData !== 0 || !isMagic(header.seconds)) return false;
  io.seek(start);
  return true;
}

/** Gives the packets, and then whether another file follows. */
export function* records(cursor: Cursor<PcapReading>, signature: wire.PcapSignature): Steps<boolean, Packet> {
  const { reading } = cursor;
  const { isBigEndian, isModified, isNanoseconds } = signature;
  yield* cursor.has(HEADER_BYTES);
  const { majorVersion, linkType, snapLength } = new wire.PcapFileHeader(cursor.io, undefined, undefined, isBigEndian);
  if (majorVersion !== 2) throw new ParseError("unsupported", `version ${majorVersion} of pcap is not read, only 2`);
  const longest = Math.min(Math.max(snapLength, USUAL_SNAP_LENGTH), MOST_PACKET_BYTES);
  const perSecond = isNanoseconds ? 1e9 : 1e6;
  const clock = clockOf(perSecond);

  for (;;) {
    // Looking at `remaining` first saves making a generator for each packet.
    if (cursor.io.remaining < HEADER_BYTES && !(yield* cursor.has(HEADER_BYTES)) && cursor.io.isEof()) return false;
    const { offset, pos } = cursor.io;
    const header = new wire.PcapRecordHeader(cursor.io, undefined, undefined, isBigEndian, isModified);
    if (beginsFile(cursor, header, pos)) return true;
    const { lenData } = header;
    if (lenData > longest) {
      const reason = `the next packet is said to have ${lenData} bytes, and none can have more than ${longest}`;
      throw new ParseError("malformed", reason, { offset });
    }
    if (cursor.io.remaining < lenData) yield* cursor.has(lenData);
    const io = cursor.io.substream(lenData);
    const arrival = { number: ++reading.packetCount, offset, clock, high: header.seconds, low: header.fraction };
    // A writer that rounds may state a whole second, but no more.
    if (header.fraction > perSecond && reading.isFirst("fraction")) {
      const fault = `the fraction in the time of packet ${arrival.number} is more than a second`;
      reading.warn("malformed", `${fault}, and is carried; the file may state the wrong unit for its times`, offset);
    }
    yield { arrival, linkType, io };
  }
}
