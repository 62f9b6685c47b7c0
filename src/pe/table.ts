// What reading any table shares: a fault costs only that table, and its size has bounds.
import { overLimit } from "../reading/limits.js";
import { Reading } from "../reading/reading.js";
import { decodeText } from "../reading/text.js";
import { amend, ParseError } from "../runtime/parse-error.js";

/**
 * Entries may point at the same list or name, so a small file could expand without end. A table may therefore yield
 * only a multiple of the file's size. No entry takes less than four bytes, so one that shares nothing uses half of that
 * at most, and linkers share far less than the other half allows.
 */
const YIELD_A_BYTE = 16;
const YIELD_OF_ENTRY = 32;
/** What even the smallest file may yield. */
const FREE_YIELD = 2 ** 20;
const MOST_FAULTS = 8;

/** A name that the description read as Latin-1, as UTF-8 if it is that. */
export function decodeName(stored: string): string {
  if (!/[\x80-\xff]/.test(stored)) return stored;
  const bytes = new Uint8Array(stored.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = stored.charCodeAt(i);
  return decodeText(bytes);
}

/** The state of reading one table. It keeps its own warnings, so that their order is not that of asking. */
export class Table {
  readonly reading: Reading;
  /** The result's member, for the paths in errors. */
  private readonly field: string;
  /** Such as "the import table". */
  private readonly title: string;
  private entries = 0;
  private allowance: number;

  constructor(field: string, title: string, fileSize: number, { format, strict, limits }: Reading) {
    this.reading = new Reading(format, { strict, limits });
    this.field = field;
    this.title = title;
    this.allowance = FREE_YIELD + fileSize * YIELD_A_BYTE;
  }

  /** Counts entries before they are read. */
  count(entries: number, offset: number): void {
    const { limits } = this.reading;
    this.entries += entries;
    if (this.entries > limits.peTableEntries) {
      const what = `${this.title} has at least ${this.entries} entries`;
      throw amend(overLimit(limits, "peTableEntries", what, offset), { field: this.field });
    }
    this.spend(entries * YIELD_OF_ENTRY, offset);
  }

  /** Counts a name and decodes it. */
  name(stored: string, offset: number): string {
    this.spend(stored.length, offset);
    return decodeName(stored);
  }

  /** Runs `read` up to its first fault, which becomes a warning, and says if it had none. Passing a limit stays an error. */
  attempt(read: () => void, title = this.title): boolean {
    try {
      read();
      return true;
    } catch (thrown) {
      const error = this.reading.failure(thrown);
      if (!(error instanceof ParseError) || error.code === "limit") throw error;
      if (!this.reading.strict) {
        this.reading.warn(error.code, `${title} is not read in full: ${error.reason}`, error.offset);
      } else if (error.field.startsWith(this.field)) throw error;
      else throw amend(error, { field: error.field ? `${this.field}.${error.field}` : this.field });
      return false;
    }
  }

  /** Attempts parts that do not depend on one another, until so many have failed that the rest are not worth trying. */
  attemptEach<T>(parts: readonly T[], read: (part: T) => void, title = this.title): void {
    let faults = 0;
    for (const part of parts) {
      if (!this.attempt(() => read(part), title)) faults++;
      if (faults === MOST_FAULTS || this.allowance < 0) return;
    }
  }

  /** Counts bytes that entries may share. */
  spend(amount: number, offset: number): void {
    this.allowance -= amount;
    if (this.allowance >= 0) return;
    const reason = "its entries point at the same lists or names over and over, far beyond the size of the file";
    throw new ParseError("malformed", reason, { offset });
  }
}
