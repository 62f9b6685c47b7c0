// The kinds of source that a call may wait for, behind one way of asking for bytes.
import { tagOf, toBytes } from "../input.js";
import { ParseError } from "../parse-error.js";
import { builtin } from "../platform.js";
import { checkAnswer, isSource, type RandomSource, ReadAhead } from "../source.js";
import { quote } from "../text.js";
import { pacer } from "./pace.js";

/** Bytes that arrive in pieces. A Node stream is an `AsyncIterable`. */
export type ByteSource = AsyncIterable<Uint8Array> | ReadableStream<Uint8Array> | Blob | Response;

export type Source = ByteSource | RandomSource;

export interface Chunks {
  /** Infinite for a source that can only be read in order. It is known from the first chunk on. */
  readonly size: number;
  /** Some bytes from `offset` on, or nothing at the end. `wanted` is a hint. */
  next(offset: number, wanted: number): Promise<Uint8Array | undefined>;
  close?(): Promise<unknown> | undefined;
}

function jumping(source: RandomSource): Chunks {
  const [{ size }, ahead, pace] = [source, new ReadAhead(), pacer()];
  async function next(offset: number, wanted: number): Promise<Uint8Array | undefined> {
    if (offset >= size) return undefined;
    await pace();
    const length = ahead.lengthAt(offset, wanted, size - offset);
    return checkAnswer(await source.read(offset, length), offset, length);
  }
  return { size, next };
}

function blobSource(blob: Blob): RandomSource {
  return { size: blob.size, read: async (at, length) => toBytes(await blob.slice(at, at + length).arrayBuffer()) };
}

function inOrder(pull: () => Promise<{ done?: boolean; value?: Uint8Array }>, close: Chunks["close"]): Chunks {
  async function next(): Promise<Uint8Array | undefined> {
    const { done, value } = await pull();
    return done ? undefined : toBytes(value as Uint8Array);
  }
  return { size: Infinity, next, close };
}

/** Not every browser can iterate a ReadableStream. */
function ofStream(stream: ReadableStream<Uint8Array>): Chunks {
  const reader = stream.getReader();
  async function close(): Promise<void> {
    // Cancelling a stream that has failed repeats its error, which the caller either has or no longer wants.
    await reader.cancel().catch(() => undefined);
    reader.releaseLock();
  }
  return inOrder(() => reader.read(), close);
}

/** Node's `openAsBlob` states the size of a file less any multiple of 4 GiB. What is put after it is then not found there. */
async function hasTrueSize(blob: Blob): Promise<boolean> {
  const { Blob: NodeBlob } = (builtin("node:buffer") ?? {}) as Partial<typeof globalThis>;
  const mark = "the end of the Blob";
  if (!NodeBlob || !(blob instanceof NodeBlob) || blob.size + mark.length >= 2 ** 32) return true;
  return mark.startsWith(await new NodeBlob([blob, mark]).slice(blob.size).text());
}

function ofBlob(blob: Blob): Chunks {
  let chosen: Chunks | undefined;
  return {
    get size() {
      return chosen?.size ?? Infinity;
    },
    async next(offset, wanted) {
      chosen ??= (await hasTrueSize(blob)) ? jumping(blobSource(blob)) : ofStream(blob.stream());
      return chosen.next(offset, wanted);
    },
    close: () => chosen?.close?.(),
  };
}

function ofResponse({ bodyUsed, body, status, statusText }: Response): Chunks {
  if (bodyUsed) throw new TypeError("The body of the Response has been read already");
  const chunks = chunksOf(body ?? new Blob());
  // A file: address has the status 0, and a body.
  const failed = status === 0 ? !body : status >= 300;
  if (!failed) return chunks;
  const reason = `the response has the status ${status}${statusText && ` ${quote(statusText)}`}, so it is not the file`;
  return { ...chunks, size: Infinity, next: () => Promise.reject(new ParseError("unrecognized", reason)) };
}

export function chunksOf(source: Source): Chunks {
  if (isSource(source)) return jumping(source);
  const has = (key: PropertyKey): boolean => key in Object(source);
  if (["Blob", "File"].includes(tagOf(source)) && has("arrayBuffer")) return ofBlob(source as Blob);
  if (has("getReader")) return ofStream(source as ReadableStream<Uint8Array>);
  if (has(Symbol.asyncIterator)) {
    const iterator = (source as AsyncIterable<Uint8Array>)[Symbol.asyncIterator]();
    return inOrder(
      () => iterator.next(),
      () => iterator.return?.(),
    );
  }
  if (has("stream")) return chunksOf((source as Blob).stream());
  if (has("bodyUsed")) return ofResponse(source as Response);
  throw new TypeError("Expected an AsyncIterable, a ReadableStream, a Blob, a Response or a RandomSource");
}
