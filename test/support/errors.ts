import { expect } from "vitest";

/** The ParseError that `read` throws; the test fails if it throws anything else, or nothing. */
export function failureOf(read) {
  try {
    read();
  } catch (error) {
    if (error.name !== "ParseError") throw error;
    return error;
  }
  return expect.unreachable("expected a ParseError");
}
