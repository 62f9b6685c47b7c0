import type { Source } from "../runtime/streaming/chunks.js";
import { Driver } from "../reading/driver.js";
import { Hidden } from "../reading/members.js";
import type { Warning } from "../reading/reading.js";
import { TALLY } from "./exchanges.js";
import type { PcapMessage } from "./message.js";
import { type PcapOptions, PcapReading } from "./options.js";
import { walk } from "./walk.js";

const PARTS = /* @__PURE__ */ new Hidden<{ reading: PcapReading; messages: AsyncGenerator<PcapMessage> }>();

/** The DNS messages of a capture, as they arrive. It can be iterated once. */
export class PcapStream implements AsyncIterableIterator<PcapMessage> {
  /** Complete once the last message has been passed. */
  readonly warnings: readonly Warning[];

  /** @internal */
  constructor(driver: Driver<PcapReading>) {
    const { cursor } = driver;
    this.warnings = cursor.reading.warnings;
    TALLY.set(this, cursor.reading.exchanges.tally);
    PARTS.set(this, { reading: cursor.reading, messages: driver.items(walk(cursor)) });
  }

  /** The packets so far, of any protocol. */
  get packetCount(): number {
    return PARTS.of(this).reading.packetCount;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<PcapMessage, undefined>> {
    return PARTS.of(this).messages.next();
  }

  /** Stops reading and releases the source, as leaving a loop does. */
  return(): Promise<IteratorResult<PcapMessage, undefined>> {
    return PARTS.of(this).messages.return(undefined);
  }
}

/** Reads the DNS messages of a pcap or pcapng capture, plain or compressed, in bounded memory. */
export function streamPcap(source: Source, options?: PcapOptions): PcapStream {
  return new PcapStream(new Driver(source, () => new PcapReading(options)));
}
