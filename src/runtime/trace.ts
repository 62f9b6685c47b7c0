// The recorder that the readers in generated/traced/ report to. Only the command's tracing bundle holds either.
import { defer as deferUntraced, type ReadLater } from "./defer.js";
import type { Reader } from "./faults.js";
import type { Stream } from "./stream.js";
import { countOf, readTypedArray, type TypedArrayType } from "./typed-array.js";

export { labelOf, type LabelPart } from "./label.js";

export interface FieldFacts {
  readonly name: string;
  /** A number's Kaitai type, such as `u2le`. */
  readonly type?: string;
  readonly enum?: Readonly<Record<string, number | bigint>>;
  readonly doc?: string;
}

/** What a description states of a member. A class of a user's description has these as `_members`. */
export interface MemberFacts {
  /** The classes of typed array that hold its numbers: one, or several for a switch. */
  readonly arrays?: readonly unknown[];
  /** Whether it is a typed array. */
  readonly typed?: true;
  /** Whether it points at a structure that has pointers too. */
  readonly pointsOn?: true;
  /** Whether it is a value instance that gives structures or a stream. */
  readonly alias?: true;
}

/** Of a value that has a size. `bytes` are as they lie in the file, and so cannot fail. */
export type SizedKind = "bytes" | "struct" | "other";

export interface Recorder {
  /** A reader of the Kaitai type `type` is about to read its fields. */
  reader(reader: Reader, type: string, doc: string | undefined): void;
  /** A field begins at the position of `io`; without one, it is a value instance. */
  open(reader: Reader, io: Stream | undefined, facts: FieldFacts, rank?: number): void;
  /** How many fields `reader` has reported. A value instance asks before it needs others, and is listed there. */
  count?(reader: Reader): number;
  /** An item of the open field begins. `count` is how many there will be, if that is known. */
  openItem(io: Stream, count: number | undefined): void;
  /** What was opened last turns out to be a number of this type. Without this, a typed array is one value. */
  typed?(type: string): void;
  /** What was opened last is read. */
  close(value: unknown): void;
  /** What was opened last is `size` bytes of a source. Gives what `read` does, or nothing if it is left unread for now. */
  sized?(size: number, kind: SizedKind, read: () => unknown): unknown;
  /** Reads such a value after all, and shows nothing of it. */
  unseen?(read: () => unknown): unknown;
  /** Everything that is open has failed. */
  fail(): void;
}

let recorder: Recorder | undefined;

/** Runs `read` with every traced reader reporting to `to`. Calls may nest. */
export function recording<T>(to: Recorder, read: () => T): T {
  const outer = recorder;
  recorder = to;
  try {
    return read();
  } finally {
    recorder = outer;
  }
}

export function reader(made: Reader, type: string, doc?: string): void {
  recorder?.reader(made, type, doc);
}

export function open(owner: Reader, io: Stream | undefined, facts: FieldFacts, rank?: number): void {
  recorder?.open(owner, io, facts, rank);
}

export function count(owner: Reader): number | undefined {
  return recorder?.count?.(owner);
}

export function openItem(io: Stream, count?: number): void {
  recorder?.openItem(io, count);
}

export function typed<T>(type: string, value: T): T {
  recorder?.typed?.(type);
  return value;
}

export function close<T>(value: T): T {
  recorder?.close(value);
  return value;
}

export function fail(): void {
  recorder?.fail();
}

/** More than is shown of any value. */
export const SHOWN_BYTES = 2 ** 13;
/** Of a source, no longer run of bytes is read unless it is needed. */
export const LONG_BYTES = 2 ** 16;

/** Closes bytes that `io` has stepped over from the index `start` on. No more of them are read than can be shown. */
export function closeSkipped(io: Stream, start: number): void {
  close(io.bytesAt(start, Math.min(io.start + io.pos, start + SHOWN_BYTES)));
}

/** As the runtime's `defer`, for what the recorder passes over in a source. Anything else is read now. */
export function defer(
  kind: SizedKind,
  owner: Reader,
  field: string,
  io: Stream,
  size: number,
  read: ReadLater,
  items?: unknown[],
): void {
  const [{ mark }, at] = [io, io.start + io.pos];
  const now = (): unknown => read(size, items?.length ?? -1);
  let value: unknown;
  if (io.source && recorder?.sized) value = recorder.sized(size, kind, now);
  else if (!io.source || kind === "struct" || size <= LONG_BYTES) value = now();
  if (value !== undefined) return void (items ? items.push(close(value)) : Reflect.set(owner, field, close(value)));

  const later: ReadLater = (...args) => (recorder?.unseen ? recorder.unseen(() => read(...args)) : read(...args));
  io.restore(mark);
  deferUntraced(owner, field, io, size, later, items);
  recorder?.close(io.bytesAt(at, kind === "bytes" && size > SHOWN_BYTES ? at + SHOWN_BYTES : at));
}

const NUMBERS_A_BLOCK = 4096;

/** As the runtime's `readTypedArray`, reporting each number as a plain repeat would. `label` is their Kaitai type. */
export function typedArray<T extends ArrayBufferView<ArrayBuffer> & ArrayLike<number | bigint>>(
  label: string,
  io: Stream,
  type: TypedArrayType<T>,
  littleEndian: boolean,
  count?: number,
): T {
  if (!recorder?.typed) return readTypedArray(io, type, littleEndian, count);
  const { pos } = io;
  const width = type.BYTES_PER_ELEMENT;
  const wanted = countOf(io, width, count);
  // In blocks, since the recorder may give up on a long list.
  for (let left = Math.min(wanted, Math.floor(io.remaining / width)); left > 0; left -= NUMBERS_A_BLOCK) {
    const { pos: start } = io;
    const block = readTypedArray(io, type, littleEndian, Math.min(left, NUMBERS_A_BLOCK));
    io.seek(start);
    for (let i = 0; i < block.length; i++) {
      openItem(io, wanted);
      io.skip(width);
      close(typed(label, block[i]));
    }
  }
  // The numbers before a cut are shown, and the error is that of the ordinary reader.
  const { pos: cut } = io;
  io.seek(pos);
  try {
    return readTypedArray(io, type, littleEndian, wanted);
  } finally {
    io.seek(cut);
  }
}
