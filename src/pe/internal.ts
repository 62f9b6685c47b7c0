// What src/inspect needs of this format beyond its public exports.
export { type IconImage, readMainIcon } from "./icon.js";
