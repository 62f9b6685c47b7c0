// What src/inspect needs of this format beyond its public exports.
export { danglingLink, Extracted, placeOf, targetOf } from "./links.js";
export { TarStream } from "./stream.js";
