// The entry of the tracing bundle, in which every facade reads through generated/traced/.
import { type Format, type Parsed, ParseError, type ParseOptions, type Warning } from "../../index.js";
import { labview } from "../../labview/format.js";
import { isText } from "../../labview/internal.js";
import { parseContent } from "../../parse.js";
import type { Content } from "../../reading/compression/content.js";
import { DEFAULT_LIMITS } from "../../reading/limits.js";
import * as runtime from "../../runtime/index.js";
import { allOf, isInHand, type RandomSource, type Whole, wholeOf } from "../../runtime/source.js";
import * as trace from "../../runtime/trace.js";
import { encodingOf } from "../../stl/internal.js";
import { hasHeader } from "../../wav/internal.js";
import { isTcpStream, readMessages } from "../dns/fields.js";
import { textLines } from "../labview/lines.js";
import { watchingLabviewValues } from "../labview/observe.js";
import { asciiStlEntries } from "../stl/fields.js";
import { type Budget, faultOf, type Fields, type Trace } from "./field-node.js";
import { withFewItems } from "./in-hand.js";
import { ListedFields } from "./listed.js";
import { Places } from "./places.js";
import { gettersOf } from "./readers.js";
import { RecordedFields } from "./recorded.js";
import type { FieldRecorder } from "./recorder.js";
import { Skimmed } from "./skimmed.js";

export { runtime, trace };

export type RootClass = new (io: runtime.Stream) => runtime.Reader;
export type ReaderFactory = (rt: typeof runtime, recorder: typeof trace) => RootClass;

function outcomeOf(format: Format, parse: () => Parsed): Omit<Trace, "fields"> {
  try {
    return { format, warnings: parse().warnings };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { format, warnings: [], error: faultOf(error) };
  }
}

/** The fields of a file by a description of the user's, whose top-level class is `Root`. */
export function describedFields(input: Uint8Array | RandomSource, id: string, Root: RootClass, budget: Budget): Fields {
  const [whole, shownAt] = [wholeOf(input), new Map<string, string>()];
  const read = (recorder: FieldRecorder): Warning[] => {
    recorder.byDescription = true;
    recorder.shownAt = shownAt;
    new Root(new runtime.Stream(whole));
    return [];
  };
  return new RecordedFields({ format: id, places: new Places(whole, whole, false), read }, budget);
}

/** @param stored The file, of which `content` is what it holds under any compression. */
export function fieldsOf(
  stored: Whole,
  content: Content<Whole>,
  format: Format,
  options: ParseOptions,
  budget: Budget,
): Fields {
  const bytes = isInHand(content.bytes) ? content.bytes : new Skimmed(content.bytes);
  // This bundle may have a ParseError class of its own.
  const fault = content.fault && new ParseError(content.fault.code, content.fault.reason, content.fault);
  const isTable = format === "labview" && options.type === undefined && isText(allOf(bytes));
  // While it is traced, an element of a LabVIEW array costs a pointer, and a cell of a table its text.
  const labviewRecords = Math.min(Math.floor(budget.objects * (isTable ? 3 : 10)), DEFAULT_LIMITS.labviewRecords);
  const limits = { labviewRecords, ...options.limits };
  const parse = (): Parsed =>
    withFewItems(() => parseContent({ ...content, bytes, fault }, { ...options, format, limits }));
  // The messages that a capture's packets are put together into are no reading of the whole file.
  const places = new Places(stored, bytes, format !== "pcap");

  if (isTable || (format === "stl" && encodingOf(bytes) === "ascii")) {
    const outcome = { ...outcomeOf(format, parse), decodedBytes: places.decodedBytes };
    const entries = isTable ? textLines : asciiStlEntries;
    return new ListedFields(
      () => entries(allOf(bytes), outcome.error?.offset ?? Infinity),
      outcome,
      bytes.length,
      budget,
    );
  }

  if (format === "wav" && options.pcm !== undefined && !hasHeader(bytes)) {
    const samples = { name: "samples", type: options.pcm, offset: 0, size: bytes.length };
    const outcome = { ...outcomeOf(format, parse), decodedBytes: places.decodedBytes };
    return new ListedFields(() => [{ offset: 0, node: () => samples }], outcome, bytes.length, budget);
  }

  const headerless = format === "labview" && labview.fit(bytes) !== "certain";
  const littleEndian = headerless && (options.byteOrder === "little" || options.byteOrder === "le");
  // It is asked here, so that what it looks at is not recorded.
  const isStream = format === "dns" && isTcpStream(allOf(bytes), options);
  return new RecordedFields(
    {
      format,
      places,
      read(recorder) {
        if (isStream) return readMessages({ ...content, bytes: allOf(bytes), fault }, options, recorder);
        if (!isInHand(bytes)) bytes.skims = false;
        const result = watchingLabviewValues(recorder, littleEndian, parse);
        // Lazy members read further parts of the file.
        Object.values(result);
        for (const [name, get] of gettersOf(result)) if (name !== "raw") get.call(result);
        if (!isInHand(bytes)) bytes.skims = true;
        // Some facades make the root only now. If damage stops it, their parts are shown from there on.
        recorder.attempt(() => "raw" in result && result.raw);
        return result.warnings;
      },
    },
    budget,
  );
}
