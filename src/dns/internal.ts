// What src/inspect and src/pcap need of this format beyond its public exports.
export { ipv4Text, ipv6Text } from "./records/addresses.js";
export { beginsMessage, PREFIX_BYTES, readCarried, readLength } from "./carried.js";
export { HEADER_BYTES } from "./header.js";
export { isStream } from "./fit.js";
export type { Dialect } from "./flags.js";
export { listNames, offsetOf } from "./list-names.js";
export { messagesOf } from "./parse.js";
export { wireBytes } from "./pasted/text.js";
export { unlessFaulty } from "./unless-faulty.js";
export { absolute, base16, quoted } from "./zone-text.js";
