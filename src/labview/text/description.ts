// What a text file says about its numbers.

/** How a text file is written. */
export interface LabviewText {
  readonly kind: "table" | "lvm";
  /** The character between cells. A space stands for any run of blanks. */
  readonly separator: string;
  readonly decimal: "." | ",";
  /** The tags of an LVM file's own header, such as `Operator`, as they are written. */
  readonly properties: Readonly<Record<string, string>>;
}

/** A column of measurements. What the file does not state is left out. */
export interface LabviewChannel {
  /** The key of the column in its record. */
  readonly key: string;
  readonly unit?: string;
  /** When it began, in ISO 8601 with no zone, since the file states none. */
  readonly start?: string;
  /** The x value of the first sample, and the step to the next. */
  readonly x0?: number;
  readonly step?: number;
  /** The key of the column that holds its x values. */
  readonly xKey?: string;
  /** What x is, such as "Time", and its unit. */
  readonly xDimension?: string;
  readonly xUnit?: string;
  /** The samples that each write added. */
  readonly samples?: number;
}

/** One table of a text file, or one segment of an LVM file. */
export interface LabviewSegment {
  /** The title lines of a table, or the lines of an LVM file's special blocks. */
  readonly notes: readonly string[];
  /** The tags of an LVM segment that `channels` does not hold, such as `Notes` or `Test_Name`. */
  readonly properties: Readonly<Record<string, string>>;
  readonly channels: readonly LabviewChannel[];
}
