import type { FormatEntry } from "../reading/format.js";
import type { PcapCapture } from "./capture.js";
import type { PcapOptions } from "./options.js";
import { parsePcap } from "./parse.js";
import { fitPcap } from "./files/signature.js";

export const pcap: FormatEntry<PcapCapture, PcapOptions> = {
  name: "pcap",
  extensions: [".pcap", ".pcapng", ".cap"],
  streamer: "streamPcap",
  fit: fitPcap,
  parse: parsePcap,
};
