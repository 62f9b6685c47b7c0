import { ParseError } from "../../index.js";
import { chooseFormat } from "../../parse.js";
import type { InputFile } from "../input.js";
import type { Trace } from "./field-node.js";
import type { Budget } from "./recorder.js";
import type * as Traced from "./traced.js";

/** Reads the input through the tracing bundle, which the build puts beside the command. */
export async function traceInput(input: InputFile, budget: Budget): Promise<Trace> {
  const bytes = await input.bytes();
  const format = chooseFormat(bytes, input.options);
  const { trace } = (await import(new URL("traced.js", import.meta.url).href)) as typeof Traced;
  return trace(bytes, format, input.options, budget);
}

/** Throws the error that stopped the reading, if one did. The bundle has a ParseError class of its own. */
export function throwIfFailed({ error, format }: Trace): void {
  if (error) throw new ParseError(error.code, error.reason, { ...error, format });
}
