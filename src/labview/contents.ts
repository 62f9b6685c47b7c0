import type { Labview } from "../../generated/labview.js";
import type { Steps } from "../reading/cursor.js";
import type { LabviewType } from "./type.js";
import type { LabviewValue } from "./value.js";

/** A file that has been read as far as its first record. */
export interface Contents {
  readonly type: LabviewType;
  /** Undefined for a headerless file. */
  readonly header?: Labview;
  /** Set if the file is one array, and its records are pieces of it. */
  readonly inPieces?: boolean;
  /** Reads the rest. */
  records(): Steps<void, LabviewValue>;
}

/** Such as "8.0". */
export function versionOf({ header }: Contents): string | undefined {
  return header && `${header.version.majorNumber}.${header.version.minorNumber}`;
}
