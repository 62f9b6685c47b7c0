// The entry of the tracing bundle, in which every facade reads through generated/traced/.
import { type Format, type Parsed, ParseError, type ParseOptions } from "../../index.js";
import { labview } from "../../labview/format.js";
import { parseContent } from "../../parse.js";
import type { Content } from "../../reading/compression/content.js";
import { recording } from "../../runtime/trace.js";
import { encodingOf } from "../../stl/internal.js";
import { watchLabviewValues } from "../labview/observe.js";
import { asciiStlFields } from "../stl/fields.js";
import { assemble, distinct } from "./assemble.js";
import { explore, gettersOf } from "./explore.js";
import type { Trace } from "./field-node.js";
import { type Budget, FieldRecorder } from "./recorder.js";

/** @param stored The file, of which `content` is what it holds under any compression. */
export function trace(
  stored: Uint8Array,
  content: Content,
  format: Format,
  options: ParseOptions,
  budget: Budget,
): Trace {
  const { bytes } = content;
  // This bundle has a ParseError class of its own.
  const fault = content.fault && new ParseError(content.fault.code, content.fault.reason, content.fault);
  const isText = format === "stl" && encodingOf(bytes) === "ascii";
  const recorder = new FieldRecorder(stored, budget);
  const headerless = format === "labview" && labview.fit(bytes) === "no";
  watchLabviewValues(recorder, headerless && (options.byteOrder === "little" || options.byteOrder === "le"));
  return recording(recorder, () => {
    let result: Parsed | undefined;
    let error: Trace["error"];
    try {
      result = parseContent({ ...content, fault }, { ...options, format });
      // Lazy members read further parts of the file.
      Object.values(result);
      for (const [name, get] of gettersOf(result)) if (name !== "raw") get();
    } catch (thrown) {
      if (!(thrown instanceof ParseError)) throw thrown;
      const { code, reason, message, offset, field } = thrown;
      error = { code, reason, message, offset, field };
    }
    const outcome = { format, warnings: result?.warnings ?? [], error };
    if (isText) return { ...outcome, fields: asciiStlFields(bytes, budget.items, error?.offset ?? Infinity) };
    // Some facades read part by part, and make the root only now. If damage stops it, their parts are shown from there on.
    recorder.attempt(() => result?.raw);
    const loose = distinct(recorder.loose);
    // Where the root and another reader cover the same place, the root is the one that is shown.
    explore(
      recorder,
      [...loose.filter(({ type }) => type === format), ...loose].map(({ node }) => node),
    );
    return { ...outcome, fields: assemble(loose, format), decodedBytes: recorder.decodedBytes };
  });
}
