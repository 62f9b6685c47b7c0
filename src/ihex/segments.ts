// Puts the loaded bytes in the order of their addresses.
import { allocate } from "../runtime/memory.js";

/** Bytes at consecutive addresses. */
export interface IhexSegment {
  readonly address: number;
  readonly data: Uint8Array<ArrayBuffer>;
}

/** Bytes that are consecutive both in memory and in a pool, where they begin at `start`. */
export interface Run {
  readonly address: number;
  readonly start: number;
  length: number;
}

/** The ranges that runs in ascending order cover, laid end to end. */
function rangesOf(sorted: readonly Run[]): Run[] {
  const ranges: Run[] = [];
  for (const { address, length } of sorted) {
    const last = ranges.at(-1);
    if (last && address <= last.address + last.length)
      last.length = Math.max(last.length, address + length - last.address);
    else ranges.push({ address, length, start: last ? last.start + last.length : 0 });
  }
  return ranges;
}

/** The bytes of `ranges`. Each byte of a run is either copied or compared, once, however deep the overlap. */
function gather(
  pool: Uint8Array<ArrayBuffer>,
  sorted: readonly Run[],
  ranges: Run[],
  conflict: (at: number) => Error,
): Uint8Array<ArrayBuffer> {
  const size = ranges.reduce((sum, { length }) => sum + length, 0);
  const memory = allocate(Uint8Array, size);
  let [index, filled] = [0, 0];
  for (const { address, start, length } of sorted) {
    if (address > ranges[index].address + ranges[index].length) index++;
    const to = ranges[index].start + address - ranges[index].address;
    const shared = Math.min(length, filled - to);
    for (let i = 0; i < shared; i++) if (memory[to + i] !== pool[start + i]) throw conflict(address + i);
    for (let i = shared; i < length; i++) memory[to + i] = pool[start + i];
    filled += length - shared;
  }
  return memory;
}

/** Ascending segments, with none touching the next. `conflict` gives the error for an address with two values. */
export function mergeRuns(
  pool: Uint8Array<ArrayBuffer>,
  runs: readonly Run[],
  conflict: (address: number) => Error,
): IhexSegment[] {
  const views = (memory: Uint8Array<ArrayBuffer>, ranges: readonly Run[]): IhexSegment[] =>
    ranges.map(({ address, start, length }) => ({ address, data: memory.subarray(start, start + length) }));
  // Most files are written in ascending order, and then the pool needs no copying.
  if (runs.every(({ address }, i) => i === 0 || address > runs[i - 1].address + runs[i - 1].length))
    return views(pool, runs);
  const sorted = [...runs].sort((a, b) => a.address - b.address);
  const ranges = rangesOf(sorted);
  return views(gather(pool, sorted, ranges, conflict), ranges);
}
