import type { FormatFlags } from "../flags/flag.js";

export const dns: FormatFlags = {
  title: "DNS",
  reading: [{ usage: "--framing <framing>", help: "tcp if each message has a length prefix", choices: ["tcp", "udp"] }],
};
