// A Blob as an input, and as the place that an export goes to.
import type { Sink } from "../../inspect/export/exporter.js";
import type { Origin } from "../../inspect/input.js";
import type { RandomSource } from "../../runtime/source.js";

/** Only a worker has it. */
declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

const PIECE_BYTES = 2 ** 21;

/** @param progress Told what share of a large file has been read, in steps of a hundredth. */
export function originOf(file: Blob, name: string, progress: (share: number) => void): Origin {
  const [{ size }, reader] = [file, new FileReaderSync()];
  const read = (at: number, length: number): Uint8Array =>
    new Uint8Array(reader.readAsArrayBuffer(file.slice(at, at + length)));
  const source: RandomSource = { size, read };
  let told = 0;
  return {
    name,
    source,
    async *read() {
      for (let at = 0; at < size; at += PIECE_BYTES) yield read(at, PIECE_BYTES);
    },
    progress(done) {
      if (Math.abs(done - told) >= size / 100) progress((told = done) / size);
    },
  };
}

/** Hands what it is given to the browser, which may keep it on disk. */
export class BlobSink implements Sink {
  private readonly blobs: Blob[] = [];
  private pending: BlobPart[] = [];
  private pendingLength = 0;
  private start = new Uint8Array(0);

  async write(data: string | Uint8Array): Promise<void> {
    this.pending.push(data as BlobPart);
    if ((this.pendingLength += data.length) < PIECE_BYTES) return;
    this.blobs.push(new Blob(this.pending));
    this.pending = [];
    this.pendingLength = 0;
  }

  async rewriteStart(bytes: Uint8Array): Promise<void> {
    this.start = bytes.slice();
  }

  finish(type = "application/octet-stream"): Blob {
    return new Blob([this.start, new Blob([...this.blobs, ...this.pending]).slice(this.start.length)], { type });
  }
}
