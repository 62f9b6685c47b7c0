import { type LabviewType, type LabviewValue, ParseError } from "../../index.js";
import { isText } from "../../labview/internal.js";
import { UsageError } from "../errors.js";
import type { InputFile } from "../input.js";
import { note, type Preview, type Previewer, type PreviewRequest } from "../preview/preview.js";
import { MOST_SERIES } from "../preview/series.js";
import { choicesFor } from "./choices.js";
import { Columns } from "./columns.js";
import { type LabviewSelection, MOST_COLUMNS } from "./export/records.js";
import { MOST_MARKS, plotsOf, type Start } from "./plots.js";
import { eachPiece, heldRecords, PIECE_LENGTH, type Records, smallFile, streamedRecords } from "./records.js";

/** Each segment of a text file has its own place on the axis, which has to be held. */
const MOST_SEGMENTS = 2 ** 16;

const FOR_TEXT = ["--separator", "--decimal"];
const FOR_HEADERLESS = ["--type", "--byte-order", "--no-size-prefix", "--skip"];
const SELDOM = ["--skip-past", "--header"];

function fieldsOf(type: LabviewType): readonly string[] {
  return type.kind === "cluster" ? type.keys.slice(0, MOST_SERIES) : [];
}

async function recordsOf(input: InputFile, channels: number): Promise<Records> {
  try {
    const file = await smallFile(input);
    if (file) return heldRecords(file);
  } catch (error) {
    // A stream gives the records before the damage.
    if (!(error instanceof ParseError)) throw error;
  }
  return streamedRecords(input, Math.ceil(PIECE_LENGTH / channels) * channels);
}

async function plot(input: InputFile, { selection, x, soFar }: PreviewRequest): Promise<Preview> {
  const { channels, field } = selection as LabviewSelection;
  if (channels === 0 || (channels ?? 1) > MOST_COLUMNS)
    throw new UsageError(`--channels must be from 1 to ${MOST_COLUMNS}`);
  const source = await recordsOf(input, channels ?? 1);
  const { type, version, text } = source;
  const isWaveform = (type.kind === "array" ? type.element : type).kind === "waveform";
  const columns = new Columns(isWaveform ? "value" : (type.label ?? "value"), text ? undefined : channels, field);
  const starts: Start[] = [];
  let [records, cut] = [0, false];

  function look(): Preview {
    const plots = plotsOf(columns, starts, records, x);
    const notes = [
      ...(cut ? [note("Only the start of the file is drawn.")] : []),
      ...(columns.shifted ? [note("A block that starts before the last one ends is drawn after it.")] : []),
      ...(columns.crowded ? [note(`The first ${MOST_SERIES} columns are drawn; Field chooses others.`)] : []),
    ];
    const hidden = text ? [...FOR_HEADERLESS, "--channels"] : [...FOR_TEXT, ...(version ? FOR_HEADERLESS : [])];
    return { parts: [...plots, ...notes], hints: { "--field": fieldsOf(type) }, minor: [...SELDOM, ...hidden] };
  }
  async function* untilFull(): AsyncGenerator<LabviewValue> {
    for await (const value of source.records) {
      if ((cut = columns.full || starts.length === MOST_SEGMENTS)) return;
      yield value;
    }
  }

  soFar?.(look);
  try {
    await eachPiece({ ...source, records: untilFull() }, (value, { number, continues, segment }) => {
      if (!continues && (segment || number < MOST_MARKS)) {
        const before = new Map(Array.from(columns.byLabel, ([label, { numbers }]) => [label, numbers.length]));
        starts.push({ before, segment });
      }
      records = number + 1;
      columns.addRecord(type, value);
    });
  } catch (error) {
    // What came before the damage is drawn, and the error is reported with the fields.
    if (!(error instanceof ParseError) || records === 0) throw error;
  }
  const found = look();
  const isDrawn = found.parts.some(({ kind }) => kind === "plot");
  return isDrawn ? found : { ...found, parts: [note("There is no series of numbers to draw.")] };
}

/** A file that is of no known format may be a headerless one. */
export const unknown: Previewer = async (input) => {
  const choices = await choicesFor(input);
  const hidden = isText(input.head.bytes) ? FOR_HEADERLESS : FOR_TEXT;
  return { parts: [], choices, minor: [...SELDOM, ...hidden, "--channels", "--field"] };
};

export const preview: Previewer = async (input, request) => {
  try {
    return { ...(await plot(input, request)), choices: await choicesFor(input) };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { ...(await unknown(input, request)), parts: [note(`There is no preview: ${error.reason}.`)] };
  }
};
