import { isCut } from "../../reading/cursor.js";
import { isOverflow } from "../../runtime/input.js";
import { amend, ParseError } from "../../runtime/parse-error.js";
import type { Stream } from "../../runtime/stream.js";

/** The error for a value that needs more bytes than `io` has left. `what` is such as "an array of 7 elements". */
export function tooLong(what: string, leastBytes: number, io: Stream, offset: number): ParseError {
  const cut = io.end === io.data.length;
  const reason = `${what} needs at least ${leastBytes} bytes, with ${io.remaining} left in the ${cut ? "input" : "record"}`;
  return new ParseError(cut ? "truncated" : "malformed", reason, { offset });
}

/** The error as this format reports it. Overrunning a stated size is damage, which no more input would cure. */
export function classify(error: unknown, offset: number): unknown {
  if (error instanceof ParseError) {
    return isCut(error) && error.reason.startsWith("the enclosing structure")
      ? amend(error, { code: "malformed" })
      : error;
  }
  // The stack gives out only where limits.labviewDepth is raised, or in a type notation that is thousands deep.
  return isOverflow(error) ? new ParseError("limit", "structures are nested too deeply", { offset }) : error;
}

/** Past this length a path helps no one. */
const LONGEST_PATH = 1000;

/** The error with `step`, a key or an index, put at the front of its path. */
export function within(error: unknown, step: string | number): unknown {
  if (!(error instanceof ParseError) || error.field.length > LONGEST_PATH) return error;
  const rest = error.field === "" || error.field.startsWith("[") ? error.field : `.${error.field}`;
  return amend(error, { field: `${typeof step === "number" ? `[${step}]` : step}${rest}` });
}
