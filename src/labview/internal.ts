// What src/inspect needs of this format beyond its public exports.
export { type Suggestion, suggestTypes } from "./advice/suggest.js";
export { packedKind } from "./values/arrays.js";
export { pathTo, uniqueKeys } from "./types/keys.js";
export { arrayOf, makeType } from "./types/make-type.js";
export { numbersOf, type RealKind } from "./values/numbers.js";
export type { Observe } from "./values/observe.js";
export { isDatalog } from "./open.js";
export { type LabviewSummary, MOST_SEGMENTS, Overview, overviewJson, sizesOf } from "./overview.js";
export { openStream } from "./stream.js";
export { isText } from "./text/extent.js";
export { LabviewTimestamp } from "./values/timestamp.js";
export { isComplexKind, isNumberKind, NUMBER_BYTES, type TypeOf } from "./types/type.js";
