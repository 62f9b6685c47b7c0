export type { DnsData } from "./records/data.js";
export type { DnsEdns, DnsEdnsOption } from "./records/edns.js";
export type { DnsFlags } from "./flags.js";
export type { DnsMessage } from "./message.js";
export type { DnsClass, DnsOpcode, DnsRcode, DnsType } from "./mnemonics.js";
export { type DnsOptions, parseDns, parseDnsMessages } from "./parse.js";
export type { DnsQuestion, DnsRecord } from "./records/record.js";
