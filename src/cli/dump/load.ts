import { getHeapStatistics } from "node:v8";
import { ParseError } from "../../index.js";
import type { Budget, Fields, Trace } from "../../inspect/fields/field-node.js";
import type * as Traced from "../../inspect/fields/traced.js";
import type { InputFile } from "../../inspect/input.js";
import { chooseFormat } from "../../parse.js";

/** What an object takes of the heap, with room for the collector to work in. */
const BYTES_AN_OBJECT = 300;

/** Reads the input through the tracing bundle, which the build puts beside the command. */
export async function openFields(input: InputFile, shown: Omit<Budget, "objects">): Promise<Fields> {
  const bytes = await input.bytes();
  const content = await input.content();
  const format = chooseFormat(content, input.options);
  const { fieldsOf } = (await import(new URL("traced.js", import.meta.url).href)) as typeof Traced;
  const objects = getHeapStatistics().heap_size_limit / BYTES_AN_OBJECT;
  return fieldsOf(bytes, content, format, input.options, { ...shown, objects });
}

/** Throws the error that stopped the reading, if one did. The bundle has a ParseError class of its own. */
export function throwIfFailed({ error, format }: Pick<Trace, "error" | "format">): void {
  if (error) throw new ParseError(error.code, error.reason, { ...error, format });
}
