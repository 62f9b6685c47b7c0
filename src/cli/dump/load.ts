import { ParseError } from "../../index.js";
import type { Trace } from "../../inspect/fields/field-node.js";
import type { Budget } from "../../inspect/fields/recorder.js";
import type * as Traced from "../../inspect/fields/traced.js";
import type { InputFile } from "../../inspect/input.js";
import { chooseFormat } from "../../parse.js";

/** Reads the input through the tracing bundle, which the build puts beside the command. */
export async function traceInput(input: InputFile, budget: Budget): Promise<Trace> {
  const bytes = await input.bytes();
  const content = await input.content();
  const format = chooseFormat(content, input.options);
  const { trace } = (await import(new URL("traced.js", import.meta.url).href)) as typeof Traced;
  return trace(bytes, content, format, input.options, budget);
}

/** Throws the error that stopped the reading, if one did. The bundle has a ParseError class of its own. */
export function throwIfFailed({ error, format }: Trace): void {
  if (error) throw new ParseError(error.code, error.reason, { ...error, format });
}
