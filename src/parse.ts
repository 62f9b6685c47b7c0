import { bestFit, type DetectOptions, formatByName, isCertain } from "./detect.js";
import { type Format, type FormatOptions, FORMATS, type Parsed } from "./formats.js";
import { type ByteSource, readWhole, sizeOf } from "./reading/chunk-reader.js";
import { type Content, settle } from "./reading/compression/content.js";
import { unpackAsync } from "./reading/compression/unpack-async.js";
import { unpack } from "./reading/compression/unpack.js";
import { resolveLimits } from "./reading/limits.js";
import { lookalike } from "./reading/lookalike.js";
import { Reading, type Warning } from "./reading/reading.js";
import { type Input, isInput, tagOf, toBytes } from "./runtime/input.js";
import { amend, ParseError } from "./runtime/parse-error.js";
import { hexBytes } from "./runtime/text.js";

export type ParseOptions<F extends Format = Format> = DetectOptions &
  FormatOptions & {
    /** Reads the input as this format, whatever it looks like. */
    readonly format?: F | undefined;
  };

const NAMES = /* @__PURE__ */ FORMATS.map(({ name }) => name).join(", ");

/** The format to read `content` as. It may be only the start of the file, if its format has a signature. */
export function chooseFormat({ bytes, compression, fault }: Content, options: ParseOptions = {}): Format {
  if (options.format) return options.format;
  const given = (key: string): boolean => (options as Record<string, unknown>)[key] !== undefined;
  const implied = FORMATS.find(({ chosenBy }) => chosenBy?.some(given));
  const chosen = implied && !isCertain(bytes) ? implied.name : bestFit(bytes, options.name);
  if (chosen) return chosen;
  const named = formatByName(options.name);
  if (fault) throw amend(fault, { format: named });
  const subject = compression ? `the input is compressed with ${compression}, and what it holds` : "the input";
  if (bytes.length === 0) throw new ParseError("unrecognized", `${subject} is empty`);
  const seems = lookalike(bytes);
  // The reader that the name points to can say best what is wrong, unless the input is plainly something else.
  if (named && (seems === undefined || seems === "plain text")) return named;
  const what = seems ? `seems to be ${seems}, which` : `begins ${hexBytes(bytes.subarray(0, 8))}, and`;
  throw new ParseError(
    "unrecognized",
    `${subject} ${what} is not ${named ? `${named}, as its name says, or any other` : "any"} of the formats read (${NAMES})`,
  );
}

export function parseContent<F extends Format = Format>(content: Content, options?: ParseOptions<F>): Parsed<F> {
  const format = chooseFormat(content, options);
  const entry = FORMATS.find(({ name }) => name === format);
  if (!entry) throw new TypeError(`There is no format ${format}; the formats are ${NAMES}`);
  if (entry.parseContent) return entry.parseContent(content, options) as Parsed<F>;
  const layers = new Reading(format, options);
  settle(content, layers);
  const result = entry.parse(content.bytes, options);
  if (layers.warnings.length > 0) (result.warnings as Warning[]).push(...layers.warnings);
  return result as Parsed<F>;
}

/** Reads any of the formats, plain or under gzip. Bad input throws a `ParseError`. */
export function parse<F extends Format = Format>(input: Input, options?: ParseOptions<F>): Parsed<F> {
  return parseContent(unpack(toBytes(input), resolveLimits(options?.limits), isCertain), options);
}

/** The name of a File, or the path that a Response came from. */
function nameOf(source: Input | ByteSource): string | undefined {
  if (tagOf(source) === "File") return (source as File).name;
  return tagOf(source) === "Response" ? (source as Response).url.split(/[?#]/)[0] : undefined;
}

async function bytesOf(source: Input | ByteSource): Promise<Uint8Array> {
  // `toBytes` has the advice for a path.
  if (isInput(source) || ["String", "URL"].includes(tagOf(source))) return toBytes(source as Input);
  return readWhole(source, sizeOf(source));
}

/** As `parse`, for bytes that are still to come too, and under any compression that is read. It reads them whole. */
export async function parseAsync<F extends Format = Format>(
  source: Input | ByteSource | PromiseLike<Input | ByteSource>,
  options?: ParseOptions<F>,
): Promise<Parsed<F>> {
  const given = await source;
  const content = await unpackAsync(await bytesOf(given), resolveLimits(options?.limits), isCertain);
  return parseContent<F>(content, { ...options, name: options?.name ?? nameOf(given) });
}
