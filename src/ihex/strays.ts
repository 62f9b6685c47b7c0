// Lines that are neither records nor comments, such as a title or a symbol table.
import { decodeText, plural } from "../reading/text.js";
import { quote } from "../runtime/text.js";
import { restOfLine } from "./filler.js";
import type { Source } from "./source.js";

/** Lines that may hold data, which skipping them would lose. */
const LOST_RECORDS: readonly (readonly [RegExp, string])[] = [
  [/^S\d[\dA-F]{8}/i, "this is a Motorola S-record, not an Intel HEX record"],
  [/:[\dA-F]{8}/i, "there is text before the record's colon"],
  [/^.?[\dA-F]{10}/i, "the record does not begin with a colon"],
];
/** A long address and a name, as nm lists a symbol. */
const SYMBOL = /^[\dA-F]{10,16}H?[ \t]+[A-Z_.?@$][^:]*$/i;
/** More than `quote` shows. */
const QUOTED_BYTES = 256;
/** So many get a warning each, and the rest one between them. */
const QUOTED_LINES = 3;

export class Strays {
  private readonly source: Source;
  private count = 0;
  private firstUnquoted = 0;

  constructor(source: Source) {
    this.source = source;
  }

  /** Passes the line from `at` on, which is `items[item]` of the description, unless it is a damaged record. */
  skip(at: number, item: number): void {
    const { source } = this;
    const line = restOfLine(source.text.bytes, at);
    const shown = (): string => quote(decodeText(source.text.bytes, at, at + Math.min(line.length, QUOTED_BYTES)));
    const lost = LOST_RECORDS.find(([look]) => look.test(line));
    if (lost && !SYMBOL.test(line)) throw source.error("malformed", `${lost[1]}: ${shown()}`, at, `items[${item}]`);
    if (this.count < QUOTED_LINES)
      source.warn("malformed", `${shown()} is neither a record nor a comment, and is skipped`, at);
    else if (this.count === QUOTED_LINES) this.firstUnquoted = at;
    this.count++;
  }

  finish(): void {
    if (this.count <= QUOTED_LINES) return;
    const reason = `from here on, the same holds for ${plural(this.count - QUOTED_LINES, "more line")}`;
    this.source.warn("malformed", reason, this.firstUnquoted);
  }
}
