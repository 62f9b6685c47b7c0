// Tells a datalog from a headerless file, and opens either.
import type { Cursor, Steps } from "../reading/cursor.js";
import { lookalike, LOOKALIKE_BYTES, notThe } from "../reading/lookalike.js";
import { ParseError } from "../runtime/parse-error.js";
import { latin1 } from "../runtime/text.js";
import type { Contents } from "./contents.js";
import { openDatalog } from "./datalog.js";
import type { Decoding } from "./decoding.js";
import { openHeaderless } from "./headerless.js";
import { suggestTypes } from "./suggest.js";

export const MAGIC = "DTLG";

/** NI's other formats, which share their extensions with datalogs and which no type would make sense of. */
const RELATIVES = /TDMS|LVM|DIAdem/;

/** @param pieceLength If given, an array that has no size prefix is read in pieces of this many elements. */
export function* openContents(cursor: Cursor<Decoding>, pieceLength?: number): Steps<Contents> {
  const { flattening } = cursor.reading;
  const start = latin1(yield* cursor.peek(MAGIC.length));
  if (start === MAGIC || (start !== "" && !flattening && MAGIC.startsWith(start))) return yield* openDatalog(cursor);
  const head = yield* cursor.peek(LOOKALIKE_BYTES);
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
