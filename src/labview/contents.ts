import type { Labview } from "../../generated/labview.js";
import type { Steps } from "../reading/cursor.js";
import type { LabviewSegment, LabviewText } from "./text/description.js";
import type { LabviewType } from "./types/type.js";
import type { LabviewValue } from "./values/value.js";

/** A file that has been read as far as its first record. */
export interface Contents {
  readonly type: LabviewType;
  /** Only a datalog has one. */
  readonly raw?: Labview;
  /** The value that the `header` option asked for. */
  readonly header?: LabviewValue | undefined;
  readonly text?: LabviewText;
  /** Gains one as each record of a text file is given or, if records come in pieces, as its first piece is. */
  readonly segments?: LabviewSegment[];
  /** Set if the file is one array, and its records are pieces of it. */
  readonly inPieces?: boolean;
  /** Reads the rest. */
  records(): Steps<void, LabviewValue>;
}

/** Such as "8.0". */
export function versionOf({ raw }: Contents): string | undefined {
  return raw && `${raw.version.majorNumber}.${raw.version.minorNumber}`;
}
