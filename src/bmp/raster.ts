import { plural } from "../reading/text.js";
import { type ErrorCode, ParseError } from "../runtime/parse-error.js";

/** A pixel is one 32-bit word: red in the low byte, then green, blue and this alpha. */
export const OPAQUE = 0xff << 24;

/** The pixel data, and what it takes to decode it. */
export interface Raster {
  readonly bytes: Uint8Array;
  /** Over the same bytes. */
  readonly view: DataView;
  /** Where `bytes` lie in the file. */
  readonly offset: number;
  readonly width: number;
  readonly height: number;
  readonly topDown: boolean;
  readonly bitsPerPixel: number;
  /** The pixel for each of 256 indices. Those past the palette are black. */
  readonly colors: Int32Array;
  readonly colorCount: number;
}

/** Takes note of damage at an index into the raster's bytes. */
export type Report = (code: ErrorCode, message: string, at: number) => void;

/** The index in the top-down output of the first pixel of a row, counted in the order of the file. */
export function rowStart({ width, height, topDown }: Raster, row: number): number {
  return (topDown ? row : height - 1 - row) * width;
}

export function pixelError({ offset }: Raster, code: ErrorCode, reason: string, at: number): ParseError {
  return new ParseError(code, reason, { offset: offset + at, field: "pixels" });
}

export function cutShort(raster: Raster, wholeRows: number, at: number): ParseError {
  const reason = `the file is cut short: its pixels end after ${wholeRows} of ${plural(raster.height, "row")}`;
  return pixelError(raster, "truncated", reason, at);
}

export function reportStrayIndex({ colorCount }: Raster, report: Report, at: number): void {
  report("malformed", `some pixels lie past the palette of ${plural(colorCount, "colour")}, and are black`, at);
}
