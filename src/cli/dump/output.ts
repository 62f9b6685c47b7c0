// Standard output for rows that come from within a reading, which cannot wait for an event.
import { writeSync } from "node:fs";
import { showStatus } from "../terminal.js";

const BATCH_LENGTH = 2 ** 16;
const WAIT_MS = 2;

function writeAll(bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(process.stdout.fd, bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return void process.stdout.emit("error", error);
      // The pipe is full. Queueing instead would hold the whole dump in memory.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, WAIT_MS);
    }
  }
}

export type Write = (text: string) => void;

/** What `produce` writes must be escaped already. It is all printed, even if that fails. */
export function printNow(produce: (write: Write) => void): void {
  let batch = "";
  const flush = (): void => {
    // A console on Windows takes text only through the stream.
    if (process.stdout.isTTY) process.stdout.write(batch);
    else writeAll(Buffer.from(batch));
    batch = "";
  };
  showStatus(undefined);
  try {
    produce((text) => {
      batch += text;
      if (batch.length >= BATCH_LENGTH) flush();
    });
  } finally {
    flush();
  }
}
