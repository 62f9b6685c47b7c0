import type { ParseError } from "../../runtime/parse-error.js";
import { type Limits, overLimit } from "../limits.js";
import type { Reading, Warning } from "../reading.js";
import type { Compression } from "./signatures.js";

/** An input in memory with its compression taken off. */
export interface Content {
  /** If there is a `fault`, those that came before it. */
  readonly bytes: Uint8Array;
  /** The outermost layer. */
  readonly compression?: Compression | undefined;
  /** What is wrong with the compression. It waits for `settle`, since the format is not known yet. */
  readonly fault?: ParseError | undefined;
  readonly warnings?: readonly Warning[] | undefined;
}

/** Reports what is wrong with the compression as a fault of what is being read. */
export function settle({ fault, warnings = [] }: Omit<Content, "bytes">, reading: Reading): void {
  if (fault) throw reading.failure(fault);
  for (const { code, message, offset } of warnings) reading.warn(code, message, offset);
}

export function tooLarge(compression: Compression, limits: Limits): ParseError {
  const most = Math.floor(limits.inflatedBytes) + 1;
  const what = `the ${compression} data, which streamTar and the other streams read in pieces, expands to ${most} bytes or more`;
  return overLimit(limits, "inflatedBytes", what, 0);
}
