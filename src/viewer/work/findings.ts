// Reads a file for the page. The worker runs this, and so does the command for a file that it cannot embed.
import { type Format, ParseError } from "../../index.js";
import { describedSummary } from "../../inspect/described/summary.js";
import type { Kind } from "../../inspect/export/exporter.js";
import type { Trace } from "../../inspect/fields/field-node.js";
import { keyOf, nameOf } from "../../inspect/flags/flag.js";
import type { InputFile } from "../../inspect/input.js";
import { PRESENTATIONS, titleOf } from "../../inspect/presentations.js";
import { note, type Part, type Preview } from "../../inspect/preview/preview.js";
import { PLOT_COLUMNS, thinned } from "../../inspect/preview/series.js";
import { reportOn } from "../../inspect/summary/report.js";
import type { Block } from "../../inspect/summary/summary.js";
import type { Description, Findings } from "../messages.js";
import { controlsOf } from "./settings.js";

/** What the tree holds until its lists are opened. */
export const SHOWN_FIELDS = { items: 100, nodes: 30_000, listNodes: Infinity };
const SUMMARY_LINES = 1000;
const LONGEST_TEXT = 2000;

async function addSummary(parts: Part[], blocks: Iterable<Block> | AsyncIterable<Block>): Promise<void> {
  let room = SUMMARY_LINES;
  for await (const block of blocks) {
    if (typeof block === "string") {
      if (block !== "") parts.push({ kind: "text", text: block.slice(0, LONGEST_TEXT) });
      room--;
    } else if ("rows" in block && block.rows.length > 0) {
      const rows = block.rows.slice(0, room).map((row) => row.map((cell) => String(cell ?? "").slice(0, LONGEST_TEXT)));
      parts.push({ kind: "table", headings: block.headings, rows, align: block.align });
      room -= block.rows.length;
    }
    if (room <= 0) return void parts.push(note("The summary is cut here; the command prints all of it."));
  }
}

async function summaryOf(input: InputFile): Promise<Part[]> {
  const parts: Part[] = [];
  try {
    await addSummary(parts, (await reportOn(input)).blocks());
  } catch (error) {
    // The fields report it.
    if (!(error instanceof ParseError)) throw error;
  }
  return parts;
}

function exportsOf(format: Format): Findings["exports"] {
  const { exporting: flags = [], exporter = {} } = PRESENTATIONS[format] ?? {};
  return Object.entries(exporter).map(([kind, { takes = [] }]) => ({
    kind: kind as Kind,
    takes: flags.filter((flag) => takes.includes(keyOf(flag))).map(nameOf),
  }));
}

export async function findingsOf(
  input: InputFile,
  { fields, warnings, error }: Trace,
  reader: Format | Description | undefined,
): Promise<Findings> {
  const traced = { fields, warnings, error };
  if (typeof reader === "object") {
    const summary: Part[] = [];
    await addSummary(summary, describedSummary(reader, fields));
    return { ...traced, title: reader.id, summary, controls: [], exports: [] };
  }
  const controls = controlsOf(reader);
  if (!reader) return { ...traced, title: undefined, summary: [], controls, exports: [] };
  return { ...traced, title: titleOf(reader), summary: await summaryOf(input), controls, exports: exportsOf(reader) };
}

/** A preview with no more of each series than a screen shows. */
export function forScreen(preview: Preview): Preview {
  const parts = preview.parts.map((part): Part => {
    if (part.kind === "table") return { ...part, turn: undefined };
    if (part.kind !== "plot") return part;
    return { ...part, series: part.series.map((series) => thinned(series, PLOT_COLUMNS)), closer: undefined };
  });
  return { ...preview, parts };
}
