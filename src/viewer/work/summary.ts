// A summary as parts of the page.
import { note, type Part } from "../../inspect/preview/preview.js";
import type { Block } from "../../inspect/summary/summary.js";

const MOST_LINES = 1000;
const LONGEST_TEXT = 2000;

export async function* summaryParts(blocks: Iterable<Block> | AsyncIterable<Block>): AsyncGenerator<Part> {
  let room = MOST_LINES;
  for await (const block of blocks) {
    if (typeof block === "string") {
      if (block !== "") yield { kind: "text", text: block.slice(0, LONGEST_TEXT) };
      room--;
    } else if ("rows" in block && block.rows.length > 0) {
      const rows = block.rows.slice(0, room).map((row) => row.map((cell) => String(cell ?? "").slice(0, LONGEST_TEXT)));
      yield { kind: "table", headings: block.headings, rows, align: block.align };
      room -= block.rows.length;
    }
    if (room <= 0) return yield note("The summary is cut here; the command prints all of it.");
  }
}
