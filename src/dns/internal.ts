// What src/inspect needs of this format beyond its public exports.
export { listNames } from "./list-names.js";
export { absolute, base16, quoted } from "./zone-text.js";
