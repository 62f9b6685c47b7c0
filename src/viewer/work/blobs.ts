// A Blob as an input, and as the place that an export goes to.
import type { Sink } from "../../inspect/export/exporter.js";
import type { Origin } from "../../inspect/input.js";
import { blobSource } from "../../runtime/streaming/chunks.js";

const PIECE_BYTES = 2 ** 22;

/** @param progress Told what share of a large file has been read. */
export function originOf(file: Blob, name: string, progress: (share: number) => void): Origin {
  const { size } = file;
  return {
    name,
    source: blobSource(file),
    atOnce: false,
    async *read() {
      for (let at = 0; at < size; at += PIECE_BYTES)
        yield new Uint8Array(await file.slice(at, at + PIECE_BYTES).arrayBuffer());
    },
    progress: (done) => progress(done / size),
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
