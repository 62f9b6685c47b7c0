import type { FormatEntry } from "../reading/format.js";
import { fitDns } from "./fit.js";
import type { DnsMessage } from "./message.js";
import { type DnsOptions, parseDns } from "./parse.js";

export const dns: FormatEntry<DnsMessage, DnsOptions> = {
  name: "dns",
  extensions: [".dns"],
  chosenBy: ["framing"],
  fit: fitDns,
  parse: parseDns,
};
