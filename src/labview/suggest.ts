// Finds common types whose size prefixes lead from the start of a headerless file exactly to its end.
import type { Cursor, Steps } from "../reading/cursor.js";

/** Elements by their width. Sizes alone cannot tell those of one width apart. */
const ELEMENTS = [
  [8, "f64"],
  [4, "f32"],
  [2, "i16"],
  [1, "u8"],
] as const;

/** A run of zeros fits every type, and so says nothing for any. */
const MOST_EMPTY_IN_A_ROW = 1024;

/** One type, followed through the file from size to size. */
class Trial {
  readonly notation: string;
  readonly littleEndian: boolean;
  /** The offset of the next size. */
  offset = 0;
  failed = false;
  /** For each size in a value, the width of the elements after it; 0 if another dimension follows. */
  private readonly widths: readonly number[];
  private step = 0;
  private count = 1;
  private emptyInARow = 0;
  private sawData = false;

  constructor(notation: string, widths: readonly number[], littleEndian: boolean) {
    this.notation = notation;
    this.widths = widths;
    this.littleEndian = littleEndian;
  }

  take(size: number): void {
    const width = this.widths[this.step];
    this.step = (this.step + 1) % this.widths.length;
    const bytes = this.count * size * width;
    this.count = width === 0 ? size : 1;
    this.offset += 4 + bytes;
    this.emptyInARow = bytes === 0 ? this.emptyInARow + 1 : 0;
    this.sawData ||= bytes > 0 && this.step === 0;
    this.failed = size < 0 || this.emptyInARow > MOST_EMPTY_IN_A_ROW;
  }

  fits(length: number): boolean {
    return !this.failed && this.sawData && this.step === 0 && this.offset === length;
  }
}

function makeTrials(littleEndian: boolean): Trial[] {
  return ELEMENTS.flatMap(([width, kind]) => [
    new Trial(width === 1 ? "u8[] or string" : `${kind}[]`, [width], littleEndian),
    new Trial(`${kind}[,]`, [0, width], littleEndian),
    new Trial(`{string, ${kind}[]}`, [1, width], littleEndian),
    new Trial(`{string, ${kind}[,]}`, [1, 0, width], littleEndian),
  ]);
}

/** A sentence about the types that fit. It reads the input to its end, but keeps none of it. */
export function* suggestTypes(cursor: Cursor): Steps<string> {
  const trials = [...makeTrials(false), ...makeTrials(true)];
  while (yield* cursor.has(4)) {
    const { io } = cursor;
    const end = io.origin + io.size;
    for (const trial of trials) {
      while (!trial.failed && trial.offset + 4 <= end) {
        io.seek(trial.offset - io.origin);
        trial.take(trial.littleEndian ? io.readS4le() : io.readS4be());
      }
    }
    // The last three bytes may begin a size.
    io.seek(io.size - 3);
  }
  const length = cursor.offset + cursor.io.remaining;
  const fitting = trials
    .filter((trial) => trial.fits(length))
    .map(({ notation, littleEndian }) => `${notation}${littleEndian ? " (little-endian)" : ""}`);
  if (fitting.length > 0) {
    return `Its sizes fit exactly: ${fitting.join("; ")}. Any other element of the same width fits as well`;
  }
  const bare = ELEMENTS.filter(([width]) => width > 1 && length % width === 0).map(([, kind]) => `${kind}[]`);
  const none = "No common type with size prefixes fits it";
  return bare.length === 0 ? none : `${none}; without one (--no-size-prefix), its length suits ${bare.join(" or ")}`;
}
