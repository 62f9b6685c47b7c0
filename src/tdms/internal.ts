// What src/inspect needs of this format beyond its public exports.
export { scalingOf, timeWordsOf } from "./channel.js";
export { pathOf } from "./path.js";
