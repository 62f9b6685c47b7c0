// The TCP connections of a capture, each way apart.
import type * as wire from "../../../generated/packet.js";
import { Flow } from "./flow.js";
import type { Route } from "../found.js";
import type { Shared } from "./framer.js";
import { type Arrival, timeOf } from "../packet.js";

const MOST_OPEN = 2 ** 14;
/** Flows that have ended are remembered for a while, so that a repeat is known for one. */
const MOST_ENDED = 2 ** 11;
/** All messages wait behind a gap, to keep their order, and someone may be watching them come. */
const PATIENCE_SECONDS = 5;

function keyOf(source: Route["source"], destination: Route["source"], tunnel: string): string {
  return `${source.address} ${source.port} ${destination.address} ${destination.port}${tunnel}`;
}

export class Connections {
  /** The one that has been quiet for longest comes first. */
  private readonly open = new Map<string, Flow>();
  private readonly ended = new Map<string, Flow>();
  /** Those with segments beyond a gap. */
  private readonly waiting = new Set<Flow>();
  private checkedAt = -Infinity;
  private readonly shared: Shared;

  constructor(shared: Shared) {
    this.shared = shared;
  }

  get isWaiting(): boolean {
    return this.waiting.size > 0;
  }

  flows(): Iterable<Flow> {
    return [...this.ended.values(), ...this.open.values()];
  }

  /** @param missing How many bytes at the end of the segment the capture did not keep. */
  add(route: Route, segment: wire.PacketTcp, missing: number, arrival: Arrival): void {
    // The numbers of a reset may be anything, and its data is a remark.
    if (segment.rst) return;
    const { source, destination, tunnel } = route;
    const reverse = segment.ack && this.find(keyOf(destination, source, tunnel));
    if (reverse) {
      reverse.acknowledge(segment.acknowledgmentNumber);
      this.note(reverse);
    }
    const key = keyOf(source, destination, tunnel);
    let flow = this.find(key);
    if (flow && !flow.owns(segment)) {
      this.close(flow);
      flow = undefined;
    }
    flow ??= new Flow(route, segment.sequenceNumber, arrival, this.shared);
    flow.add(segment, missing, arrival);
    this.note(flow);
    if (!this.open.delete(key)) this.ended.delete(key);
    if (flow.isOver) this.forgetBeyond(MOST_ENDED, this.ended.set(key, flow));
    else this.forgetBeyond(MOST_OPEN, this.open.set(key, flow));
  }

  /** Stops waiting for segments that cannot be expected any more, in the flows that have waited `since` then. */
  hurry(since = Infinity): void {
    for (const flow of this.waiting) {
      flow.skipLost(since);
      this.note(flow);
    }
  }

  /** Hurries the flows that have waited for long by the time of a packet. It looks once a second. */
  hurryOverdue(now: Arrival): void {
    if (!this.isWaiting) return;
    const { seconds } = timeOf(now);
    if (seconds !== this.checkedAt) this.hurry(seconds - PATIENCE_SECONDS);
    this.checkedAt = seconds;
  }

  /** Has flows give up what they hold, the quietest first, until no more than `bytes` are held. */
  shrinkTo(bytes: number): void {
    if (this.shared.held.bytes <= bytes) return;
    for (const flow of this.flows()) {
      if (this.shared.held.bytes <= bytes) return;
      flow.makeRoom();
      this.note(flow);
    }
  }

  close(flow: Flow): void {
    flow.close();
    this.note(flow);
  }

  private find(key: string): Flow | undefined {
    return this.open.get(key) ?? this.ended.get(key);
  }

  private note(flow: Flow): void {
    if (flow.isWaiting) this.waiting.add(flow);
    else if (this.isWaiting) this.waiting.delete(flow);
  }

  /** Forgets a quarter at a time, since finding the oldest of a Map passes over all that were deleted before it. */
  private forgetBeyond(most: number, flows: Map<string, Flow>): void {
    if (flows.size <= most) return;
    for (const [key, flow] of flows) {
      if (flows.size <= most * 0.75) return;
      this.close(flow);
      flows.delete(key);
    }
  }
}
