// The records that are to be exported.
import type { LabviewValue } from "../../../index.js";
import { UsageError } from "../../errors.js";
import type { InputFile } from "../../input.js";
import {
  eachPiece,
  heldRecords,
  PIECE_LENGTH,
  type Place,
  type Records,
  smallFile,
  streamedRecords,
} from "../records.js";

/** As many as a spreadsheet has. */
export const MOST_COLUMNS = 2 ** 14;

export interface LabviewSelection {
  readonly channels?: number;
  readonly field?: string;
}

/** Pieces hold whole rows of the channels. @param whole Refuses pieces, whatever that costs in memory. */
export async function openRecords(input: InputFile, channels = 1, whole = false): Promise<Records> {
  if (channels < 1 || channels > MOST_COLUMNS) throw new UsageError(`--channels must be from 1 to ${MOST_COLUMNS}`);
  // An array with no size prefix is in pieces however small it is, so that size does not change the output's form.
  const file = input.options.sizePrefix === false ? undefined : await smallFile(input);
  if (file) return heldRecords(file);
  return streamedRecords(input, whole ? undefined : Math.ceil(PIECE_LENGTH / channels) * channels);
}

export function noteHeader(input: InputFile, { header }: Records): void {
  if (header !== undefined) input.notes.add("the header is left out; the summary and --to json show it");
}

export function checkDivides(length: number, channels: number): void {
  if (length % channels === 0) return;
  throw new UsageError(
    `--channels ${channels} does not divide the samples: ${length % channels} of ${length} would be left over`,
  );
}

/** An error about the selection, with the number of the record that it does not suit. */
class RecordError extends UsageError {}

export function inRecord(number: number, error: unknown): unknown {
  const isBare = error instanceof UsageError && !(error instanceof RecordError);
  return isBare ? new RecordError(`record ${number}: ${error.message}`) : error;
}

/** Runs `use` on each record, or each piece of one. Returns the number of records. */
export async function eachRecord(
  source: Records,
  use: (record: LabviewValue, place: Place) => Promise<void> | void,
): Promise<number> {
  let number = 0;
  try {
    return await eachPiece(source, (record, place) => {
      ({ number } = place);
      return use(record, place);
    });
  } catch (error) {
    throw inRecord(number, error);
  }
}
