import { ParseError } from "../runtime/parse-error.js";

/** What `read` gives, or undefined if the bytes are at fault. */
export function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}
