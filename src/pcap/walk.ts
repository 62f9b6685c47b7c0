// The one walk over a capture, which parsePcap and streamPcap both run.
import { type Cursor, PAUSE, type Steps } from "../reading/cursor.js";
import { LOOKALIKE_BYTES, notThe } from "../reading/lookalike.js";
import { plural } from "../reading/text.js";
import { amend, ParseError } from "../runtime/parse-error.js";
import { blocks } from "./files/blocks.js";
import type { PcapMessage } from "./message.js";
import { Network } from "./network/network.js";
import type { PcapReading } from "./options.js";
import type { Packet } from "./packet.js";
import { records } from "./files/records.js";
import { signatureOf } from "./files/signature.js";

const SIGNATURE_BYTES = 4;

function* files(cursor: Cursor<PcapReading>): Steps<void, Packet> {
  for (;;) {
    const signature = signatureOf(yield* cursor.peek(SIGNATURE_BYTES));
    if (!signature) {
      const rule = "one begins D4 C3 B2 A1, or another magic number of pcap or pcapng";
      throw cursor.reading.failure(notThe("a packet capture", yield* cursor.peek(LOOKALIKE_BYTES), rule));
    }
    if (signature.isNextGeneration) return yield* blocks(cursor);
    if (!(yield* records(cursor, signature))) return;
  }
}

/** Makes a warning of damage to the container that comes after packets, which are not to be lost for it. */
function endEarly(error: unknown, reading: PcapReading): void {
  // An error that has its format is final: a warning under `strict`, or an input that is no capture.
  if (!(error instanceof ParseError) || error.format !== undefined) throw error;
  const { packetCount, packetNumber } = reading;
  if (error.code === "truncated") {
    if (packetCount === 0)
      throw amend(error, { reason: "the capture is cut short before the end of its first packet" });
    return reading.warn("truncated", `the capture is cut short after ${plural(packetCount, "packet")}`, error.offset);
  }
  if (packetCount === 0) throw error;
  reading.warn(error.code, `nothing after packet ${packetNumber} can be read: ${error.reason}`, error.offset);
}

export function* walk(cursor: Cursor<PcapReading>): Steps<void, PcapMessage> {
  const network = new Network(cursor.reading, cursor.lasting);
  const packets = files(cursor);
  for (;;) {
    let step: IteratorResult<typeof PAUSE | Packet>;
    try {
      step = packets.next();
    } catch (error) {
      endEarly(error, cursor.reading);
      break;
    }
    if (step.done) break;
    if (step.value === PAUSE) yield PAUSE;
    else network.take(step.value);
    for (let found; (found = network.next());) yield found;
  }
  yield* network.finish();
}
