import { type Format, type Parsed, ParseError, type ParseOptions } from "../../index.js";
import { parseContent } from "../../parse.js";
import type { InputFile } from "../input.js";
import { note, type Part } from "./preview.js";

/**
 * The file; or else what lies before its damage, if that can be read by itself, with a note that says so.
 *
 * @param wholeUpTo Gives the end of the last whole record in the bytes before the damage.
 */
export async function parseUpToDamage<F extends Format>(
  input: InputFile,
  format: F,
  wholeUpTo: (bytes: Uint8Array) => number,
): Promise<{ parsed: Parsed<F>; notes: Part[] }> {
  try {
    return { parsed: await input.parse(format), notes: [] };
  } catch (error) {
    if (!(error instanceof ParseError) || error.code === "limit" || input.options.strict) throw error;
    const { bytes, fault } = await input.content();
    // Under compression, only a cut leaves no doubt of what came before.
    if (fault && fault.code !== "truncated") throw error;
    const before = fault ? bytes : bytes.subarray(0, error.offset);
    const start = { bytes: before.subarray(0, wholeUpTo(before)) };
    const parsed = parseContent(start, { ...input.options, format } as ParseOptions<F>);
    return { parsed, notes: [note("Only what lies before the damage is shown.")] };
  }
}
