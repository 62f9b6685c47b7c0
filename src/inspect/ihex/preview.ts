import { ParseError } from "../../index.js";
import { hex, hexBytes } from "../../runtime/text.js";
import { UsageError } from "../errors.js";
import type { InputFile } from "../input.js";
import { NUMBER_TYPES } from "../number-types.js";
import { parseUpToDamage } from "../preview/damaged.js";
import { bar, note, PAGE_ROWS, type Part, type Previewer } from "../preview/preview.js";
import { pagedTable } from "../preview/rows.js";
import { TableOutline } from "../table/plot.js";
import type { Table } from "../table/table.js";
import { float32Text, sizeText } from "../text.js";
import { chooseValues, tableOf, type ValueChoice } from "./values.js";

const VALUES_SHOWN = 8;

const [LF, CR] = [10, 13];

const endOfLines = (bytes: Uint8Array): number => bytes.findLastIndex((byte) => byte === LF || byte === CR) + 1;

async function valueParts(input: InputFile, choice: ValueChoice): Promise<Part[]> {
  try {
    const { address, values } = await chooseValues(input, choice);
    const single = values instanceof Float32Array;
    const start = Array.from<number | bigint>(values.subarray(0, VALUES_SHOWN));
    const listed = start.map((value) => (single ? float32Text(Number(value)) : String(value))).join(", ");
    const rowsOf = (start?: number, end?: number): Table => {
      const table = tableOf({ address, values: values.subarray(start, end) }, `${choice.as} from ${hex(address)}`);
      return { ...table, axis: undefined };
    };
    const outline = new TableOutline(rowsOf(), rowsOf);
    await outline.read();
    return [
      outline.plot("Index"),
      { kind: "text", text: `Values: ${listed}${values.length > start.length ? ", …" : ""}` },
    ];
  } catch (error) {
    // The map stays, since it shows which addresses there are.
    if (error instanceof UsageError || error instanceof ParseError) return [{ kind: "problem", text: error.message }];
    throw error;
  }
}

/** The values that were chosen, and the memory map: each segment's place between the lowest address and the highest. */
export const preview: Previewer = async (input, { selection }) => {
  const { parsed, notes } = await parseUpToDamage(input, "ihex", endOfLines);
  const { segments } = parsed;
  const last = segments.at(-1);
  if (!last) return { parts: [note("The file holds no data.")] };
  const [low, high] = [segments[0].address, last.address + last.data.length];
  const map = await pagedTable(
    { headings: ["Address", "Size", `${hex(low, 8)} to ${hex(high - 1, 8)}`, "First bytes"], align: "lr" },
    () => segments,
    ({ address, data }) => [
      hex(address, 8),
      sizeText(data.length),
      bar(address - low, data.length, high - low),
      hexBytes(data.subarray(0, 8)),
    ],
  );
  if (notes.length > 0) return { parts: [map, ...notes], minor: ["--byte-order", "--fill", "--as", "--at", "--count"] };
  const advice = note("Give a value type, to plot the bytes as numbers and download those.");
  return {
    parts: selection.as === undefined ? [map, advice] : [...(await valueParts(input, selection)), map],
    hints: { "--as": NUMBER_TYPES, "--at": segments.slice(0, PAGE_ROWS).map(({ address }) => hex(address)) },
    minor: ["--byte-order", "--fill", "--word-size", "--overlap"],
  };
};
