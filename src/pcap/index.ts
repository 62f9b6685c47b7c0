export type { PcapCapture } from "./capture.js";
export type { PcapEndpoint, PcapMessage } from "./found.js";
export type { PcapOptions } from "./options.js";
export { parsePcap } from "./parse.js";
export { type PcapStream, streamPcap } from "./stream.js";
