import { getHeapStatistics } from "node:v8";
import { chooseFormat } from "../../choose.js";
import { ParseError, type ParseOptions } from "../../index.js";
import type { Budget, Fields, Trace } from "../../inspect/fields/field-node.js";
import type { InputFile } from "../../inspect/input.js";
import { isInHand } from "../../runtime/source.js";
import { loadTraced } from "../described/bundle.js";
import type { Described } from "../described/compile.js";

export const FOLDED = { items: 16, nodes: 100_000, listNodes: Infinity };
/** A list is held up to this many nodes. Its other items are read again, and written as they come. */
export const UNFOLDED = { items: Infinity, nodes: Infinity, listNodes: 40_000 };

/** What an object takes of the heap, with room for the collector to work in. */
const BYTES_AN_OBJECT = 300;

export function objectsThatFit(): number {
  return getHeapStatistics().heap_size_limit / BYTES_AN_OBJECT;
}

/** Reads the input through the tracing bundle. A description is given the bytes as they are, compressed or not. */
export async function openFields(
  input: InputFile,
  shown: Omit<Budget, "objects">,
  description: Described | undefined,
  limits = input.options.limits,
): Promise<Fields> {
  const budget = { ...shown, objects: objectsThatFit() };
  const { describedFields, fieldsOf } = await loadTraced();
  if (description) return describedFields(await input.bytesOrSource(), description.id, description.Root, budget);
  const content = await input.whole();
  const bytes = isInHand(content.bytes) ? await input.bytes() : content.bytes;
  input.readAs = chooseFormat(content, input.options);
  return fieldsOf(bytes, content, input.readAs, { ...input.options, limits }, budget);
}

/** Throws the error that stopped the reading, if one did. The bundle has a ParseError class of its own. */
export function throwIfFailed({ error, format, warnings }: Trace, { strict }: ParseOptions): void {
  if (error) throw new ParseError(error.code, error.reason, { ...error, format });
  // Only a description leaves any warnings when it is strict.
  const [first] = strict ? warnings : [];
  if (first) throw new ParseError(first.code, first.message, { offset: first.offset, format });
}
