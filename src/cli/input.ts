// A file or standard input, read whole if it is small and in pieces if it is not.
import { type FileHandle, open } from "node:fs/promises";
import { type Format, parse, type Parsed, ParseError, type ParseOptions } from "../index.js";
import { chooseFormat } from "../parse.js";
import { concat } from "../runtime/concat.js";
import { MAX_WHOLE_BYTES } from "../runtime/limits.js";
import { showStatus } from "./terminal.js";
import { sizeText } from "./text.js";

/** From this size on, a format that can be streamed is. */
const LARGE_BYTES = 32 * 2 ** 20;
const CHUNK_BYTES = 2 ** 18;

export function labelOf(path: string): string {
  return path === "-" ? "standard input" : path;
}

async function* chunksOf(file: FileHandle): AsyncGenerator<Uint8Array> {
  for (;;) {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafeSlow(CHUNK_BYTES), 0, CHUNK_BYTES, null);
    if (bytesRead === 0) return;
    yield buffer.subarray(0, bytesRead);
  }
}

/** An open input. Its content can be taken once, by `bytes`, `parse` or `chunks`. */
export class InputFile {
  readonly path: string;
  /** The command's options, with the file's name. */
  readonly options: ParseOptions;
  /** Undefined for a pipe. */
  readonly size: number | undefined;
  /** The first bytes, or all of them unless the file is large. */
  head: Uint8Array = new Uint8Array(0);
  large = false;
  private readonly source: AsyncIterator<Uint8Array>;
  private early: Uint8Array[] = [];

  constructor(path: string, options: ParseOptions, source: AsyncIterable<Uint8Array>, size: number | undefined) {
    this.path = path;
    this.options = { ...options, name: path };
    this.source = source[Symbol.asyncIterator]();
    this.size = size;
  }

  /** Reads far enough to know whether the input is large. */
  async start(): Promise<void> {
    const enough = (this.size ?? 0) >= LARGE_BYTES ? CHUNK_BYTES : LARGE_BYTES;
    for (let length = 0; !this.large; this.large = length >= enough) {
      const next = await this.source.next();
      if (next.done) break;
      this.early.push(next.value);
      length += next.value.length;
    }
    this.head = concat(this.large ? this.early.slice(0, 64) : this.early);
    if (!this.large) this.early = [this.head];
  }

  /** The format, if the start of the input tells it. One with no signature may show only in the whole of a large file. */
  format(): Format | undefined {
    try {
      return chooseFormat(this.head, this.options);
    } catch (error) {
      if (this.large) return undefined;
      throw error;
    }
  }

  /** The content in pieces, with progress shown on a terminal. */
  async *chunks(): AsyncGenerator<Uint8Array> {
    let [done, shownAt] = [0, 0];
    for (;;) {
      const chunk = this.early.shift() ?? ((await this.source.next()).value as Uint8Array | undefined);
      if (!chunk) return;
      done += chunk.length;
      if (this.large && Date.now() - shownAt > 100) {
        shownAt = Date.now();
        const share = this.size ? ` of ${sizeText(this.size)} (${Math.floor((done / this.size) * 100)}%)` : "";
        showStatus(`${labelOf(this.path)}: ${sizeText(done)}${share}`);
      }
      yield chunk;
    }
  }

  async bytes(): Promise<Uint8Array> {
    if (!this.large) return this.head;
    const tooLarge = (): ParseError => new ParseError("limit", "the input has 2 GiB or more, too much to read whole");
    if ((this.size ?? 0) > MAX_WHOLE_BYTES) throw tooLarge();
    let whole: Uint8Array = new Uint8Array(this.size ?? 2 * LARGE_BYTES);
    let length = 0;
    for await (const chunk of this.chunks()) {
      if (length + chunk.length > MAX_WHOLE_BYTES) throw tooLarge();
      if (length + chunk.length > whole.length)
        whole = concat([whole, new Uint8Array(Math.max(whole.length, chunk.length))]);
      whole.set(chunk, length);
      length += chunk.length;
    }
    [this.head, this.large, this.early] = [whole.subarray(0, length), false, [whole.subarray(0, length)]];
    return this.head;
  }

  async parse<F extends Format = Format>(format?: F): Promise<Parsed<F>> {
    return parse(await this.bytes(), { ...this.options, ...(format && { format }) } as ParseOptions<F>);
  }
}

/** Opens `path`, or standard input for `-`, for as long as `use` runs. */
export async function withInput<T>(
  path: string,
  options: ParseOptions,
  use: (input: InputFile) => Promise<T>,
): Promise<T> {
  const file = path === "-" ? undefined : await open(path);
  try {
    const stats = await file?.stat();
    const input = new InputFile(
      path,
      options,
      file ? chunksOf(file) : process.stdin,
      stats?.isFile() ? stats.size : undefined,
    );
    await input.start();
    return await use(input);
  } finally {
    if (file) await file.close();
    else process.stdin.destroy();
  }
}
