// The index of a datalog, met block by block between the records.
import { type Labview, LabviewIndexBlock } from "../../../generated/labview.js";
import type { Cursor, Steps } from "../../reading/cursor.js";
import { ParseError } from "../../runtime/parse-error.js";
import type { Decoding } from "../values/decoding.js";
import { readValue } from "../values/read-value.js";

export const SLOTS = 128;

/** How many blocks lie before record `position`: one for each level that is full, and a new root above a full tree. */
function blocksBefore(position: number): number {
  if (position === 0) return 1;
  let full = 0;
  for (; position % SLOTS === 0; position /= SLOTS) full++;
  return full > 0 && position === 1 ? full + 1 : full;
}

/** Offsets have 32 bits, so in a larger file only their difference can be trusted. */
function distance(from: number, to: number): number {
  return (to - from) | 0;
}

/** Whether the used slots come first and never go back. */
function inOrder(slots: readonly number[]): boolean {
  return slots.every((slot, i) => i === 0 || slot === 0 || (slots[i - 1] !== 0 && distance(slots[i - 1], slot) >= 0));
}

export class IndexBlocks {
  /** Whether a block has been where the header says that the root is. */
  rootFound = false;
  private readonly cursor: Cursor<Decoding>;
  private readonly header: Labview;
  /** The leaf that lists the current records. */
  private slots: readonly number[] = [];

  constructor(cursor: Cursor<Decoding>, header: Labview) {
    this.cursor = cursor;
    this.header = header;
  }

  /** Steps over the blocks before record `position`, a multiple of `SLOTS`. If that fails, the cursor stays. */
  *enter(position: number): Steps {
    const { cursor, header } = this;
    const { offset } = cursor;
    const count = blocksBefore(position);
    const first = offset + count * header.lenIndexBlock;
    const { slots } = yield* readValue(cursor, (io) => {
      const blocks = Array.from({ length: count }, () => new LabviewIndexBlock(io, header, header));
      // A file that was never closed may have blocks that were never filled in.
      const leaf =
        blocks.findLast((block) => distance(first, block.slots[0]) === 0) ??
        blocks.findLast((block) => block.slots.every((slot) => slot === 0));
      if (leaf) return leaf;
      const reason = `no index block lists record ${position} at offset ${first}: the index is damaged, or out of order`;
      throw new ParseError("malformed", reason, { offset, field: "index" });
    });
    this.rootFound ||= header.ofsRootIndex >= offset && header.ofsRootIndex < first;
    this.slots = inOrder(slots) ? slots : [];
    if (this.slots !== slots) {
      const message = `the index is damaged from record ${position}, so records are taken in the order of the file`;
      cursor.reading.indexDisagrees = true;
      cursor.reading.warn("malformed", message, offset);
    }
  }

  lists(position: number): boolean {
    return Boolean(this.slots[position % SLOTS]);
  }

  /** Whether a leaf that is otherwise sound has no slot for the record. */
  omits(position: number): boolean {
    return this.slots[position % SLOTS] === 0;
  }

  /** The bytes from the cursor to the record after `position`, if this leaf lists it. */
  room(position: number): number {
    const next = this.slots[(position % SLOTS) + 1];
    return next ? distance(this.cursor.offset, next) : Infinity;
  }
}
