// Terminators, padding and comparison of byte strings, for generated readers.
import { overrun, type Stream } from "./stream.js";
import { hexBytes, invalidText, latin1, utf8 } from "./text.js";

/** Negative, zero or positive as `a` sorts before, with or after `b`. */
export function compareBytes(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** The index of the first terminator, looked for at multiples of its own length, or -1. */
function findTerminator(bytes: Uint8Array, start: number, end: number, terminator: readonly number[]): number {
  const width = terminator.length;
  const [first] = terminator;
  for (let at = start; at + width <= end; at += width) {
    if (bytes[at] !== first) continue;
    let same = 1;
    while (same < width && bytes[at + same] === terminator[same]) same++;
    if (same === width) return at;
  }
  return -1;
}

/** Where a field of known size ends: at its terminator or, where it has none, before its padding. */
function trimmedEnd(
  bytes: Uint8Array,
  start: number,
  end: number,
  terminator: readonly number[],
  include: boolean,
  pad: number,
): number {
  const found = terminator.length === 0 ? -1 : findTerminator(bytes, start, end, terminator);
  if (found >= 0) return include ? found + terminator.length : found;
  while (end > start && bytes[end - 1] === pad) end--;
  return end;
}

/** Cuts a field of known size at its terminator or its padding. */
export function trimBytes<Memory extends ArrayBufferLike>(
  bytes: Uint8Array<Memory>,
  terminator: readonly number[],
  include = false,
  pad = -1,
): Uint8Array<Memory> {
  const end = trimmedEnd(bytes, 0, bytes.length, terminator, include, pad);
  return end === bytes.length ? bytes : bytes.subarray(0, end);
}

/** How far it is to the next terminator, or -1. */
function distanceTo(io: Stream, terminator: readonly number[]): number {
  const inReach = io.end - io.start - io.pos;
  // Bytes in hand are searched at once, and a source in windows that double.
  for (let searched = 0; searched < inReach;) {
    const start = io.hold(Math.min(2 * searched + 1, inReach));
    searched = Math.min(io.window.length - start, inReach);
    const found = findTerminator(io.window, start, start + searched, terminator);
    if (found >= 0) return found - start;
  }
  io.lack?.(io.end + 1);
  return -1;
}

function unterminated(io: Stream, terminator: readonly number[]): Error {
  return overrun(io, io.end + 1, `the data ends before the terminator ${hexBytes(terminator)}`);
}

const NO_TERMINATOR: readonly number[] = [];

/**
 * Reads Latin-1 or UTF-8 where it lies, since a view of a short text costs more than decoding it.
 *
 * @param size Undefined if the terminator ends it.
 */
export function readText(
  io: Stream,
  size: number | undefined,
  isUtf8: boolean,
  terminator = NO_TERMINATOR,
  pad = -1,
): string {
  const length = size ?? distanceTo(io, terminator);
  if (size === undefined && length < 0) throw unterminated(io, terminator);
  let start = io.skip(size ?? length + terminator.length);
  let bytes = io.window;
  if (io.source) [bytes, start] = [io.bytesAt(start, start + length), 0];
  const end = size === undefined ? start + length : trimmedEnd(bytes, start, start + length, terminator, false, pad);
  const text = isUtf8 ? utf8(bytes, start, end) : latin1(bytes, start, end);
  if (text === undefined) throw invalidText("UTF-8");
  return text;
}

/** Reads up to a terminator. The flags are Kaitai's `include`, `consume` and `eos-error`. */
export function readTerminated(
  io: Stream,
  terminator: readonly number[],
  include = false,
  consume = true,
  required = true,
): Uint8Array<ArrayBuffer> {
  const length = distanceTo(io, terminator);
  if (length < 0 && required) throw unterminated(io, terminator);
  if (length < 0) return io.readBytes(io.remaining);
  const start = io.skip(length + (consume ? terminator.length : 0));
  return io.bytesAt(start, start + length + (include ? terminator.length : 0));
}
