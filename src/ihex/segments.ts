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

/** Fills `memory` with the bytes of `ranges`, from runs that may overlap. */
type Gather = (memory: Uint8Array, ranges: readonly Run[], sorted: readonly Run[]) => void;

/** Refuses an address with two values. Each byte is either copied or compared, once, however deep the overlap. */
export function agreeing(pool: Uint8Array, conflict: (address: number) => Error): Gather {
  return (memory, ranges, sorted) => {
    let [index, filled] = [0, 0];
    for (const { address, start, length } of sorted) {
      if (address > ranges[index].address + ranges[index].length) index++;
      const to = ranges[index].start + address - ranges[index].address;
      const shared = Math.min(length, filled - to);
      for (let i = 0; i < shared; i++) if (memory[to + i] !== pool[start + i]) throw conflict(address + i);
      for (let i = shared; i < length; i++) memory[to + i] = pool[start + i];
      filled += length - shared;
    }
  };
}

/** Writes the runs in the order of the file, as a programmer would. */
export function overwriting(pool: Uint8Array, runs: readonly Run[]): Gather {
  return (memory, ranges) => {
    for (const { address, start, length } of runs) {
      const range = ranges[countUpTo(ranges, address) - 1];
      memory.set(pool.subarray(start, start + length), range.start + address - range.address);
    }
  };
}

/** How many of some stretches, in ascending order, begin at or below `address`. */
export function countUpTo(stretches: readonly { readonly address: number }[], address: number): number {
  let [low, high] = [0, stretches.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (stretches[middle].address <= address) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether each run begins past the end of the last. Most files are so written, and then the pool needs no copying. */
export function isInOrder(runs: readonly Run[]): boolean {
  return runs.every(({ address }, i) => i === 0 || address > runs[i - 1].address + runs[i - 1].length);
}

export function segmentsOf(memory: Uint8Array<ArrayBuffer>, ranges: readonly Run[]): IhexSegment[] {
  return ranges.map(({ address, start, length }) => ({ address, data: memory.subarray(start, start + length) }));
}

/** Ascending segments, with none touching the next. */
export function mergeRuns(sorted: readonly Run[], gather: Gather): IhexSegment[] {
  const ranges = rangesOf(sorted);
  const size = ranges.reduce((sum, { length }) => sum + length, 0);
  const memory = allocate(Uint8Array, size);
  gather(memory, ranges, sorted);
  return segmentsOf(memory, ranges);
}
