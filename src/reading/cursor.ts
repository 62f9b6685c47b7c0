// The cursor as a format has it: with the options and warnings of one reading.
import { ParseError } from "../runtime/parse-error.js";
import { Cursor as AnyCursor } from "../runtime/streaming/cursor.js";
import type { Reading } from "./reading.js";

export { PAUSE, type Steps } from "../runtime/streaming/cursor.js";

export type Cursor<R extends Reading = Reading> = AnyCursor<R>;
export const Cursor = AnyCursor;

/** Whether more input might have cured the error. */
export function isCut(error: unknown): boolean {
  return error instanceof ParseError && error.code === "truncated";
}
