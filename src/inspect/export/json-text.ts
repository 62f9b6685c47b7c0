// A value as JSON in which every number reads back exactly. `JSON.stringify` would lose the sign of zero.
import { toJson } from "../../reading/json.js";
import { csvNumber } from "../table/csv.js";
import { jsonText } from "../text.js";

/** No string holds more than this many numbers, so that no array is too long to write. */
const RUN_LENGTH = 2 ** 12;

function scalarText(value: unknown): string {
  return Number.isFinite(value) ? csvNumber(value as number) : jsonText(toJson(value));
}

export function* jsonPieces(value: unknown): Generator<string> {
  if (ArrayBuffer.isView(value)) {
    const numbers = value as Float64Array;
    yield "[";
    for (let at = 0; at < numbers.length; at += RUN_LENGTH) {
      yield `${at > 0 ? "," : ""}${Array.from(numbers.subarray(at, at + RUN_LENGTH), scalarText).join()}`;
    }
    yield "]";
  } else if (Array.isArray(value)) {
    yield "[";
    for (const [i, item] of value.entries()) {
      if (i > 0) yield ",";
      yield* jsonPieces(item);
    }
    yield "]";
  } else if (Object.getPrototypeOf(value) === Object.prototype) {
    yield "{";
    for (const [i, [key, member]] of Object.entries(value as object).entries()) {
      yield `${i > 0 ? "," : ""}${jsonText(key)}:`;
      yield* jsonPieces(member);
    }
    yield "}";
  } else yield scalarText(value);
}
