import type { TdmsChannel } from "../../index.js";
import type { Bounds } from "../../reading/range.js";
import { plural } from "../../reading/text.js";
import { quote } from "../../runtime/text.js";
import { scalingOf } from "../../tdms/internal.js";
import { UsageError } from "../errors.js";
import { Batch } from "../export/batch.js";
import type { Export, Exporter } from "../export/exporter.js";
import { jsonPieces } from "../export/json-text.js";
import { asCsv } from "../table/csv.js";
import { asNpy, dtypeOf } from "../table/npy.js";
import type { NumericArray, TableOf } from "../table/table.js";
import { choose, type TdmsSelection } from "./choose.js";
import { spacingOf } from "./properties.js";
import { blocksOf, type Cells, cellsOf, isComplex, numbersOf, tableOf } from "./table.js";

const takes = ["field", "start", "end"] as const;
const ADVICE = "--field chooses a group or a channel";

const rows: TableOf<TdmsSelection> = async (input, selection) => {
  const { channels, bounds } = await choose(input, selection);
  if (channels.length === 0) throw new UsageError("there are no channels to export; --json gives the properties");
  const table = tableOf(channels, bounds, cellsOf);
  if (!table.axis && channels.some(({ channel }) => channel.length > 0 && spacingOf(channel)))
    input.notes.add(`there is no time column, since the channels are not timed alike; ${ADVICE}`);
  return table;
};

function elementOf(channel: TdmsChannel): string {
  const none = numbersOf(channel, 0, 0);
  if (isComplex(channel)) return `${dtypeOf(none)[0]}c${2 * none.BYTES_PER_ELEMENT}`;
  return channel.type === "bool" ? "|b1" : dtypeOf(none);
}

const asDoubles: Cells = (channel, start, end) => new Float64Array(numbersOf(channel, start, end) as Float64Array);

/** The channels of numbers as one array, with a column for each if there are several. */
const matrix: TableOf<TdmsSelection> = async (input, selection) => {
  const { channels: all, bounds } = await choose(input, selection);
  const numeric = all.filter(({ channel }) => channel.type !== "string");
  const filled = numeric.filter(({ channel }) => channel.length > 0);
  const chosen = filled.length > 0 ? filled : numeric;
  if (chosen.length === 0) throw new UsageError("there are no numbers to export");
  if (chosen.length < all.length) input.notes.add("channels of text, and empty ones, are left out");

  const countOf = ({ length }: TdmsChannel): number => Math.max(0, Math.min(length, bounds.end) - bounds.start);
  const count = countOf(chosen[0].channel);
  const odd = chosen.find(({ channel }) => countOf(channel) !== count);
  if (odd) {
    const lengths = `${quote(chosen[0].label)} has ${plural(count, "value")}, and ${quote(odd.label)} ${countOf(odd.channel)}`;
    throw new UsageError(`${lengths}, so they make no array; ${ADVICE}, and --end a length`);
  }

  const elements = [...new Set(chosen.map(({ channel }) => elementOf(channel)))];
  const areAlike = elements.length === 1;
  if (!areAlike && elements.some((element) => /c|[iu]8/.test(element)))
    throw new UsageError(`no one type of number holds all the channels exactly; ${ADVICE}`);
  return {
    ...tableOf(chosen, bounds, areAlike ? numbersOf : asDoubles),
    rows: count,
    shape: chosen.length > 1 ? [chosen.length] : [],
    dtype: areAlike ? elements[0] : undefined,
  };
};

/** An object, left open for one more member: a list, which is then to be closed with `]}`. */
function* opened(members: object, list: string): Generator<string> {
  yield* [...jsonPieces(members)].slice(0, -1);
  yield `,"${list}":[`;
}

function* channelJson(channel: TdmsChannel, bounds: Bounds): Generator<string> {
  const { name, properties, type, length } = channel;
  // It throws if the channel cannot be read, which may have left it empty.
  cellsOf(channel, 0, 0);
  yield* opened({ name, properties, type, length, ...(scalingOf(channel) === "unknown" && { raw: true }) }, "values");
  let comma = "";
  for (const [cells] of blocksOf([channel], bounds, cellsOf)) {
    yield comma;
    yield* [...jsonPieces(cells as NumericArray | string[])].slice(1, -1);
    comma = ",";
  }
  yield "]}";
}

const json: Export<TdmsSelection> = {
  takes,
  async write(input, sink, selection) {
    const { file, groups, bounds } = await choose(input, selection);
    const batch = new Batch(sink);
    await batch.add(opened({ properties: file.properties }, "groups"));
    for (const [g, { name, properties, channels }] of groups.entries()) {
      await batch.add([g > 0 ? ",\n" : "\n", ...opened({ name, properties }, "channels")]);
      for (const [c, channel] of channels.entries()) {
        await batch.add([c > 0 ? ",\n" : "\n"]);
        await batch.add(channelJson(channel, bounds));
      }
      await batch.add(["]}"]);
    }
    await batch.add(["]}\n"]);
    await batch.flush();
  },
};

export const exporter: Exporter<TdmsSelection> = { csv: asCsv(rows, takes), npy: asNpy(matrix, takes), json };
