// The driver of a format's stream, which takes any compression off its input.
import { Driver as PlainDriver } from "../runtime/streaming/driver.js";
import type { ChunkReader } from "../runtime/streaming/chunk-reader.js";
import type { Source } from "../runtime/streaming/chunks.js";
import { causeOf, type Layers, openLayers } from "./compression/layers.js";
import type { Compression, IsPlain } from "./compression/signatures.js";
import type { Reading } from "./reading.js";

export class Driver<R extends Reading = Reading> extends PlainDriver<R> {
  private readonly isPlain: IsPlain | undefined;
  private layers: Layers | undefined;

  constructor(source: Source, begin: () => R, isPlain?: IsPlain) {
    super(source, begin);
    this.isPlain = isPlain;
  }

  /** Known once the first bytes have been asked for. */
  get compression(): Compression | undefined {
    return this.layers?.compression;
  }

  protected override async open(source: ChunkReader): Promise<ChunkReader> {
    this.layers = await openLayers(source, this.cursor.reading, "streamInflatedBytes", this.isPlain);
    return this.layers.reader;
  }

  protected override causeOf(error: unknown): Promise<unknown> {
    return causeOf(error, this.layers);
  }
}
