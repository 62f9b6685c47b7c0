import {
  type LabviewCluster,
  type LabviewNumbers,
  type LabviewType,
  type LabviewValue,
  splitChannels,
} from "../../../index.js";
import type { TypeOf } from "../../../labview/internal.js";
import { Batch } from "../../export/batch.js";
import type { Sink } from "../../export/exporter.js";
import { jsonPieces } from "../../export/json-text.js";
import type { InputFile } from "../../input.js";
import { jsonText } from "../../text.js";
import { planFor } from "./fields.js";
import { checkDivides, eachRecord, type LabviewSelection, openRecords } from "./records.js";
import { channelsProblem, type Level, tableOf } from "./table.js";

type Change = (value: LabviewValue) => LabviewValue;

/** Applies `change` to each element of an array with `rank` dimensions. */
function overElements(rank: number, change: Change): Change {
  return rank === 0 ? change : (items) => (items as LabviewValue[]).map(overElements(rank - 1, change));
}

function member(key: string, change: Change): Change {
  return (value) => change((value as LabviewCluster)[key]);
}

function picker(type: LabviewType, keys: readonly string[]): Change {
  if (keys.length === 0) return (value) => value;
  if (type.kind === "array") {
    // The depth is taken from the value, since splitting into channels may have added a dimension.
    const inner = picker(type.element, keys);
    const pick: Change = (value) => (Array.isArray(value) ? value.map(pick) : inner(value));
    return pick;
  }
  if (type.kind === "waveform") return member("samples", picker(type.samples, keys));
  const { members, keys: all } = type as TypeOf<"cluster">;
  return member(keys[0], picker(members[all.indexOf(keys[0])], keys.slice(1)));
}

/** Applies `change` to the member at `keys`, in a copy of the clusters around it. */
function atKeys([key, ...rest]: readonly string[], change: Change): Change {
  if (key === undefined) return change;
  const inner = member(key, atKeys(rest, change));
  return (value) => ({ ...(value as LabviewCluster), [key]: inner(value) });
}

/** Makes the innermost array of a table an array of channels, so that it has one more dimension. */
function splitter({ series }: Level, channels: number): Change {
  if (!series?.inner.series) {
    return atKeys(series?.keys ?? [], (samples) => {
      checkDivides((samples as LabviewNumbers).length, channels);
      return splitChannels(samples as LabviewNumbers, channels);
    });
  }
  const inner = splitter(series.inner, channels);
  return atKeys(
    series.keys,
    series.type.kind === "array" ? overElements(series.type.rank, inner) : atKeys(["samples"], inner),
  );
}

function planChange(type: LabviewType, keys: readonly string[], channels: number | undefined): Change | string {
  const pick = picker(type, keys);
  if (channels === undefined) return pick;
  const table = tableOf(type, keys);
  if (typeof table === "string") return table;
  const problem = channelsProblem(table, 1);
  if (problem) return problem;
  const split = splitter(table, channels);
  return (record) => pick(split(record));
}

export async function writeJson(input: InputFile, sink: Sink, { channels, field }: LabviewSelection): Promise<void> {
  // Channels and columns are written one after another, so each needs all of its record at once.
  const source = await openRecords(input, channels, channels !== undefined || input.options.type === undefined);
  const { version, type, header, text, inPieces } = source;
  const change = planFor(type, field, (keys) => planChange(type, keys, channels));
  const batch = new Batch(sink);
  // The segments follow the records, and may be as many, so they wait as bytes, outside the heap.
  const encoded: Uint8Array[] = [];
  const segments = new Batch({ write: async (data) => void encoded.push(new TextEncoder().encode(data as string)) });
  await batch.add([jsonText({ version, type, field, text }).slice(0, -1)]);
  if (header !== undefined) await batch.add([',"header":', ...jsonPieces(header)]);
  await batch.add([`,"records":[${inPieces ? "\n[" : ""}`]);
  await eachRecord(source, async (record, { number, continues, segment }) => {
    const pieces = jsonPieces(change(record));
    const comma = number > 0 || continues ? "," : "";
    await batch.add([`${comma}${inPieces ? "" : "\n"}`]);
    // Pieces of one array are joined by leaving out the brackets of each.
    await batch.add(inPieces ? [...pieces].slice(1, -1) : pieces);
    if (segment) await segments.add([`${comma}\n`, ...jsonPieces(segment)]);
  });
  await batch.add([`${inPieces ? "]" : ""}\n]`]);
  if (text) {
    await batch.add([',"segments":[']);
    await segments.flush();
    for (const bytes of encoded) await batch.add([new TextDecoder().decode(bytes)]);
    await batch.add(["\n]"]);
  }
  await batch.add(["}\n"]);
  await batch.flush();
}
