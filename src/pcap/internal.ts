// What src/inspect needs of this format beyond its public exports.
export { endpointText } from "./found.js";
