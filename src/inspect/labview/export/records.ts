// The records of an input, from memory if it is small and from a stream if it is not.
import type { LabviewType, LabviewValue } from "../../../index.js";
import { openStream } from "../../../labview/internal.js";
import { UsageError } from "../../errors.js";
import type { InputFile } from "../../input.js";

/** As many as a spreadsheet has. */
export const MOST_COLUMNS = 2 ** 14;
const PIECE_LENGTH = 2 ** 16;

export interface LabviewSelection {
  readonly channels?: number;
  readonly field?: string;
}

export interface Records {
  readonly version: string | undefined;
  readonly type: LabviewType;
  readonly records: Iterable<LabviewValue> | AsyncIterable<LabviewValue>;
  /** Set if the file is one array, and `records` are pieces of it that each hold whole rows of the channels. */
  readonly inPieces?: boolean;
}

/** @param whole Refuses pieces, whatever that costs in memory. */
export async function openRecords(input: InputFile, channels = 1, whole = false): Promise<Records> {
  if (channels < 1 || channels > MOST_COLUMNS) throw new UsageError(`--channels must be from 1 to ${MOST_COLUMNS}`);
  // An array with no size prefix is in pieces however small it is, so that size does not change the output's form.
  if (!input.large && input.options.sizePrefix !== false) return input.parse("labview");
  const pieceLength = whole ? undefined : Math.ceil(PIECE_LENGTH / channels) * channels;
  const { stream, inPieces } = await openStream(input.chunks(), input.options, pieceLength);
  return { ...input.track(stream), inPieces };
}

export function checkDivides(length: number, channels: number): void {
  if (length % channels === 0) return;
  throw new UsageError(
    `--channels ${channels} does not divide the samples: ${length % channels} of ${length} would be left over`,
  );
}

/** Runs `use` on each record. An error about the selection is given the number of the record that it does not suit. */
export async function eachRecord(
  { records, inPieces }: Records,
  use: (record: LabviewValue, number: number) => Promise<void> | undefined,
): Promise<void> {
  let number = 0;
  try {
    for await (const record of records) {
      await use(record, number);
      if (!inPieces) number++;
    }
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`record ${number}: ${error.message}`) : error;
  }
}
