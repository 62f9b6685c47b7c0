// What src/inspect needs of this format beyond its public exports.
export { type IconImage, readMainIcon } from "./directories/icon.js";
