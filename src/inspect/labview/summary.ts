import type { LabviewField, LabviewFile } from "../../index.js";
import { type LabviewSummary, openStream, Overview, overviewJson } from "../../labview/internal.js";
import { plural } from "../../reading/text.js";
import { quote } from "../../runtime/text.js";
import type { InputFile } from "../input.js";
import { type Block, facts, type Summary, table } from "../summary/summary.js";
import { type Cell, float32Text } from "../text.js";

const PIECE_LENGTH = 2 ** 16;

function valuesText({ type, min, max, first, count }: LabviewField): string | undefined {
  const text = (value: number | bigint): string =>
    type.startsWith("f32") ? float32Text(Number(value)) : String(value);
  if (min !== undefined && max !== undefined) return min === max ? text(min) : `${text(min)} to ${text(max)}`;
  if (first === undefined) return undefined;
  return `${/^(string|picture)/.test(type) ? quote(first) : first}${count > 1 ? ", …" : ""}`;
}

function rowOf(field: LabviewField): Cell[] {
  const { path, type, shape, count } = field;
  const size = shape?.join(" × ") ?? (type.includes("[") && count > 0 ? "varies" : "");
  return [path || "(record)", type, size, count, valuesText(field)];
}

function* blocks({ version, type, recordCount, fields }: LabviewSummary): Generator<Block> {
  const what = version === undefined ? "LabVIEW binary file with no header" : `LabVIEW datalog, version ${version}`;
  yield `${what}, ${plural(recordCount, "record")}`;
  yield facts([
    ["Type", String(type)],
    ["Label", type.label],
  ]);
  if (recordCount > 0) yield* ["", table(["Field", "Type", "Size", "Count", "Values"], fields.map(rowOf), "llrr")];
}

async function summarizeStream(input: InputFile): Promise<LabviewSummary> {
  const { stream, inPieces } = await openStream(input.chunks(), input.options, PIECE_LENGTH);
  input.track(stream);
  const overview = new Overview(stream.type);
  let count = 0;
  for await (const record of stream.records) {
    overview.add(record);
    count++;
  }
  // The fields that lie directly in an array that came in pieces have the size of the whole.
  const fields = overview
    .fields()
    .map((field) => (inPieces && /^\w+\[\]$/.test(field.type) ? { ...field, shape: [field.count] } : field));
  return { ...stream, recordCount: inPieces ? 1 : count, fields };
}

export const labview: Summary<LabviewFile> = {
  blocks,
  async stream(input) {
    if (!input.large) return undefined;
    const summary = await summarizeStream(input);
    return { blocks: () => blocks(summary), json: () => overviewJson(summary) as object };
  },
};
