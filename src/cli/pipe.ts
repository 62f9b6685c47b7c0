// Writes an output to standard output as it is made.
import { createReadStream } from "node:fs";
import { tmpdir } from "node:os";
import { FileError } from "../inspect/errors.js";
import type { Sink } from "../inspect/export/exporter.js";
import { concat } from "../runtime/memory.js";
import { explain } from "./report.js";
import { Temporary } from "./temporary.js";
import { writeOut } from "./terminal.js";

/** An output up to this size is held until it is complete, so that a failure writes none of it. */
const HELD_BYTES = 2 ** 20;

/** Set if the work calls `Sink.rewriteStart`, which a pipe cannot do: whether it can be run a second time. */
export type RewritesStart = "repeatably" | "once" | undefined;

type Produce<T> = (sink: Sink) => Promise<T>;

/** Holds the start of an output. Once there is too much, all of it goes to `overflow`. */
class HoldingSink implements Sink {
  /** What `rewriteStart` was given. It replaces the first bytes when they are passed on. */
  start: Uint8Array = new Uint8Array(0);
  held: Uint8Array[] | undefined = [];
  private length = 0;
  private readonly overflow: (data: string | Uint8Array) => Promise<void>;

  constructor(overflow: HoldingSink["overflow"]) {
    this.overflow = overflow;
  }

  async write(data: string | Uint8Array): Promise<void> {
    if (!this.held) return this.overflow(data);
    this.held.push(typeof data === "string" ? Buffer.from(data) : data);
    if ((this.length += data.length) > HELD_BYTES) await this.release(this.overflow);
  }

  async rewriteStart(bytes: Uint8Array): Promise<void> {
    this.start = bytes;
  }

  async release(to: HoldingSink["overflow"]): Promise<void> {
    if (!this.held) return;
    const bytes = concat(this.held);
    bytes.set(this.start);
    this.held = undefined;
    await to(bytes);
  }
}

async function direct<T>(produce: Produce<T>, start?: Uint8Array): Promise<T> {
  const sink = new HoldingSink(writeOut);
  if (start) sink.start = start;
  const result = await produce(sink);
  await sink.release(writeOut);
  return result;
}

/** A long output is made once to learn its header, and again to be written. */
async function twice<T>(produce: Produce<T>): Promise<T> {
  const trial = new HoldingSink(async () => undefined);
  const result = await produce(trial);
  if (!trial.held) return direct(produce, trial.start);
  await trial.release(writeOut);
  return result;
}

/** From one large pipe to another, nothing but the disk can hold the samples until their number is known. */
async function spooled<T>(produce: Produce<T>): Promise<T> {
  const temporary = new Temporary(tmpdir(), 0o600, (error) => {
    throw new FileError(`cannot write a temporary file in ${tmpdir()}: ${explain(error)}`);
  });
  try {
    const result = await produce(temporary);
    await temporary.finish();
    for await (const chunk of createReadStream(temporary.path)) await writeOut(chunk as Buffer);
    return result;
  } finally {
    await temporary.discard();
  }
}

export function writePiped<T>(produce: Produce<T>, rewritesStart: RewritesStart): Promise<T> {
  if (!rewritesStart) return direct(produce);
  return rewritesStart === "repeatably" ? twice(produce) : spooled(produce);
}
