// The recorder that the readers in generated/traced/ report to. Only the command's tracing bundle holds either.
import type { Reader } from "./faults.js";
import type { Stream } from "./stream.js";

export interface FieldFacts {
  readonly name: string;
  /** A number's Kaitai type, such as `u2le`. */
  readonly type?: string;
  readonly enum?: Readonly<Record<string, number | bigint>>;
  readonly doc?: string;
}

export interface Recorder {
  /** A reader of the Kaitai type `type` is about to read its fields. */
  reader(reader: Reader, type: string, doc: string | undefined): void;
  /** A field begins at the position of `io`; without one, it is a value instance. */
  open(reader: Reader, io: Stream | undefined, facts: FieldFacts): void;
  /** An item of the open field begins. `count` is how many there will be, if that is known. */
  openItem(io: Stream, count: number | undefined): void;
  /** What was opened last turns out to be a number of this type. */
  typed(type: string): void;
  /** What was opened last is read. */
  close(value: unknown): void;
  /** Everything that is open has failed. */
  fail(): void;
}

let recorder: Recorder | undefined;

/** Runs `read` with every traced reader reporting to `to`. */
export function recording<T>(to: Recorder, read: () => T): T {
  recorder = to;
  try {
    return read();
  } finally {
    recorder = undefined;
  }
}

export function reader(made: Reader, type: string, doc?: string): void {
  recorder?.reader(made, type, doc);
}

export function open(owner: Reader, io: Stream | undefined, facts: FieldFacts): void {
  recorder?.open(owner, io, facts);
}

export function openItem(io: Stream, count?: number): void {
  recorder?.openItem(io, count);
}

export function typed<T>(type: string, value: T): T {
  recorder?.typed(type);
  return value;
}

export function close<T>(value: T): T {
  recorder?.close(value);
  return value;
}

export function fail(): void {
  recorder?.fail();
}
