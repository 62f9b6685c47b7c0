// A file that is written in place of an output, and is gone when the process ends, however that comes about.
import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { join } from "node:path";
import type { Sink } from "../inspect/export/exporter.js";

const SIGNALS = ["SIGHUP", "SIGINT", "SIGTERM"] as const;

/**
 * A signal that has a handler waits for the running code, and one that has none ends the process at once. So the file
 * and the handlers exist only from the first write on, when the long work of parsing is over.
 */
export class Temporary implements Sink {
  readonly path: string;
  private readonly mode: number | undefined;
  private readonly failed: (error: unknown) => never;
  private opened: Promise<FileHandle> | undefined;

  /** @param mode The exact permissions; left out, those of any new file. */
  constructor(folder: string, mode: number | undefined, failed: (error: unknown) => never) {
    this.path = join(folder, `.unbyte-${randomUUID()}`);
    this.mode = mode;
    this.failed = failed;
  }

  async write(data: string | Uint8Array): Promise<void> {
    await (await this.file()).writeFile(data).catch(this.failed);
  }

  async rewriteStart(bytes: Uint8Array): Promise<void> {
    await (await this.file()).write(bytes, 0, bytes.length, 0).catch(this.failed);
  }

  /** Completes the file, even if nothing was written. */
  async finish(): Promise<void> {
    await (await this.file()).close().catch(this.failed);
  }

  async discard(): Promise<void> {
    // A failure to open or close it has been reported, or no longer matters.
    await this.opened?.then((file) => file.close()).catch(() => undefined);
    this.remove();
  }

  private readonly remove = (): void => {
    if (this.opened) rmSync(this.path, { force: true });
    process.off("exit", this.remove);
    for (const signal of SIGNALS) process.off(signal, this.interrupted);
  };

  /** A shell stops its loop only for a command that died of the signal. */
  private readonly interrupted = (signal: NodeJS.Signals): void => {
    this.remove();
    process.kill(process.pid, signal);
  };

  private file(): Promise<FileHandle> {
    return (this.opened ??= this.create().catch(this.failed));
  }

  private async create(): Promise<FileHandle> {
    process.on("exit", this.remove);
    for (const signal of SIGNALS) process.on(signal, this.interrupted);
    const file = await open(this.path, "wx", this.mode);
    // The umask may have taken permissions away. FAT has none to set.
    if (this.mode !== undefined) await file.chmod(this.mode).catch(() => undefined);
    return file;
  }
}
