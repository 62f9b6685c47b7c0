// The entry of the tracing bundle, in which every facade reads through generated/traced/.
import { type Format, parse, type Parsed, ParseError, type ParseOptions } from "../../index.js";
import { labview } from "../../labview/format.js";
import { recording } from "../../runtime/trace.js";
import { encodingOf } from "../../stl/encoding.js";
import { asciiStlFields } from "./ascii-stl.js";
import { assemble, distinct } from "./assemble.js";
import { explore, gettersOf } from "./explore.js";
import type { Trace } from "./field-node.js";
import { watchLabviewValues } from "./observe-labview.js";
import { type Budget, FieldRecorder } from "./recorder.js";

export function trace(bytes: Uint8Array, format: Format, options: ParseOptions, budget: Budget): Trace {
  const isText = format === "stl" && encodingOf(bytes) === "ascii";
  const recorder = new FieldRecorder(bytes, budget);
  const headerless = format === "labview" && labview.fit(bytes) === "no";
  watchLabviewValues(recorder, headerless && (options.byteOrder === "little" || options.byteOrder === "le"));
  return recording(recorder, () => {
    let result: Parsed | undefined;
    let error: Trace["error"];
    try {
      result = parse(bytes, { ...options, format });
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
