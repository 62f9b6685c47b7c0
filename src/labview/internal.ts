// What src/inspect needs of this format beyond its public exports.
export { type Suggestion, suggestTypes } from "./advice/suggest.js";
export { packedKind } from "./arrays.js";
export { pathTo, uniqueKeys } from "./keys.js";
export { arrayOf, makeType } from "./make-type.js";
export { numbersOf, type RealKind } from "./numbers.js";
export type { Observe } from "./observe.js";
export { isDatalog } from "./open.js";
export { type LabviewSummary, MOST_SEGMENTS, Overview, overviewJson, sizesOf } from "./overview.js";
export { openStream } from "./stream.js";
export { isText } from "./text/extent.js";
export { LabviewTimestamp } from "./timestamp.js";
export { isComplexKind, isNumberKind, NUMBER_BYTES, type TypeOf } from "./type.js";
