// Where one series of stored values lies. A channel has one lane, or with DAQmx one for each of its scalers.
import { allocate } from "../../runtime/memory.js";
import type { TdmsType } from "../types.js";

/** Where the values of a lane lie in one chunk. */
export interface Spacing {
  readonly count: number;
  /** From one value to the next. For strings, the bytes of them all with their offsets. */
  readonly stride: number;
  /** For strings, how many offsets come before the text. A cut file may have fewer strings than that. */
  readonly offsets: number;
  /** The bit of a digital line, or -1. */
  readonly bit: number;
  readonly littleEndian: boolean;
}

/** Chunks that are alike, and evenly spaced. */
export interface Run {
  /** The number of its first value. */
  readonly first: number;
  readonly offset: number;
  /** From one chunk to the next. */
  readonly step: number;
  readonly spacing: Spacing;
}

const [FIRST, OFFSET, STEP, SPACING, FIELDS] = [0, 1, 2, 3, 4];

function areAlike(a: Spacing, b: Spacing): boolean {
  if (a.count !== b.count || a.stride !== b.stride || a.offsets !== b.offsets) return false;
  return a.bit === b.bit && a.littleEndian === b.littleEndian;
}

/** A file that is written in a steady rhythm is one run, however many segments it has. */
export class Lane {
  readonly type: TdmsType;
  length = 0;
  private runs = 0;
  /** `FIELDS` numbers a run. There may be millions, which as objects would fill the heap. */
  private table = new Float64Array(FIELDS);
  private readonly spacings: Spacing[] = [];
  /** The latest of `spacings` with each count. */
  private readonly byCount = new Map<number, number>();
  private lastChunk = 0;

  constructor(type: TdmsType) {
    this.type = type;
  }

  add(spacing: Spacing, offset: number, chunks: number, step: number): void {
    if (spacing.count * chunks === 0) return;
    if (!this.extend(spacing, offset, chunks, step)) this.begin(spacing, offset, step);
    this.length += spacing.count * chunks;
    this.lastChunk = offset + (chunks - 1) * step;
  }

  /** Calls `use` for each run that has values from `start` to `end`, with that range counted within the run. */
  eachRun(start: number, end: number, use: (run: Run, start: number, end: number) => void): void {
    const { table, runs } = this;
    let [low, high] = [0, runs];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (table[middle * FIELDS + FIRST] <= start) low = middle;
      else high = middle;
    }
    // Truncating changes no value, but has the engine count in integers, which halves the time of the kernels.
    const field = (at: number): number => Math.trunc(table[at]);
    for (let at = low * FIELDS; start < end; at += FIELDS) {
      const first = field(at + FIRST);
      const stop = at + FIELDS < runs * FIELDS ? Math.min(end, field(at + FIELDS + FIRST)) : end;
      const spacing = this.spacings[table[at + SPACING]];
      use({ first, offset: field(at + OFFSET), step: field(at + STEP), spacing }, start - first, stop - first);
      start = stop;
    }
  }

  private extend(spacing: Spacing, offset: number, chunks: number, step: number): boolean {
    const { table, lastChunk } = this;
    const at = (this.runs - 1) * FIELDS;
    if (at < 0 || !areAlike(this.spacings[table[at + SPACING]], spacing)) return false;
    const gap = offset - lastChunk;
    // A run of one chunk has no step yet.
    if ((chunks > 1 && gap !== step) || (lastChunk > table[at + OFFSET] && gap !== table[at + STEP])) return false;
    table[at + STEP] = gap;
    return true;
  }

  private begin(spacing: Spacing, offset: number, step: number): void {
    const at = this.runs++ * FIELDS;
    if (at === this.table.length) {
      const longer = allocate(Float64Array, 2 * at);
      longer.set(this.table);
      this.table = longer;
    }
    let known = this.byCount.get(spacing.count);
    if (known === undefined || !areAlike(this.spacings[known], spacing))
      this.byCount.set(spacing.count, (known = this.spacings.push(spacing) - 1));
    this.table[at + FIRST] = this.length;
    this.table[at + OFFSET] = offset;
    this.table[at + STEP] = step;
    this.table[at + SPACING] = known;
  }
}
