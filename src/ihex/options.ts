import { badOption, type ReadOptions } from "../reading/reading.js";

export interface IhexOptions extends ReadOptions {
  /** How many bytes the file has at each address: 2 for a TI C2000. Addresses in the result always count bytes. */
  readonly wordSize?: number | undefined;
  /** `"last"` lets a later record overwrite an earlier one. If left out, two values for one address are an error. */
  readonly overlap?: "last" | undefined;
}

/** A record holds no more. */
const WIDEST_WORD = 255;

export function checkOptions({ wordSize = 1, overlap }: IhexOptions): void {
  if (!Number.isInteger(wordSize) || wordSize < 1 || wordSize > WIDEST_WORD) {
    throw badOption(`wordSize (--word-size) must be a number of bytes, 1 to ${WIDEST_WORD}, not ${String(wordSize)}`);
  }
  if (overlap !== undefined && overlap !== "last")
    throw badOption(`overlap can only be "last", not ${String(overlap)}`);
}
