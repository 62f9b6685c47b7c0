// What is said of a headerless file whose type is missing, or seems to be wrong.
import type { Cursor, Steps } from "../../reading/cursor.js";
import { lookalike, LOOKALIKE_BYTES } from "../../reading/lookalike.js";
import { ParseError } from "../../runtime/parse-error.js";
import { latin1, quote } from "../../runtime/text.js";
import type { Flattening } from "../values/decoding.js";
import { HEAD_BYTES, isSurelyText, isText, textHeaderOf } from "../text/extent.js";
import { NUMBER_BYTES } from "../types/type.js";
import { isInRange, LEAST_PLAUSIBLE, numbersIn, plausibilityOf } from "./plausibility.js";
import { rankTypes, type Suggestion } from "./suggest.js";

const MOST_IN_A_MESSAGE = 3;
const FLOATS_CHECKED = 64;
/** The lookalikes whose signatures are too long for samples to match by chance. */
const UNMISTAKABLE = /archive|PDF|PNG|WAV|VI$/;

function describe({ options: { type, byteOrder, sizePrefix, skip }, fit, first }: Suggestion): string {
  const flags = [
    `--type "${type}"`,
    ...(byteOrder === "little" ? ["--byte-order little"] : []),
    ...(sizePrefix ? [] : ["--no-size-prefix"]),
    ...(skip ? [`--skip ${skip}`] : []),
  ];
  return `${flags.join(" ")} (${fit}${first.length > 0 ? `; first values ${first.join(", ")}` : ""})`;
}

function textThenBinary(head: Uint8Array, base: number, end: number): string {
  const tail = latin1(head, Math.max(0, end - 24), end).replace(/\0+$/, "");
  const lastLine = /[^\r\n]+[\r\n]*$/.exec(tail)?.[0];
  const ending = lastLine === undefined ? "" : `, after ${quote(lastLine)}`;
  return `the input is text and then binary data; the text ends at offset ${base + end}${ending}`;
}

/** The error for a headerless file with no type. It reads the input to its end. */
export function* typeIsMissing(cursor: Cursor): Steps<ParseError> {
  const base = cursor.offset;
  const head = yield* cursor.keep(HEAD_BYTES);
  const suggestions = (yield* rankTypes(cursor)).slice(0, MOST_IN_A_MESSAGE);
  const text = textHeaderOf(head);
  const end =
    text?.ends.find((at) => base + at === suggestions[0]?.options.skip) ?? (text?.hasLines ? text.ends[0] : 0);
  const problem =
    end > 0
      ? `${textThenBinary(head, base, end)}. The rest does not record its type, so give the skip option ` +
        `(--skip ${base + end}) and the type option (--type)`
      : `the input has no datalog header; if LabVIEW's "Write to Binary File" made it, it does not record its type, ` +
        "so give that with the type option (--type)";
  const advice =
    suggestions.length > 0
      ? `The likeliest: ${suggestions.map(describe).join("; or ")}`
      : "No common type fits its sizes or gives plausible values, in either byte order";
  return new ParseError("ambiguous", `${problem}. ${advice}`);
}

/** Why the input seems to hold something other than flattened values, if it does. */
export function* doubtOfContent(cursor: Cursor): Steps<string | undefined> {
  const start = yield* cursor.peek(LOOKALIKE_BYTES);
  const seems = lookalike(start);
  if (seems !== undefined && UNMISTAKABLE.test(seems)) return `the input seems to be ${seems}, not LabVIEW's values`;
  const head = isText(start) ? yield* cursor.peek(HEAD_BYTES) : start;
  if (isSurelyText(head)) return "the input is text, not binary values; without a type, a text table is read as one";
  const text = textHeaderOf(head);
  if (!text?.hasLines) return undefined;
  return `${textThenBinary(head, 0, text.ends[0])}, and the skip option (--skip ${text.ends[0]}) passes over it`;
}

/** Why the byte order seems to be wrong, for floats with no size before them that would show it. */
export function* doubtOfOrder(
  cursor: Cursor,
  { type, littleEndian, sizePrefix }: Flattening,
): Steps<string | undefined> {
  const { kind } = type.kind === "array" && !sizePrefix ? type.element : type;
  if (kind !== "f32" && kind !== "f64") return undefined;
  const head = yield* cursor.peek(FLOATS_CHECKED * NUMBER_BYTES[kind]);
  const runs = [{ start: 0, end: head.length }];
  const wild = (order: boolean): number[] =>
    numbersIn(head, runs, kind, order, FLOATS_CHECKED).filter((value) => Number.isFinite(value) && !isInRange(value));
  const given = wild(littleEndian);
  if (given.length < FLOATS_CHECKED / 8 || wild(!littleEndian).length > 0) return undefined;
  if (plausibilityOf(head, runs, kind, !littleEndian) < LEAST_PLAUSIBLE) return undefined;
  const other = littleEndian ? "big" : "little";
  return `values such as ${given[0].toPrecision(3)} are implausible; in the other byte order (--byte-order ${other}) none is`;
}
