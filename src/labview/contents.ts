// Tells a datalog from a headerless file, and opens either.
import type { Labview } from "../../generated/labview.js";
import { lookalike, notThe } from "../runtime/lookalike.js";
import { ParseError } from "../runtime/parse-error.js";
import { latin1 } from "../runtime/text.js";
import type { Cursor, Steps } from "./cursor.js";
import { openDatalog } from "./datalog.js";
import { openHeaderless } from "./headerless.js";
import { suggestTypes } from "./suggest.js";
import type { LabviewType } from "./type.js";
import type { LabviewValue } from "./value.js";

export const MAGIC = "DTLG";

/** A file that has been read as far as its first record. */
export interface Contents {
  readonly type: LabviewType;
  /** Undefined for a headerless file. */
  readonly header?: Labview;
  /** Set if the file is one array, and what is added to the records are pieces of it. */
  readonly inPieces?: boolean;
  /** Reads the rest, adding each record to `records`. The caller may empty that at any pause. */
  readRecords(records: LabviewValue[]): Steps;
}

/** As much as `lookalike` looks at. */
const HEAD_BYTES = 512;
/** NI's other formats, which share their extensions with datalogs and which no type would make sense of. */
const RELATIVES = /TDMS|LVM|DIAdem/;

/** Such as "8.0". */
export function versionOf({ header }: Contents): string | undefined {
  return header && `${header.version.majorNumber}.${header.version.minorNumber}`;
}

/** @param pieceLength If given, an array that has no size prefix is read in pieces of this many elements. */
export function* openContents(cursor: Cursor, pieceLength?: number): Steps<Contents> {
  const { flattening } = cursor.decoding;
  const start = latin1(yield* cursor.peek(MAGIC.length));
  if (start === MAGIC || (start !== "" && !flattening && MAGIC.startsWith(start))) return yield* openDatalog(cursor);
  const head = yield* cursor.peek(HEAD_BYTES);
  const seems = lookalike(head);
  if (head.length === 0 || (seems !== undefined && (!flattening || RELATIVES.test(seems)))) {
    throw notThe("a LabVIEW datalog", head, `one begins "${MAGIC}"`, "unrecognized");
  }
  if (flattening) return openHeaderless(cursor, flattening, pieceLength);
  const reason =
    `the input has no datalog header; if LabVIEW's "Write to Binary File" made it, it does not record its type, ` +
    `so give that with the type option (--type). ${yield* suggestTypes(cursor)}`;
  throw new ParseError("ambiguous", reason);
}
