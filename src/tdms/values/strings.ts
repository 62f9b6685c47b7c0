// In each chunk, a channel's strings are the offset of the end of each, and then their text.
import type { TextReading } from "../../reading/text-reading.js";
import { ParseError } from "../../runtime/parse-error.js";
import type { Whole } from "../../runtime/source.js";
import { Stream } from "../../runtime/stream.js";
import { readTypedArray } from "../../runtime/typed-array.js";
import { WIDTHS } from "../types.js";
import type { Lane, Spacing } from "./lane.js";

/** The ends of the strings from `first` to `end` of the chunk at `offset`. */
function endsAt(input: Whole, offset: number, first: number, end: number, littleEndian: boolean): Uint32Array {
  const bytes = input.subarray(offset + first * WIDTHS.string, offset + end * WIDTHS.string);
  return readTypedArray(new Stream(bytes), Uint32Array, littleEndian);
}

/** How many strings are whole in a chunk of which only `length` bytes exist. */
export function wholeStrings(input: Whole, offset: number, length: number, { count, littleEndian }: Spacing): number {
  const room = length - count * WIDTHS.string;
  if (room < 0) return 0;
  const cut = endsAt(input, offset, 0, count, littleEndian).findIndex((end) => end > room);
  return cut < 0 ? count : cut;
}

export function stringsIn(input: Whole, lane: Lane, start: number, end: number, reading: TextReading): string[] {
  const strings: string[] = [];

  function addChunk(offset: number, first: number, stop: number, { offsets, stride, littleEndian }: Spacing): void {
    const [textAt, room] = [offset + offsets * WIDTHS.string, stride - offsets * WIDTHS.string];
    // A string begins where the one before it ends.
    const before = Math.min(first, 1);
    const ends = endsAt(input, offset, first - before, stop, littleEndian);
    const base = before ? ends[0] : 0;
    const bad = ends.findIndex((end, i) => end > room || (i > 0 && end < ends[i - 1]));
    if (bad >= 0) {
      const where = ends[bad] > room ? "past the text of its chunk" : "before it begins";
      const at = offset + (first - before + bad) * WIDTHS.string;
      throw new ParseError("malformed", `a string ends at ${ends[bad]}, ${where}`, { offset: at });
    }
    const text = input.subarray(textAt + base, textAt + ends[ends.length - 1]);
    for (let i = before, from = base; i < ends.length; from = ends[i++])
      strings.push(reading.text(text, from - base, ends[i] - base, textAt + from));
  }

  lane.eachRun(start, end, ({ offset, step, spacing }, from, to) => {
    const { count } = spacing;
    for (let chunk = Math.floor(from / count), passed = chunk * count; passed < to; chunk++, passed += count)
      addChunk(offset + chunk * step, Math.max(from - passed, 0), Math.min(to - passed, count), spacing);
  });
  return strings;
}
