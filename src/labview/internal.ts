// What src/inspect needs of this format beyond its public exports.
export { packedKind } from "./arrays.js";
export { pathTo, uniqueKeys } from "./keys.js";
export { numbersOf, type RealKind } from "./numbers.js";
export type { Observe } from "./observe.js";
export { type LabviewSummary, Overview, overviewJson, sizesOf } from "./overview.js";
export { openStream } from "./stream.js";
export { LabviewTimestamp } from "./timestamp.js";
export { isComplexKind, isNumberKind, NUMBER_BYTES, type TypeOf } from "./type.js";
