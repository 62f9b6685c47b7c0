// What a benchmark job is. Each file in jobs/ exports `jobs`.
import { createHash } from "node:crypto";
import type * as Library from "../../src/index.js";
import type { Native } from "./native.js";

export interface Contender<Result = unknown> {
  /** The timed work. */
  run(input: Buffer): Result | Promise<Result>;
  /** A fingerprint of the result, not timed. All of a job's contenders must give the same. */
  digest(result: Result): string;
}

export interface Job {
  readonly name: string;
  /** The fastest peer's time over ours that we aim for. */
  readonly target?: number;
  /** The same bytes on every run. */
  input(): Uint8Array | Promise<Uint8Array>;
  /** `unbyte`, its peers, `into`: ours with an output that it is given, and `floor`: allocating the output and filling it once, whose digest is not compared. */
  readonly contenders: Record<string, () => Promise<Contender>>;
  /** A library outside npm whose time is shown too. */
  readonly native?: Native;
  /** The size of the result, for the bound on peak memory. */
  readonly outputBytes?: number;
}

export function contender<Result>(run: Contender<Result>["run"], digest: Contender<Result>["digest"]): Contender {
  return { run, digest } as Contender;
}

/** The floor for an output of typed arrays with these sizes in bytes. */
export function floor(...sizes: number[]): () => Promise<Contender> {
  return async () =>
    contender(
      () => sizes.map((size) => new Uint8Array(size).fill(1)),
      () => "",
    );
}

/** A peer, or any other package that is installed only for the benchmark; `T` is the part of it that is used. */
export function peer<T>(name: string): Promise<T> {
  return import(name) as Promise<T>;
}

/** The built package, as a user gets it. */
export function library(): Promise<typeof Library> {
  return peer(new URL("../../../dist/src/index.js", import.meta.url).href);
}

export function digestOf(...parts: (ArrayBufferView | string)[]): string {
  const hash = createHash("sha256");
  for (const part of parts)
    hash.update(typeof part === "string" ? part : new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
  return hash.digest("hex");
}

/** A seeded source of numbers from 0 up to 1 (xorshift32). */
export function random(seed: number): () => number {
  let state = seed;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}
