// Follows one layout through a headerless file, from size to size.
import type { Run } from "./plausibility.js";

/** A record that ends in an array, of elements whose width is left open. */
export interface Layout {
  notation(element: string): string;
  /** The bytes of fixed size that it begins with. */
  readonly lead: number;
  readonly hasString?: boolean;
  readonly rank: number;
  /** Attributes of any length follow the samples, so only the first waveform is checked. */
  readonly isWaveform?: boolean;
}

/** How the sizes suit the length of the file. */
export type Outcome = "exact" | "waveform" | "with-empties" | "cut" | "cut-in-first";

/** A run of zeros fits every type, and so says nothing for any. */
const MOST_EMPTY_IN_A_ROW = 1024;
/** An empty array may keep its other size, such as the number of channels, but not one like half of a double. */
const MOST_BESIDE_ZERO = 2 ** 20;
/** How much larger than any before it the record that is cut may be; if there is none, than what is left of it. */
const MOST_GROWTH = 16;
const MOST_RUNS = 512;
/** The status and code of a waveform's error cluster. The size of its empty source follows, and then a variant. */
const ERROR_BYTES = 5;

export class Trial {
  readonly layout: Layout;
  readonly width: number;
  readonly littleEndian: boolean;
  readonly start: number;
  /** The offset of the next size; `Infinity` once no more are wanted. */
  offset: number;
  /** Where the elements of the first arrays lie. */
  readonly runs: Run[] = [];
  /** How many arrays and strings are empty. */
  empties = 0;
  private failed = false;
  private step = 0;
  private count = 1;
  private largestSize = 0;
  private emptyInARow = 0;
  private full = 0;
  /** The bytes of the latest array, and of the largest before it. */
  private latest = 0;
  private largest = 0;

  constructor(layout: Layout, width: number, littleEndian: boolean, start: number) {
    this.layout = layout;
    this.width = width;
    this.littleEndian = littleEndian;
    this.start = start;
    this.offset = start + layout.lead;
  }

  take(size: number): void {
    const { hasString, rank, isWaveform } = this.layout;
    const step = this.step++;
    this.offset += 4;
    if (isWaveform && step >= rank) return this.takeAfterSamples(size, step - rank);
    if (size < 0) return this.fail();
    if (hasString && step === 0) {
      this.offset += size;
      if (size === 0) this.empties++;
      return;
    }
    this.count *= size;
    this.largestSize = Math.max(this.largestSize, size);
    if (this.step === rank + (hasString ? 1 : 0)) this.takeElements();
  }

  outcome(length: number): Outcome | undefined {
    if (this.failed || this.full === 0 || this.emptyInARow > this.full) return undefined;
    if (this.layout.isWaveform) return this.offset === Infinity ? "waveform" : undefined;
    const end = this.offset - this.layout.lead;
    if (this.step === 0 && end === length) return this.empties === 0 ? "exact" : "with-empties";
    // Where the input ends in a string or among the sizes, little may be missing or left over.
    if (this.step > 0 || end < length) return this.offset - length <= this.latest ? "cut" : undefined;
    if (this.full > 1) return this.latest <= MOST_GROWTH * this.largest ? "cut" : undefined;
    const plausible = this.empties === 0 && this.latest <= MOST_GROWTH * (length - this.runs[0].start);
    return plausible ? "cut-in-first" : undefined;
  }

  private takeElements(): void {
    const bytes = this.count * this.width;
    if (bytes > 0) {
      if (this.runs.length < MOST_RUNS) this.runs.push({ start: this.offset, end: this.offset + bytes });
      this.full++;
      this.emptyInARow = 0;
      this.largest = Math.max(this.largest, this.latest);
      this.latest = bytes;
    } else {
      this.empties++;
      if (++this.emptyInARow > MOST_EMPTY_IN_A_ROW || this.largestSize > MOST_BESIDE_ZERO) return this.fail();
    }
    this.offset += bytes + (this.layout.isWaveform ? ERROR_BYTES : this.layout.lead);
    if (this.layout.isWaveform) return;
    this.step = this.largestSize = 0;
    this.count = 1;
  }

  private takeAfterSamples(word: number, position: number): void {
    // The error's source is empty. A variant begins with a version or its length, neither of which is 0.
    if (position === 0 ? word !== 0 : word <= 0) this.fail();
    else if (position > 0) this.offset = Infinity;
  }

  private fail(): void {
    this.failed = true;
    this.offset = Infinity;
  }
}
