// Shares the raw data of a segment out among the lanes.
import type { Whole } from "../../runtime/source.js";
import { wholeStrings } from "../values/strings.js";
import type { Layout } from "./layout.js";

/** Adds the whole chunks from `offset` to `end`. Returns where they end. */
export function addChunks({ slots, bytes }: Layout, offset: number, end: number): number {
  const chunks = Math.floor((end - offset) / bytes);
  for (const slot of slots) slot.lane.add(slot, offset + slot.offset, chunks, bytes);
  return offset + chunks * bytes;
}

/** Adds the values that are whole in a chunk that is cut after `length` bytes. */
export function addCutChunk(input: Whole, { slots }: Layout, offset: number, length: number): void {
  for (const slot of slots) {
    const [at, room] = [offset + slot.offset, Math.max(0, length - slot.row)];
    const count = slot.offsets > 0 ? wholeStrings(input, at, room, slot) : Math.floor(room / slot.stride);
    const stride = slot.offsets > 0 ? Math.min(slot.stride, room) : slot.stride;
    slot.lane.add({ ...slot, stride, count: Math.min(count, slot.count) }, at, 1, 0);
  }
}

/** Adds a last chunk that was written with the same share of each channel's values, if `length` bytes are such a one. */
export function addShortChunk({ slots, bytes, isContiguous }: Layout, offset: number, length: number): boolean {
  const share = (whole: number): number => (whole * length) / bytes;
  if (!isContiguous || slots.some(({ count, offsets }) => offsets > 0 || !Number.isInteger(share(count)))) return false;
  // Only counts far beyond any file's are too inexact for this to hold.
  if (slots.reduce((sum, { count, stride }) => sum + share(count) * stride, 0) !== length) return false;
  for (const slot of slots) {
    slot.lane.add({ ...slot, count: share(slot.count) }, offset, 1, 0);
    offset += share(slot.count) * slot.stride;
  }
  return true;
}
