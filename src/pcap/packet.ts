import type { Stream } from "../runtime/stream.js";

/** How the ticks of an interface become a time. */
export interface Clock {
  readonly ticksPerSecond: bigint;
  /** The seconds since 1970 at tick zero. */
  readonly start: bigint;
  /** What one of a timestamp's high word is worth in ticks. In pcap that word is whole seconds. */
  readonly ticksPerHigh: bigint;
}

/** When a packet came, and where it lies. Few are DNS, so the time is worked out only when it is needed. */
export interface Arrival {
  /** From 1, as Wireshark counts. */
  readonly number: number;
  readonly offset: number;
  readonly clock: Clock;
  readonly high: number;
  readonly low: number;
}

/** A packet out of either container. */
export interface Packet {
  readonly arrival: Arrival;
  readonly linkType: number;
  /** Its bytes, which last until the walk goes on. */
  readonly io: Stream;
}

/** Far more than any link carries, so a longer packet is a damaged length. It bounds what a stream holds. */
export const MOST_PACKET_BYTES = 2 ** 24;

/** The time of a packet, from 1970. */
export function timeOf({ clock, high, low }: Arrival): { seconds: number; nanoseconds: number } {
  const { ticksPerSecond, start, ticksPerHigh } = clock;
  const ticks = BigInt(high) * ticksPerHigh + BigInt(low);
  return {
    seconds: Number(ticks / ticksPerSecond + start),
    nanoseconds: Number(((ticks % ticksPerSecond) * 1_000_000_000n) / ticksPerSecond),
  };
}
