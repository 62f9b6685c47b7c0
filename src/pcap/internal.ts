// What src/inspect needs of this format beyond its public exports.
export { TALLY } from "./exchanges.js";
export { endpointText } from "./found.js";
export { fitPcap } from "./files/signature.js";
