import { UsageError } from "../errors.js";
import { type FormatFlags, wholeNumber } from "../flags/flag.js";

function portOf(text: string): number {
  const port = wholeNumber(text);
  if (port > 0xffff) throw new UsageError("A port is at most 65535.");
  return port;
}

export const pcap: FormatFlags = {
  title: "pcap",
  reading: [
    {
      usage: "--port <n>",
      help: "a port that carries DNS, besides 53, 5353 and 5355; may be repeated",
      key: "ports",
      parse: (text, ports: number[] = []) => [...ports, ...text.split(",").map(portOf)],
    },
  ],
};
