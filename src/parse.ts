import { chooseFormat, NAMES, type ParseOptions, refuseForeign, START_BYTES, tooLargeFor } from "./choose.js";
import { isCertain } from "./detect.js";
import { type Format, FORMATS, type Parsed } from "./formats.js";
import { readWhole } from "./reading/read-whole.js";
import type { Source } from "./runtime/streaming/chunks.js";
import { type Content, settle } from "./reading/compression/content.js";
import { unpackAsync } from "./reading/compression/unpack-async.js";
import { unpack } from "./reading/compression/unpack.js";
import { resolveLimits } from "./reading/limits.js";
import { Reading, type Warning } from "./reading/reading.js";
import { type Input, isInput, tagOf, toBytes } from "./runtime/input.js";
import {
  isInHand,
  isLater,
  isSource,
  MAX_WHOLE_BYTES,
  type RandomSource,
  type Whole,
  wholeOf,
} from "./runtime/source.js";

export function parseContent<F extends Format = Format>(content: Content<Whole>, options?: ParseOptions<F>): Parsed<F> {
  const format = chooseFormat(content, options);
  const entry = FORMATS.find(({ name }) => name === format);
  if (!entry) throw new TypeError(`There is no format ${format}; the formats are ${NAMES}`);
  if (entry.parseContent) return entry.parseContent(content, options) as Parsed<F>;
  const { length } = content.bytes;
  if (length > MAX_WHOLE_BYTES && !entry.jumps && !isInHand(content.bytes)) throw tooLargeFor(format, length);
  const layers = new Reading(format, options);
  settle(content, layers);
  const result = entry.parse(content.bytes, options);
  if (layers.warnings.length > 0) (result.warnings as Warning[]).push(...layers.warnings);
  return result as Parsed<F>;
}

/** Reads any of the formats, plain or under gzip. Bad input throws a `ParseError`. */
export function parse<F extends Format = Format>(input: Input | RandomSource, options?: ParseOptions<F>): Parsed<F> {
  return parseContent(unpack(wholeOf(input), resolveLimits(options?.limits), isCertain), options);
}

/** The name of a File, or the path that a Response came from. */
function nameOf(source: Input | Source): string | undefined {
  if (tagOf(source) === "File") return (source as File).name;
  return tagOf(source) === "Response" ? (source as Response).url.split(/[?#]/)[0] : undefined;
}

/** A result cannot wait for its parts, so whatever answers later is read whole. */
async function atOnce(source: Input | Source, options: ParseOptions): Promise<Whole> {
  // `toBytes` has the advice for a path.
  if (isInput(source) || ["String", "URL"].includes(tagOf(source))) return toBytes(source as Input);
  if (isSource(source) && source.size > 0) {
    const answer = source.read(0, 1);
    if (!isLater(answer)) return wholeOf(source);
    await answer;
  }
  return readWhole(source, async (reader) => {
    const bytes = await reader.lookAhead(START_BYTES + 1);
    if (bytes.length > START_BYTES) refuseForeign({ bytes }, options);
  });
}

/** As `parse`, for bytes that are still to come too, and under any compression that is read. */
export async function parseAsync<F extends Format = Format>(
  source: Input | Source | PromiseLike<Input | Source>,
  options?: ParseOptions<F>,
): Promise<Parsed<F>> {
  const given = await source;
  const named = { ...options, name: options?.name ?? nameOf(given) };
  const content = await unpackAsync(await atOnce(given, named), resolveLimits(options?.limits), isCertain);
  return parseContent<F>(content, named);
}
