// What src/inspect needs of this format beyond its public exports.
export { within } from "./lookup.js";
export { isValueType, toValues, VALUE_TYPES, widthOf } from "./values.js";
