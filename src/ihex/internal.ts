// What src/inspect needs of this format beyond its public exports.
export { isValueType, VALUE_TYPES } from "./values.js";
