// An input of the command or the page: read whole if it is small, and in pieces if it is not.
import { chooseFormat, refuseForeign, START_BYTES } from "../choose.js";
import { isCertain } from "../detect.js";
import { FORMATS } from "../formats.js";
import { type Format, type Parsed, ParseError, type ParseOptions, type Warning } from "../index.js";
import { parseContent } from "../parse.js";
import { readWhole } from "../reading/read-whole.js";
import { type Source } from "../runtime/streaming/chunks.js";
import type { Content } from "../reading/compression/content.js";
import { unpackAsync, unpackUpTo } from "../reading/compression/unpack-async.js";
import { resolveLimits } from "../reading/limits.js";
import { concat } from "../runtime/memory.js";
import { type RandomSource, SourceWindow, type Whole } from "../runtime/source.js";

/** From this size on, a format that can be streamed is. */
const LARGE_BYTES = 32 * 2 ** 20;
const LIVE_BYTES = 64;

/** Where an input's bytes come from. */
export interface Origin {
  readonly name: string;
  /** It answers at once. Undefined for a pipe. */
  readonly source: RandomSource | undefined;
  /** The bytes from the start, in pieces that may be kept. It is called once. */
  read(): AsyncIterable<Uint8Array>;
  /** Whether a pipe that begins so is to be read as it comes, like a large one, since its end may be hours away. */
  isLive?: ((start: Uint8Array) => boolean) | undefined;
  /** Told how far a large input has been read. */
  progress?(done: number): void;
}

export class InputFile {
  /** The caller's options, with the file's name. */
  readonly options: ParseOptions;
  /** The size as stored; undefined for a pipe. */
  readonly size: number | undefined;
  /** The first bytes with any compression taken off, or all of them unless the input is large. */
  head: Content = { bytes: new Uint8Array(0) };
  large = false;
  /** The format, once `format` or `parse` has found it. */
  readAs: Format | undefined;
  /** Remarks on what was done with the input, for the user. */
  readonly notes = new Set<string>();
  private readonly origin: Origin;
  /** The bytes as stored, once they are all in memory. */
  private stored: Uint8Array | undefined;
  /** A large pipe, which `open` has begun to read. */
  private begun: AsyncIterable<Uint8Array> | undefined;
  /** A large file that is not compressed, and can be read in part. */
  private window: SourceWindow | undefined;
  private unpacked: Promise<Content> | undefined;
  private latest: { readonly warnings: readonly Warning[] } | undefined;

  private constructor(origin: Origin, options: ParseOptions) {
    this.origin = origin;
    this.options = { ...options, name: origin.name };
    this.size = origin.source?.size;
  }

  /** Reads far enough to know whether the input is large. */
  static async open(origin: Origin, options: ParseOptions): Promise<InputFile> {
    const input = new InputFile(origin, options);
    const start = await input.begin();
    input.head = await unpackUpTo(start, START_BYTES, resolveLimits(options.limits), isCertain);
    const { bytes, compression, fault } = input.head;
    input.large = !input.stored || (compression !== undefined && bytes.length > START_BYTES);
    if (!input.stored && !compression && !fault && origin.source)
      input.window = new SourceWindow(input.source() as RandomSource);
    return input;
  }

  /** Whether the content can be taken more than once. That of a large pipe cannot. */
  get rereadable(): boolean {
    return this.stored !== undefined || this.origin.source !== undefined;
  }

  /** Whether `parse` leaves a format that can be read in part where it is. */
  get isReadInPart(): boolean {
    return this.window !== undefined;
  }

  /** Those of the latest result or stream, so far. */
  get warnings(): readonly Warning[] {
    return this.latest?.warnings ?? [];
  }

  /** Has the warnings of a stream reported, however the work on it ends. */
  track<T extends { readonly warnings: readonly Warning[] }>(stream: T): T {
    return (this.latest = stream);
  }

  /** The format, if the start of the input tells it. One with no signature may show only in the whole of a large pipe. */
  format(): Format | undefined {
    try {
      return (this.readAs = chooseFormat(this.window ? { bytes: this.window } : this.head, this.options));
    } catch (error) {
      if (this.window || !this.large || !(error instanceof ParseError)) throw error;
      refuseForeign(this.head, this.options);
      return undefined;
    }
  }

  /** The bytes as stored, for a stream function. */
  source(): Source {
    const { stored, begun } = this;
    const { source, progress } = this.origin;
    if (!source && !stored) {
      if (!begun) throw new TypeError("A pipe can be read only once");
      this.begun = undefined;
      return begun;
    }
    const read: RandomSource["read"] = (offset, length) => {
      if (this.large) progress?.(offset + length);
      return stored?.subarray(offset, offset + length) ?? (source as RandomSource).read(offset, length);
    };
    return { size: stored?.length ?? (source as RandomSource).size, read };
  }

  /** All the bytes as stored. */
  async bytes(): Promise<Uint8Array> {
    return (this.stored ??= await readWhole(this.source()));
  }

  /** As `bytes`, but a large file stays where it is. */
  async bytesOrSource(): Promise<Uint8Array | RandomSource> {
    return !this.stored && this.origin.source ? (this.source() as RandomSource) : this.bytes();
  }

  /** All the bytes with any compression taken off. */
  content(): Promise<Content> {
    const limits = resolveLimits(this.options.limits);
    if (!this.large && this.head.bytes.length <= limits.inflatedBytes) return Promise.resolve(this.head);
    return (this.unpacked ??= this.bytes().then((bytes) => unpackAsync(bytes, limits, isCertain)));
  }

  /** As `content`, but a large file stays where it is, if its format can be read in part. */
  async whole(): Promise<Content<Whole>> {
    const { window } = this;
    const format = window && this.format();
    return window && FORMATS.some(({ name, jumps }) => name === format && jumps) ? { bytes: window } : this.content();
  }

  async parse<F extends Format = Format>(format?: F): Promise<Parsed<F>> {
    const options = { ...this.options, ...(format && { format }) } as ParseOptions<F>;
    const result = parseContent(await this.whole(), options);
    this.readAs = result.format;
    return this.track(result);
  }

  /** The first bytes as stored. */
  private async begin(): Promise<Uint8Array> {
    const rest = this.origin.read()[Symbol.asyncIterator]();
    const enough = (this.size ?? 0) >= LARGE_BYTES ? START_BYTES : LARGE_BYTES;
    const early: Uint8Array[] = [];
    let start: Uint8Array | undefined;
    for (let length = 0; length < enough;) {
      const { done, value } = await rest.next();
      if (done) return (this.stored = concat(early));
      early.push(value);
      length += value.length;
      if (length >= START_BYTES) start ??= concat(early);
      // The first pieces tell.
      if (!this.origin.source && length - value.length < LIVE_BYTES && this.origin.isLive?.(concat(early))) break;
    }
    if (this.origin.source) await rest.return?.();
    else this.begun = resumed(early, rest, this.origin);
    return start ?? concat(early);
  }
}

/** A pipe from its start. The `early` pieces, which have been read already, are dropped as they are given. */
async function* resumed(
  early: Uint8Array[],
  rest: AsyncIterator<Uint8Array>,
  { progress }: Origin,
): AsyncGenerator<Uint8Array> {
  let done = 0;
  for (let piece; (piece = early.shift() ?? (await rest.next()).value);) {
    progress?.((done += piece.length));
    yield piece;
  }
}
