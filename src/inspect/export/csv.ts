// CSV as RFC 4180 has it, in UTF-8, but with LF line ends.
import type { Sink } from "./exporter.js";

/** Text as a cell. What a spreadsheet would run as a formula gets an apostrophe before it, so that it stays text. */
export function csvText(text: string): string {
  const inert = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text) ? `'${text}` : text;
  // A spreadsheet whose separator is a semicolon or a tab splits there unless the cell is quoted.
  return /[",;\t\r\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A number that reads back as exactly the same double, the sign of zero included. */
export function csvNumber(value: number | bigint): string {
  return value === 0 && 1 / value < 0 ? "-0.0" : String(value);
}

/** Writes `count` rows. `row` gives the cells of one, already joined with commas. */
export async function writeRows(sink: Sink, count: number, row: (index: number) => string): Promise<void> {
  let batch = "";
  for (let i = 0; i < count; i++) {
    batch += `${row(i)}\n`;
    if (batch.length < 2 ** 16) continue;
    await sink.write(batch);
    batch = "";
  }
  if (batch) await sink.write(batch);
}

export function writeHeader(sink: Sink, labels: readonly string[]): Promise<void> {
  return sink.write(`${labels.map(csvText).join(",")}\n`);
}
