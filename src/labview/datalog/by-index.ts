// Reads a datalog by following its index from the root. This needs the whole file, and serves one whose blocks and
// records are not in the order in which LabVIEW appends them.
import { type Labview, LabviewIndexBlock } from "../../../generated/labview.js";
import { Stream } from "../../runtime/stream.js";
import { SLOTS } from "./index-blocks.js";
import type { ValueReader } from "../values/observe.js";
import type { LabviewValue } from "../values/value.js";

/** A block or a record, with its position among the records if it is one. */
interface Extent {
  readonly offset: number;
  readonly position?: number;
}

/** Everything that the index points at, a level at a time; nothing if it lists more than the header counts. */
function extentsOf(io: Stream, header: Labview): Extent[] {
  const { numRecords } = header;
  let span = 1;
  while (span * SLOTS < numRecords) span *= SLOTS;
  let blocks: Extent[] = [];
  let offsets = [header.ofsRootIndex];
  for (; span >= 1; span /= SLOTS) {
    blocks = blocks.concat(offsets.map((offset) => ({ offset })));
    const slots = offsets.flatMap((offset) => {
      io.seek(offset);
      return new LabviewIndexBlock(io, header, header).slots;
    });
    offsets = slots.slice(0, Math.ceil(numRecords / span));
    if (slots.findLastIndex((slot) => slot !== 0) >= offsets.length) return [];
  }
  return blocks.concat(offsets.map((offset, position) => ({ offset, position })));
}

/**
 * The records, if they and the blocks fill the file from `start` to its end exactly. That shows the index to be sound,
 * and means that no byte is read twice.
 */
export function readByIndex(
  bytes: Uint8Array,
  start: number,
  header: Labview,
  read: ValueReader,
): LabviewValue[] | undefined {
  if (header.ofsRootIndex === 0 || (header.numRecords / SLOTS) * header.lenIndexBlock > bytes.length) return undefined;
  const io = new Stream(bytes);
  const extents = extentsOf(io, header).sort((a, b) => b.offset - a.offset);
  const records = new Array<LabviewValue>(header.numRecords);
  // From the back, where a file that is merely cut or extended fails at once.
  let end = bytes.length;
  for (const { offset, position } of extents) {
    io.seek(offset);
    if (position === undefined) io.skip(header.lenIndexBlock);
    else records[position] = read(io);
    if (io.pos !== end) return undefined;
    end = offset;
  }
  return end === start ? records : undefined;
}
