// The TCP connections of a capture, each way apart.
import type * as wire from "../../generated/packet.js";
import { Flow } from "./flow.js";
import type { Route } from "./found.js";
import type { Shared } from "./framer.js";
import type { Arrival } from "./packet.js";

/** A flow that has ended is remembered too, so that a repeat is known for one. */
const MOST_FLOWS = 2 ** 14;

function keyOf(source: Route["source"], destination: Route["source"]): string {
  return `${source.address} ${source.port} ${destination.address} ${destination.port}`;
}

export class Connections {
  /** The one that has been quiet for longest comes first. */
  private readonly all = new Map<string, Flow>();
  /** Those with segments beyond a gap. */
  private readonly waiting = new Set<Flow>();
  private readonly shared: Shared;

  constructor(shared: Shared) {
    this.shared = shared;
  }

  get isWaiting(): boolean {
    return this.waiting.size > 0;
  }

  flows(): Iterable<Flow> {
    return this.all.values();
  }

  /** @param missing How many bytes at the end of the segment the capture did not keep. */
  add(route: Route, segment: wire.PacketTcp, missing: number, arrival: Arrival): void {
    // The numbers of a reset may be anything, and its data is a remark.
    if (segment.rst) return;
    const { source, destination } = route;
    if (segment.ack) this.all.get(keyOf(destination, source))?.acknowledge(segment.acknowledgmentNumber);
    const key = keyOf(source, destination);
    let flow = this.all.get(key);
    if (flow && !flow.owns(segment)) {
      this.close(flow);
      flow = undefined;
    }
    flow ??= new Flow(route, segment.sequenceNumber, arrival, this.shared);
    this.all.delete(key);
    this.all.set(key, flow);
    flow.add(segment, missing, arrival);
    this.note(flow);
    if (this.all.size > MOST_FLOWS) this.forgetOldest();
  }

  /** Stops waiting for segments that cannot be expected any more. */
  hurry(): void {
    for (const flow of this.waiting) {
      flow.skipLost();
      this.note(flow);
    }
  }

  /** Has flows give up what they hold, the quietest first, until no more than `bytes` are held. */
  shrinkTo(bytes: number): void {
    for (const flow of this.all.values()) {
      if (this.shared.held.bytes <= bytes) return;
      flow.makeRoom();
      this.note(flow);
    }
  }

  close(flow: Flow): void {
    flow.close();
    this.note(flow);
  }

  private note(flow: Flow): void {
    if (flow.isWaiting) this.waiting.add(flow);
    else if (this.isWaiting) this.waiting.delete(flow);
  }

  private forgetOldest(): void {
    for (const [key, flow] of this.all) {
      if (this.all.size <= MOST_FLOWS * 0.75) return;
      this.close(flow);
      this.all.delete(key);
    }
  }
}
