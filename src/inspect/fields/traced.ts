// The entry of the tracing bundle, in which every facade reads through generated/traced/.
import { type Format, type Parsed, ParseError, type ParseOptions } from "../../index.js";
import { labview } from "../../labview/format.js";
import { parseContent } from "../../parse.js";
import type { Content } from "../../reading/compression/content.js";
import { encodingOf } from "../../stl/internal.js";
import { watchingLabviewValues } from "../labview/observe.js";
import { asciiStlEntries } from "../stl/fields.js";
import { gettersOf } from "./explore.js";
import { type Budget, faultOf, type Fields, type Trace } from "./field-node.js";
import { withFewItems } from "./in-hand.js";
import { ListedFields } from "./listed.js";
import { Places } from "./places.js";
import { RecordedFields } from "./recorded.js";

function outcomeOf(format: Format, parse: () => Parsed): Omit<Trace, "fields"> {
  try {
    return { format, warnings: parse().warnings };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { format, warnings: [], error: faultOf(error) };
  }
}

/** @param stored The file, of which `content` is what it holds under any compression. */
export function fieldsOf(
  stored: Uint8Array,
  content: Content,
  format: Format,
  options: ParseOptions,
  budget: Budget,
): Fields {
  const { bytes } = content;
  // This bundle may have a ParseError class of its own.
  const fault = content.fault && new ParseError(content.fault.code, content.fault.reason, content.fault);
  const parse = (): Parsed => withFewItems(() => parseContent({ ...content, fault }, { ...options, format }));
  const places = new Places(stored, bytes, true);

  if (format === "stl" && encodingOf(bytes) === "ascii") {
    const outcome = { ...outcomeOf(format, parse), decodedBytes: places.decodedBytes };
    const end = outcome.error?.offset ?? Infinity;
    return new ListedFields(() => asciiStlEntries(bytes, end), outcome, bytes.length, budget);
  }

  const headerless = format === "labview" && labview.fit(bytes) === "no";
  const littleEndian = headerless && (options.byteOrder === "little" || options.byteOrder === "le");
  return new RecordedFields(
    {
      format,
      places,
      read(recorder) {
        const result = watchingLabviewValues(recorder, littleEndian, parse);
        // Lazy members read further parts of the file.
        Object.values(result);
        for (const [name, get] of gettersOf(result)) if (name !== "raw") get.call(result);
        // Some facades make the root only now. If damage stops it, their parts are shown from there on.
        recorder.attempt(() => "raw" in result && result.raw);
        return result.warnings;
      },
    },
    budget,
  );
}
