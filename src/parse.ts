import { detect, type DetectOptions, formatByName } from "./detect.js";
import { type Format, type FormatOptions, FORMATS, type Parsed } from "./formats.js";
import { type Input, toBytes } from "./runtime/input.js";
import { lookalike } from "./runtime/lookalike.js";
import { ParseError } from "./runtime/parse-error.js";
import { hexBytes } from "./runtime/text.js";

export type ParseOptions<F extends Format = Format> = DetectOptions &
  FormatOptions & {
    /** Reads the input as this format, whatever it looks like. */
    readonly format?: F | undefined;
  };

const NAMES = /* @__PURE__ */ FORMATS.map(({ name }) => name).join(", ");

/** The format to read `bytes` as. They may be only the start of the file, if its format has a signature. */
export function chooseFormat(bytes: Uint8Array, options: ParseOptions = {}): Format {
  if (options.format) return options.format;
  const given = (key: string): boolean => (options as Record<string, unknown>)[key] !== undefined;
  const implied = FORMATS.find(({ chosenBy }) => chosenBy?.some(given));
  const chosen =
    implied && !FORMATS.some(({ fit }) => fit(bytes) === "certain") ? implied.name : detect(bytes, options);
  if (chosen) return chosen;
  if (bytes.length === 0) throw new ParseError("unrecognized", "the input is empty");
  const [seems, named] = [lookalike(bytes), formatByName(options.name)];
  // The reader that the name points to can say best what is wrong, unless the input is plainly something else.
  if (named && (seems === undefined || seems === "plain text")) return named;
  const what = seems ? `seems to be ${seems}, which` : `begins ${hexBytes(bytes.subarray(0, 8))}, and`;
  throw new ParseError(
    "unrecognized",
    `the input ${what} is not ${named ? `${named}, as its name says, or any other` : "any"} of the formats read (${NAMES})`,
  );
}

/** Reads any of the formats. Bad input throws a `ParseError`. */
export function parse<F extends Format = Format>(input: Input, options?: ParseOptions<F>): Parsed<F> {
  const bytes = toBytes(input);
  const format = chooseFormat(bytes, options);
  const entry = FORMATS.find(({ name }) => name === format);
  if (!entry) throw new TypeError(`There is no format ${format}; the formats are ${NAMES}`);
  return entry.parse(bytes, options) as Parsed<F>;
}
