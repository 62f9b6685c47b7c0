// A small structure that has a size would keep a Stream larger than itself. It is lent one, and keeps only its range.
import type { Reader } from "./faults.js";
import { Stream } from "./stream.js";

/** As `io.substream(length, true)`, with the stream that was given back last. */
export function lend(io: Stream, length: number): Stream {
  const { spare } = io;
  if (!spare) return io.substream(length, true);
  io.spare = undefined;
  return spare.cover(io.skip(length), length);
}

/** Takes back what `io` has lent, if that was read to its end. */
export function takeBack(io: Stream, lent: Stream): boolean {
  if (!lent.isEof()) return false;
  io.spare = lent;
  return true;
}

/** The stream of a structure that has given it back, having read all from `start` up to `end` of its parent's. */
export function streamAt(parent: Reader | undefined, start: number, end: number): Stream {
  if (!parent) throw new TypeError("Only a structure that has a parent gives back its stream");
  const { source, window, origin } = parent._io;
  const io = new Stream(source ?? window, origin, true).cover(start, end - start);
  io.skip(end - start);
  return io;
}
