// Finds bytes by their address, among segments in ascending order.
import { ParseError } from "../runtime/parse-error.js";
import { hex } from "../runtime/text.js";
import { countUpTo, type IhexSegment } from "./segments.js";

export function endOf({ address, data }: IhexSegment): number {
  return address + data.length;
}

/** A view from `address` to the end of its segment, which must be `needed` bytes at least. */
export function bytesFrom(segments: readonly IhexSegment[], address: number, needed: number): Uint8Array {
  const count = countUpTo(segments, address);
  const [below, above] = [count > 0 ? segments[count - 1] : undefined, segments.at(count)];
  if (below && address + needed <= endOf(below)) return below.data.subarray(address - below.address);
  const missing = Math.max(address, below ? endOf(below) : 0);
  const around = [
    ...(below ? [`the data below it ends at ${hex(endOf(below) - 1)}`] : []),
    ...(above ? [`the data above it begins at ${hex(above.address)}`] : []),
  ];
  const reason = `there is no data at address ${hex(missing)}: ${around.join(", and ") || "the file has none at all"}`;
  throw new ParseError("truncated", reason, { format: "ihex" });
}

export function copyOf(segments: readonly IhexSegment[], address: number, length: number): Uint8Array<ArrayBuffer> {
  return length === 0 ? new Uint8Array(0) : bytesFrom(segments, address, length).slice(0, length);
}

/** The parts of the segments that lie in a range of addresses, as views. */
export function* within(segments: readonly IhexSegment[], address: number, length: number): Generator<IhexSegment> {
  const end = address + length;
  for (let i = Math.max(0, countUpTo(segments, address) - 1); i < segments.length && segments[i].address < end; i++) {
    const segment = segments[i];
    const from = Math.max(address, segment.address);
    const data = segment.data.subarray(from - segment.address, end - segment.address);
    if (data.length > 0) yield { address: from, data };
  }
}
