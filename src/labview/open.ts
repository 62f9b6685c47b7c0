// Tells which kind of file the input is, and opens it.
import type { Cursor, Steps } from "../reading/cursor.js";
import { lookalike, LOOKALIKE_BYTES, notThe } from "../reading/lookalike.js";
import { plainText } from "../reading/plain-text.js";
import { ParseError } from "../runtime/parse-error.js";
import { type Whole } from "../runtime/source.js";
import { latin1 } from "../runtime/text.js";
import { doubtOfContent, doubtOfOrder, typeIsMissing } from "./advice/messages.js";
import type { Contents } from "./contents.js";
import { openDatalog } from "./datalog/open.js";
import type { Decoding, Flattening } from "./values/decoding.js";
import { openHeaderless, readHeader } from "./headerless/open.js";
import { skipHeader } from "./headerless/skip.js";
import { CR, HEAD_BYTES, isText, LF, textHeaderOf } from "./text/extent.js";
import { isLvm } from "./text/lvm-header.js";
import { openText } from "./text/open.js";

const MAGIC = "DTLG";

export function isDatalog(bytes: Whole): boolean {
  return latin1(bytes.subarray(0, MAGIC.length)) === MAGIC;
}

/** NI's other formats, which share their extensions with datalogs, and compression. No type makes sense of them. */
const BEYOND_ANY_TYPE = /TDMS|DIAdem|compressed/;

function notOurs(head: Uint8Array): ParseError {
  const rule = `a datalog begins "${MAGIC}", and a text table has rows of numbers`;
  return notThe("a LabVIEW datalog or table", head, rule, "unrecognized");
}

function* openTyped(cursor: Cursor<Decoding>, flattening: Flattening, pieceLength?: number): Steps<Contents> {
  const { reading: decoding } = cursor;
  const isBareString = flattening.type.kind === "string" && !flattening.sizePrefix;
  // Whoever says what to skip, be it nothing, has looked at the file.
  const doubt = decoding.skip === undefined && !isBareString ? yield* doubtOfContent(cursor) : undefined;
  if (doubt !== undefined) decoding.warn("unrecognized", doubt, 0);
  const header = yield* readHeader(cursor, doubt);
  const wrongOrder = doubt === undefined ? yield* doubtOfOrder(cursor, flattening) : undefined;
  if (wrongOrder !== undefined) decoding.warn("ambiguous", wrongOrder, cursor.offset);
  return { ...openHeaderless(cursor, flattening, pieceLength, doubt), header };
}

/** Small integers pass for UTF-16 text, and a few floats for any text. Neither has lines of numerals. */
function mayBeSamples(head: Uint8Array, seems: string | undefined): boolean {
  if (head[0] < 0xfe && head.subarray(0, 2).includes(0)) return !head.includes(LF) && !head.includes(CR);
  return seems === undefined && !/\d([\s;,]|$)|[ -~]{3}[\r\n]/.test(latin1(plainText(head).bytes));
}

function* openUntyped(cursor: Cursor<Decoding>, pieceLength?: number): Steps<Contents> {
  const header = yield* readHeader(cursor);
  const head = yield* cursor.keep(HEAD_BYTES);
  const seems = lookalike(head);
  const hasTextHeader = textHeaderOf(head) !== undefined && isText(head.subarray(0, 16));
  if (isLvm(head) || (isText(head) && !mayBeSamples(head, seems))) {
    const text = yield* openText(cursor, head, pieceLength);
    if (text) return { ...text, header };
    throw notOurs(head);
  }
  if (seems !== undefined && seems !== "plain text" && !hasTextHeader) throw notOurs(head);
  throw yield* typeIsMissing(cursor);
}

/** @param pieceLength If given, a table, or an array that has no size prefix, is read in pieces of this length. */
export function* openContents(cursor: Cursor<Decoding>, pieceLength?: number): Steps<Contents> {
  const { flattening, skip } = cursor.reading;
  const start = latin1(yield* cursor.peek(MAGIC.length));
  if (start === MAGIC || (start !== "" && !flattening && MAGIC.startsWith(start))) return yield* openDatalog(cursor);
  const head = yield* cursor.peek(LOOKALIKE_BYTES);
  const seems = lookalike(head) ?? "";
  if (head.length === 0 || (skip === undefined ? BEYOND_ANY_TYPE : /compressed/).test(seems)) throw notOurs(head);
  if (skip !== undefined) yield* skipHeader(cursor, skip);
  else if (flattening && isLvm(head)) {
    throw new ParseError("unrecognized", "the input is LabVIEW Measurement (LVM) text, which is read without a type");
  }
  return yield* flattening ? openTyped(cursor, flattening, pieceLength) : openUntyped(cursor, pieceLength);
}
